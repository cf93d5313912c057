package qfq.web.request;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;

/** Holds back an answer that lies finished in the response's buffer. No thread waits for it. */
public final class DelayedAnswer implements AsyncListener {
  /** Room for any answer that is held back, which would otherwise leave early. */
  public static final int BUFFER_BYTES = 64 * 1024;

  private DelayedAnswer() {}

  /** The servlet has to be {@code asyncSupported}. */
  public static void hold(HttpServletRequest request, Duration delay) {
    if (!delay.isZero()) {
      AsyncContext waiting = request.startAsync();
      waiting.addListener(new DelayedAnswer());
      waiting.setTimeout(delay.toMillis());
    }
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    event.getAsyncContext().complete();
  }

  @Override
  public void onError(AsyncEvent event) {
    event.getAsyncContext().complete();
  }

  @Override
  public void onComplete(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {}
}
