package qfq.launcher.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import qfq.host.LogTail;
import qfq.launcher.Database;
import qfq.launcher.Instance;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;

/** An instance that reports to the console and runs until a signal ends this process. */
record Foreground(Project project, RunOptions run) {
  private static final long POLL_MILLIS = 250;

  /** Runs once the instance is ready, before that is announced. */
  @FunctionalInterface
  interface WhenReady {
    void accept(Database database) throws IOException;
  }

  void serve(WhenReady whenReady) throws IOException {
    Instance instance = new Instance(project, run);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(instance)));
    try {
      instance.claim();
      System.out.println("Starting " + run.server().title() + " for " + run.app());
      LogTail problems = new LogTail(run.data().qfqLog());
      start(instance, problems);
      whenReady.accept(instance.database());
      run.data()
          .takeInitialPassword()
          .ifPresent(password -> System.out.println("The password of admin is " + password));
      System.out.println("QFQ is ready at " + run.http().baseUrl());
      watch(instance, problems);
    } catch (IOException e) {
      // After a signal, the parts end because they were told to.
      if (!instance.isClosed()) {
        throw e;
      }
    }
  }

  private static void start(Instance instance, LogTail problems) throws IOException {
    try {
      instance.start();
    } finally {
      problems.newLines().forEach(System.out::println);
    }
  }

  private static void watch(Instance instance, LogTail problems) throws IOException {
    while (!instance.isClosed()) {
      problems.newLines().forEach(System.out::println);
      instance.requireRunning();
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The launcher was interrupted.");
      }
    }
  }

  static void stop(Instance instance) {
    try {
      instance.close();
    } catch (IOException e) {
      System.err.println(e.getMessage());
    }
  }
}
