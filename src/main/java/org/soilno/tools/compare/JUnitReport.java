package org.soilno.tools.compare;

import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.soilno.files.TextFiles;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.InputException;

/** The outcomes of regression tests, as the JUnit XML that CI servers show. */
public final class JUnitReport {
  private static final String START = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite";

  private JUnitReport() {}

  /** Refuses, before any work, a path that holds anything but an earlier report. */
  public static void requireReplaceable(Path path) {
    if (path.toFile().length() > 0
        && (Files.isDirectory(path)
            || NcFile.isBinary(path)
            || !TextFiles.read(path, 64, () -> {}).startsWith(START))) {
      throw new InputException(path + ": exists, and is no JUnit report. Choose another name.");
    }
  }

  public static String of(List<TestCase.Outcome> outcomes) {
    ToLongFunction<TestCase.Status> count =
        status -> outcomes.stream().filter(outcome -> outcome.status() == status).count();
    return START
        + " name=\"soilno verify\""
        + attribute("tests", outcomes.size())
        + attribute("failures", count.applyAsLong(TestCase.Status.FAILED))
        + attribute("errors", count.applyAsLong(TestCase.Status.ERROR))
        + attribute("skipped", 0)
        + time(outcomes.stream().mapToDouble(TestCase.Outcome::seconds).sum())
        + ">\n"
        + outcomes.stream().map(JUnitReport::testCase).collect(joining())
        + "</testsuite>\n";
  }

  private static String testCase(TestCase.Outcome outcome) {
    String text = escapeXml10(String.join("\n", outcome.lines()));
    String message = attribute("message", outcome.lines().stream().findFirst().orElse(""));
    return "  <testcase classname=\"soilno\""
        + attribute("name", outcome.test().name())
        + time(outcome.seconds())
        + ">"
        + switch (outcome.status()) {
          case FAILED -> "<failure" + message + ">" + text + "</failure>";
          case ERROR -> "<error" + message + ">" + text + "</error>";
          case PASSED, CREATED, UPDATED ->
              text.isEmpty() ? "" : "<system-out>" + text + "</system-out>";
        }
        + "</testcase>\n";
  }

  private static String time(double seconds) {
    return attribute("time", String.format(Locale.ROOT, "%.3f", seconds));
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + escapeXml10(value.toString()) + "\"";
  }
}
