package org.soilno.namelist;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.spi.InputException;
import org.soilno.spi.Layer;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.support.Cli;

class NamelistTest {
  @TempDir Path folder;

  /** Every value under its element's full name, with index 1 left out so that a and a(1) meet. */
  private static Map<String, String> elements(NamelistConfiguration namelist) {
    Map<String, String> elements = new TreeMap<>();
    namelist
        .getKeys()
        .forEachRemaining(
            key -> {
              List<?> values = (List<?>) namelist.getProperty(key);
              for (int i = 0; i < values.size(); i++) {
                elements.put(
                    (i == 0 ? key : key + "(" + (i + 1) + ")").replace("(1)", ""),
                    canonical(values.get(i).toString()));
              }
            });
    return elements;
  }

  private static String canonical(String text) {
    if (text.matches("\\(.*,.*\\)")) {
      return Stream.of(text.replaceAll("[() ]", "").split(",", -1))
          .map(NamelistTest::canonical)
          .toList()
          .toString();
    }
    String word =
        text.toLowerCase(Locale.ROOT)
            .replaceFirst("^\\.?(t|f)(rue|alse)?\\.?$", "$1")
            .replaceFirst("^[+-]?nan$", "nan")
            .replaceFirst("^\\+?(-?inf)(inity)?$", "$1");
    return Text.real(text).isPresent()
        ? Double.toString(Text.real(text).getAsDouble())
        : word.matches("t|f|nan|-?inf") ? word : text;
  }

  /** f90nml nests arrays last index first, and tells where each starts. */
  private static void flatten(
      String name,
      JsonNode node,
      JsonNode starts,
      boolean complex,
      List<Integer> index,
      Map<String, String> into) {
    if (node.isArray() && !(complex && node.get(0).isNumber())) {
      for (int i = 0; i < node.size(); i++) {
        List<Integer> deeper = new ArrayList<>(index);
        deeper.add(
            0, i + (starts.isArray() ? starts.get(starts.size() - 1 - index.size()).asInt(1) : 1));
        flatten(name, node.get(i), starts, complex, deeper, into);
      }
      return;
    }
    String full =
        (index.isEmpty()
                ? name
                : name + index.stream().map(String::valueOf).collect(joining(",", "(", ")")))
            .replace("(1)", "");
    if (node.isObject()) {
      node.properties().stream()
          .filter(e -> !e.getKey().startsWith("_"))
          .forEach(
              e ->
                  flatten(
                      full + (full.contains(".") ? "%" : ".") + e.getKey(),
                      e.getValue(),
                      node.path("_start_index").path(e.getKey()),
                      node.path("_complex").toString().contains('"' + e.getKey() + '"'),
                      List.of(),
                      into));
    } else if (!node.isNull()) {
      into.put(
          full,
          canonical(node.isArray() ? "(" + node.get(0) + "," + node.get(1) + ")" : node.asText()));
    }
  }

  @Test
  void realNamelistsReadAsF90nmlReadsThem() throws IOException {
    Path files = Cli.shared("data/namelists");
    JsonNode all =
        JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .readTree(files.resolve("expected.json").toFile());
    assertThat(all.size()).isGreaterThan(30);
    all.properties()
        .forEach(
            file -> {
              Path path = files.resolve(file.getKey());
              if (file.getValue().isTextual()) {
                assertThatThrownBy(() -> NamelistConfiguration.of(path))
                    .isInstanceOf(NamelistException.class)
                    .hasMessageContaining(file.getKey());
                return;
              }
              Map<String, String> expected = new TreeMap<>();
              file.getValue()
                  .properties()
                  .forEach(
                      group ->
                          flatten(
                              group
                                  .getKey()
                                  .replaceFirst("^_grp_(.*)_0$", "$1")
                                  .replaceFirst("^_grp_(.*)_1$", "$1(2)"),
                              group.getValue(),
                              all.path("none"),
                              false,
                              List.of(),
                              expected));
              assertThat(elements(NamelistConfiguration.of(path)))
                  .as(file.getKey())
                  .isEqualTo(expected);
            });
  }

  @Test
  void fortransFormsAreRead() {
    String text =
        "title\n"
            + "$A x = 2*1d0, , 4 ! note\n"
            + " y(3:7:2) = 'it''s' \"a/b!\" c\n"
            + " m(1:2,2) = 5, 6, p%q(2) = .T. $end &a x = 9/";
    assertThat(elements(NamelistConfiguration.of("n", text)))
        .isEqualTo(
            Map.of(
                "a.x",
                "1.0",
                "a.x(2)",
                "1.0",
                "a.x(4)",
                "4.0",
                "a.y(3)",
                "it's",
                "a.y(5)",
                "a/b!",
                "a.y(7)",
                "c",
                "a.m(1,2)",
                "5.0",
                "a.m(2,2)",
                "6.0",
                "a.p%q(2)",
                "t",
                "a(2).x",
                "9.0"));
  }

  @Test
  void itIsACommonsConfigurationFormatThatWritesWhatItReads() throws Exception {
    NamelistConfiguration first = new NamelistConfiguration();
    new org.apache.commons.configuration2.io.FileHandler(first)
        .load(
            Cli.write(folder.resolve("a.nml"), "&run threads = 2, names = 'a''b', 'c' /").toFile());
    assertThat(first.getInt("run.threads")).isEqualTo(2);
    StringWriter text = new StringWriter();
    first.write(text);
    assertThat(NamelistConfiguration.of("copy", text.toString()).getList(String.class, "run.names"))
        .containsExactly("a'b", "c");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncodingQuotesCaseAndLineEndGiveTheCleanResult(String charset, boolean mark)
      throws IOException {
    String text = (mark ? "\uFEFF" : "") + "&RUN\r\n\tFile\u00A0= ‘São Paulo: 1.nc’, B = “x”\r/";
    assertThat(
            elements(
                NamelistConfiguration.of(
                    Files.write(folder.resolve("a.nml"), text.getBytes(Charset.forName(charset))))))
        .isEqualTo(Map.of("run.file", "São Paulo: 1.nc", "run.b", "x"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019-07-15_06:00:00",
        "2019-07-15-06:00:00.0000",
        "2019-07-15T06:00:00Z",
        "2019-07-15t08:00+02:00",
        "2019-07-15 06:00 UTC",
        "2019/7/15 6",
        "2019-07-15_06_00_00",
        "2019071506",
        "20190715T060000",
        "2019196 060000",
        "2019196:06",
        "2019-196T06"
      })
  void theUsualSpellingsOfADate(String text) {
    assertThat(Times.parse(text)).contains(Instant.parse("2019-07-15T06:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020366", "20201231", "2020-12-31", "2020-12-30_24:00:00"})
  void aDayAloneIsItsMidnight(String text) {
    assertThat(Times.parse(text)).contains(Instant.parse("2020-12-31T00:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = 999999999999*1",
        "x(100001) = 1",
        "x = 100000*1, 100000*2, 3",
        "x(1:2) = 1, 2, 3"
      })
  void limitsAreRefusedAtOnce(String assignment) {
    assertThatThrownBy(() -> NamelistConfiguration.of("n", "&a\n" + assignment + " /"))
        .isInstanceOf(NamelistException.class)
        .hasMessageStartingWith("n:2: ");
  }

  @Test
  void aHugeFileIsRefused() throws IOException {
    Cli.run(Files.write(folder.resolve("big.nml"), new byte[5 << 20])).isRefused("limit of 4 MB");
  }

  @Test
  void mangledNamelistsGiveAResultOrOurOwnError() {
    String sound =
        "&run met_files = 'a', \"b\", start = 2019196, threads = 2 /\n"
            + "&land_use map(2:4) = 3*'0.5 corn + 0.5 rice' /\n"
            + "$yl95 tundra%aw = 1.d0, burning = .t. ! c\n"
            + "$end\n"
            + "&output /\n"
            + "&output file = 'x' /";
    List<String> pieces =
        List.of(
            "&", "$", "/", "'", "\"", "‘", "(", ")", ":", ",", "*", "%", "=", "!", " ", "\n", "-",
            "0", "99999", ".", "é", "${env:", "}", "(0)", "(-1)", "e", "\ud800");
    List<SettingGroup> groups = Case.groups(Plugins.find(List.of()));
    Random random = new Random(1995);
    int accepted = 0;
    int tries = 100 * Integer.getInteger("fuzz", 200);
    for (int i = 0; i < tries; i++) {
      StringBuilder text = new StringBuilder(sound);
      for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
      }
      Throwable fault =
          catchThrowable(
              () -> {
                NamelistConfiguration namelist = NamelistConfiguration.of("n", text.toString());
                new Settings(
                        groups,
                        table -> new Layer(new NamelistConfiguration(), folder, key -> "", true),
                        List.of(new Layer(namelist, folder, namelist::placeOf, false)))
                    .ignored();
              });
      if (fault == null) {
        accepted++;
      } else {
        assertThat(fault)
            .as(text.toString())
            .isInstanceOfAny(NamelistException.class, InputException.class)
            .hasMessageStartingWith("n:");
      }
    }
    assertThat(accepted).isBetween(1, tries - 1);
  }
}
