package org.soilno.host;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs lists of tasks to their end on a few threads, the caller's among them. */
public final class Workers implements Consumer<List<Runnable>>, AutoCloseable {
  private final int threads;

  private final ExecutorService helpers;

  public Workers(int threads) {
    this.threads = threads;
    helpers =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            task -> {
              Thread thread = new Thread(task, "soilno-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  int threads() {
    return threads;
  }

  /** Starts the tasks in order. If any fail, throws the fault of the first in the list. */
  @Override
  public void accept(List<Runnable> tasks) {
    AtomicInteger next = new AtomicInteger();
    Throwable[] faults = new Throwable[tasks.size()];
    int count = Math.max(1, Math.min(threads, tasks.size()));
    Semaphore finished = new Semaphore(0);
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            try {
              tasks.get(i).run();
            } catch (Throwable fault) {
              faults[i] = fault;
              next.set(tasks.size());
            }
          }
          finished.release();
        };
    for (int i = 1; i < count; i++) {
      helpers.execute(worker);
    }
    worker.run();
    finished.acquireUninterruptibly(count);
    for (Throwable fault : faults) {
      if (fault instanceof RuntimeException bad) {
        throw bad;
      } else if (fault instanceof Error bad) {
        throw bad;
      } else if (fault != null) {
        throw new IllegalStateException(fault); // a plugin in a language without checked exceptions
      }
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
