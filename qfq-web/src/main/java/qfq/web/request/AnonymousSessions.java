package qfq.web.request;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.store.BrowserSession;
import qfq.store.SessionCap;

/** Keeps the anonymous sessions of this node within {@code maxAnonymousSessions}. */
@WebListener
public class AnonymousSessions implements ServletContextListener, HttpSessionListener {
  private static final String ATTRIBUTE = AnonymousSessions.class.getName();

  private final SessionCap<HttpSession> cap = new SessionCap<>();
  private final AtomicBoolean trimming = new AtomicBoolean();

  @Resource private ManagedExecutorService executor;

  static AnonymousSessions of(HttpServletRequest request) {
    return (AnonymousSessions) request.getServletContext().getAttribute(ATTRIBUTE);
  }

  @Override
  public void contextInitialized(ServletContextEvent event) {
    event.getServletContext().setAttribute(ATTRIBUTE, this);
  }

  @Override
  public void sessionDestroyed(HttpSessionEvent event) {
    forget(event.getSession().getId());
  }

  void note(HttpSession http, BrowserSession session, Settings settings) {
    if (session.visitor().isSignedIn()) {
      return;
    }
    cap.note(http.getId(), http, session.sips(), !http.isNew());
    int limit = settings.number(Setting.MAX_ANONYMOUS_SESSIONS);
    if (cap.exceeds(limit) && trimming.compareAndSet(false, true)) {
      try {
        // On a request's thread, WildFly would take the cookie away from that request's browser.
        executor.execute(() -> trim(limit));
      } catch (RejectedExecutionException busy) {
        trimming.set(false);
      }
    }
  }

  void forget(String id) {
    cap.forget(id);
  }

  private void trim(int limit) {
    try {
      for (Optional<HttpSession> next = cap.takeSurplus(limit);
          next.isPresent();
          next = cap.takeSurplus(limit)) {
        end(next.get());
      }
    } finally {
      trimming.set(false);
    }
  }

  private static void end(HttpSession http) {
    try {
      // Its visitor may have signed in meanwhile, also on another node.
      if (!(http.getAttribute(Exchange.SESSION) instanceof BrowserSession session
          && session.visitor().isSignedIn())) {
        http.invalidate();
      }
    } catch (IllegalStateException ended) {
      Logger.getLogger("qfq").log(Level.FINE, "The session has ended by itself.", ended);
    }
  }
}
