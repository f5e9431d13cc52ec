package org.reticle.core.image;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads that share a run of tasks. Waking a thread takes as long as filtering a small image, so
 * the caller starts at once, never waits for a helper that came too late, and does not sleep over a
 * short wait for one that is at work.
 */
final class Crew {
  private static final ExecutorService HELPERS = Executors.newCachedThreadPool(Crew::daemon);
  private static final long SPIN_NANOS = 100_000;

  private final int count;
  private final IntConsumer task;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger helping = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile boolean callerSleeps;

  private Crew(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  /** As {@link Job#forEach}. */
  static void run(int threads, int count, IntConsumer task) {
    Crew crew = new Crew(count, task);
    try {
      for (int i = 1; i < Math.min(threads, count); i++) {
        HELPERS.execute(crew::help);
      }
    } catch (OutOfMemoryError noThread) {
      crew.failure.compareAndSet(null, noThread);
    }
    crew.work();
    crew.awaitHelpers();
    if (crew.failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (crew.failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** A helper that the caller has not seen finds no task left, or a failure. */
  private void help() {
    helping.incrementAndGet();
    work();
    if (helping.decrementAndGet() == 0 && callerSleeps) {
      LockSupport.unpark(caller);
    }
  }

  private void work() {
    try {
      for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
        task.accept(i);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void awaitHelpers() {
    if (helping.get() == 0) {
      return;
    }
    for (long start = System.nanoTime();
        helping.get() > 0 && System.nanoTime() - start < SPIN_NANOS; ) {
      Thread.onSpinWait();
    }
    callerSleeps = true;
    while (helping.get() > 0) {
      LockSupport.park(this);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Reticle worker");
    thread.setDaemon(true);
    return thread;
  }
}
