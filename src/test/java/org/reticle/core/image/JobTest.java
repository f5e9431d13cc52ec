package org.reticle.core.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobTest {
  /** Short runs end before a helper wakes, and long ones make the caller sleep. */
  @ParameterizedTest
  @CsvSource({"0, 3000", "400000, 40"})
  void everyTaskHasRunOnceOnReturn(int nanos, int repeats) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      AtomicIntegerArray runs = new AtomicIntegerArray(5);
      Job.standard()
          .withThreads(3)
          .forEach(
              runs.length(),
              task -> {
                LockSupport.parkNanos(nanos);
                runs.incrementAndGet(task);
              });
      assertEquals("[1, 1, 1, 1, 1]", runs.toString());
    }
  }

  @Test
  void aFailureIsThrownOnlyOnceNoTaskIsRunning() {
    AtomicInteger running = new AtomicInteger();
    for (int repeat = 0; repeat < 40; repeat++) {
      assertThrows(
          IllegalStateException.class,
          () ->
              Job.standard()
                  .withThreads(4)
                  .forEach(
                      100,
                      task -> {
                        if (task == 5) {
                          throw new IllegalStateException();
                        }
                        running.incrementAndGet();
                        LockSupport.parkNanos(500_000);
                        running.decrementAndGet();
                      }));
      assertEquals(0, running.get());
    }
  }
}
