package org.soilno.cli.common;

import java.util.function.LongConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, shown only on a terminal, so that batch logs stay clean. */
public final class Progress implements LongConsumer, AutoCloseable {
  private final @Nullable ProgressBar bar;

  public Progress(long steps) {
    // Java cannot ask whether standard error is a terminal, so the launcher does.
    boolean terminal = Boolean.getBoolean("soilno.terminal");
    bar =
        terminal
            ? new ProgressBarBuilder()
                .setTaskName("Hours")
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new ConsoleProgressBarConsumer(System.err, 58))
                .clearDisplayOnFinish()
                .build()
            : null;
  }

  @Override
  public void accept(long done) {
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
