package org.soilno.tools.fielddata.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.support.Cli;

/**
 * Writes docs/accuracy.md and the field fit from the shared data: {@code mvn test
 * -Dtest=AccuracyPage}.
 */
class AccuracyPage {
  @Test
  void write(@TempDir Path folder) throws Exception {
    Runs runs = new Runs(folder);
    Map<String, String> parts = new HashMap<>();
    parts.putAll(new PaperRows(folder).parts());
    parts.putAll(new FarmPlots(runs).parts());
    parts.putAll(new NaturalSites(runs).parts());
    parts.putAll(Globe.parts(runs));
    String page =
        Pattern.compile("\\{\\{(\\w+)}}")
            .matcher(Files.readString(Path.of("src/test/resources/accuracy.md")))
            .replaceAll(m -> Matcher.quoteReplacement(parts.get(m.group(1))));
    assertThat(page).doesNotContain("NaN");
    Cli.write(Path.of("docs/accuracy.md"), page);
  }
}
