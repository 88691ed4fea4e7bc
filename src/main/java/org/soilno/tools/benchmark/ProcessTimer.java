package org.soilno.tools.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.InputException;

/** Times whole processes, and watches their resident memory. */
final class ProcessTimer {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  /** Wall time, and the most memory that any of the processes held. */
  record Timing(double seconds, long peakMb) {}

  private ProcessTimer() {}

  /** Runs the commands one after another. */
  static Timing time(List<List<String>> commands, Path log) {
    long peakKb = 0;
    long start = System.nanoTime();
    for (List<String> command : commands) {
      try {
        Process process =
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
          peakKb = Math.max(peakKb, peakKb(process));
        }
        if (process.exitValue() != 0) {
          throw new InputException(
              String.join(" ", command) + " failed: " + Files.readString(log).strip());
        }
      } catch (IOException e) {
        throw new InputException(
            command.get(0)
                + " cannot be started. The benchmark needs nccopy, which Debian has in"
                + " netcdf-bin.");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
    return new Timing((double) (System.nanoTime() - start) / 1e9, peakKb / 1000);
  }

  private static long peakKb(Process process) {
    try {
      Matcher m = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return m.find() ? Long.parseLong(m.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
