package qfq.it.platform;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.concurrent.CountDownLatch;

/** Sees the server as the engine's own EJBs do. */
@Stateless
public class PlatformProbe {
  private static final CountDownLatch TIMER = new CountDownLatch(1);

  @PersistenceContext private EntityManager entities;
  @Resource private TimerService timers;

  public String persistenceProvider() {
    return entities.getDelegate().getClass().getName();
  }

  /** A latch that opens when the timer fires. */
  public CountDownLatch startTimer() {
    timers.createSingleActionTimer(1, new TimerConfig(null, false));
    return TIMER;
  }

  @Timeout
  void fire() {
    TIMER.countDown();
  }
}
