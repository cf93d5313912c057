package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackgroundLoopTest {
  private final List<Throwable> reported = new CopyOnWriteArrayList<>();
  private final AtomicInteger rounds = new AtomicInteger();

  @Test
  void anErrorEndsNoLoopThoughEvenItsReportFails() throws InterruptedException {
    CountDownLatch recovered = new CountDownLatch(1);
    BackgroundLoop loop =
        new BackgroundLoop(
            () -> {
              if (rounds.incrementAndGet() < 5) {
                throw new OutOfMemoryError("Java heap space");
              }
              recovered.countDown();
            },
            failure -> {
              if (rounds.get() == 1) {
                throw new OutOfMemoryError("Java heap space");
              }
              reported.add(failure);
            });

    loop.start(Thread::new, Duration.ofMillis(1));
    assertThat(recovered.await(60, TimeUnit.SECONDS)).isTrue();
    loop.stop();

    assertThat(reported).singleElement().isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void healthFollowsTheLastRoundAndTheThread() throws InterruptedException {
    BackgroundLoop loop =
        new BackgroundLoop(
            () -> {
              if (rounds.incrementAndGet() == 1) {
                throw new StackOverflowError();
              }
            },
            reported::add);
    loop.runOnce();
    assertThat(loop.isHealthy()).isFalse();
    loop.runOnce();
    assertThat(loop.isHealthy()).isTrue();

    List<Thread> threads = new ArrayList<>();
    loop.start(
        work -> {
          threads.add(new Thread(work));
          return threads.get(0);
        },
        Duration.ofHours(1));
    threads.get(0).interrupt();
    threads.get(0).join();
    assertThat(loop.isHealthy()).isFalse();
  }
}
