package org.soilno.host;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
    AtomicReferenceArray<Throwable> faults = new AtomicReferenceArray<>(tasks.size());
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            try {
              tasks.get(i).run();
            } catch (RuntimeException | Error fault) {
              faults.set(i, fault);
              next.set(tasks.size());
            }
          }
        };
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
      running.add(CompletableFuture.runAsync(worker, helpers));
    }
    worker.run();
    running.forEach(CompletableFuture::join);
    for (int i = 0; i < tasks.size(); i++) {
      if (faults.get(i) instanceof RuntimeException fault) {
        throw fault;
      } else if (faults.get(i) instanceof Error fault) {
        throw fault;
      }
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
