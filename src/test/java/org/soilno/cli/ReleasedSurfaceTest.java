package org.soilno.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.files.TextFiles;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.output.format.Formats;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

/**
 * Holds the product to released-surface.txt: every class, member, command, flag, setting and output
 * variable that a release has had. Lines and words may be added to that file, and never removed.
 */
class ReleasedSurfaceTest {
  private static final Path LISTING = Path.of("src/test/resources/released-surface.txt");
  private static final String BETWEEN = " | ";

  private final Map<String, Set<String>> surface = new TreeMap<>();

  @Test
  void nothingReleasedIsLostAndNothingNewIsUnlisted(@TempDir Path folder) throws IOException {
    classes();
    commands();
    settings();
    outputs(folder);
    List<String> now =
        surface.entrySet().stream()
            .map(e -> e.getKey() + BETWEEN + String.join(BETWEEN, e.getValue()))
            .toList();
    Path current = Files.write(Path.of("target/released-surface.txt"), now);
    List<String> released = Files.readAllLines(LISTING);
    assertThat(without(released, now)).as("released, and now lost").isEmpty();
    assertThat(without(now, released))
        .as("new; to release it: cp " + current + " " + LISTING)
        .isEmpty();
  }

  private static Set<String> without(List<String> lines, List<String> others) {
    Set<String> left = items(lines);
    left.removeAll(items(others));
    return left;
  }

  private static Set<String> items(List<String> lines) {
    Set<String> items = new TreeSet<>();
    for (String line : lines) {
      List<String> words = List.of(line.split(Pattern.quote(BETWEEN), -1));
      words.stream().skip(1).forEach(word -> items.add(words.get(0) + ": " + word));
    }
    return items;
  }

  private void add(String owner, String item) {
    surface.computeIfAbsent(owner, key -> new TreeSet<>()).add(item);
  }

  private void classes() {
    new ClassFileImporter()
        .importPath("target/classes").stream()
            .filter(
                c ->
                    c.getName()
                        .matches(
                            "org\\.soilno\\.((spi|soil)\\.[^.]+|host\\.MemoryHost|namelist\\.Namelist(Configuration|Exception))"))
            .map(c -> c.reflect())
            .filter(c -> Modifier.isPublic(c.getModifiers()))
            .forEach(this::members);
  }

  private void members(Class<?> type) {
    String owner = "class " + type.getName();
    Consumer<String> member =
        text ->
            add(
                owner,
                text.replace(type.getName() + ".", "")
                    .replaceAll(
                        "\\bjava\\.([a-z]+\\.)+|org\\.soilno\\.|public |synchronized ", ""));
    member.accept(type.toGenericString().replace("sealed ", ""));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> member.accept("is a " + parent.getTypeName()));
    Stream.of(type.getConstructors()).forEach(c -> member.accept(c.toGenericString()));
    Stream.of(type.getFields()).forEach(f -> member.accept(f.toGenericString()));
    Stream.of(type.getDeclaredMethods())
        .filter(m -> Modifier.isPublic(m.getModifiers()) && !m.isSynthetic())
        .forEach(m -> member.accept(m.toGenericString()));
    if (type.isInterface()) {
      // One item, so that a new abstract method, which breaks every implementation, counts as a
      // loss.
      member.accept(
          "implementations need "
              + Stream.of(type.getMethods())
                  .filter(m -> Modifier.isAbstract(m.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
  }

  private void commands() {
    Commands.commandLine("")
        .getSubcommands()
        .forEach(
            (name, command) -> {
              command
                  .getCommandSpec()
                  .options()
                  .forEach(
                      option ->
                          Stream.of(option.names()).forEach(flag -> add("soilno " + name, flag)));
              command
                  .getCommandSpec()
                  .positionalParameters()
                  .forEach(p -> add("soilno " + name, "argument " + p.index().min()));
            });
    Commands.commandLine("")
        .getCommandSpec()
        .optionsMap()
        .keySet()
        .forEach(flag -> add("soilno", flag));
  }

  private void settings() {
    for (SettingGroup group : Case.groups(Plugins.find(List.of()))) {
      for (Setting<?> setting : group.settings()) {
        String key = "&" + group.name() + " " + setting.name();
        add(key, setting.isArray() ? "array" : setting.type().isList() ? "list" : "value");
        setting.rows().forEach(row -> add(key, row + "%"));
        setting.type().words().forEach(word -> add(key, "'" + word + "'"));
      }
    }
  }

  private void outputs(Path folder) {
    for (String format : Formats.names()) {
      Path scratch = folder.resolve(format);
      if (format.equals("csv")) {
        Path series = scratch.resolve("series.csv");
        Cli.run(
                Cli.AUSTRAL.resolve("yl95.nml"),
                "output.format=csv",
                "output.by_part=T",
                "output.file=" + series,
                "run.x0=1",
                "run.y0=1",
                "run.ncols=1",
                "run.nrows=1")
            .succeeds();
        add("format csv", TextFiles.read(series, 1, () -> {}).lines().findFirst().orElseThrow());
        continue;
      }
      if (format.equals("coards")) {
        Path namelist = Cf.namelist(folder, "&soil_no scheme = 'williams92' /", Cf.air(2, 0, 1));
        variables("format coards", Cli.output(namelist, scratch, "output.format=coards"));
        continue;
      }
      variables(
          "format " + format,
          Cli.output(
              Cli.AUSTRAL.resolve("yl95.nml"),
              scratch,
              "output.format=" + format,
              "output.by_category=T",
              "output.by_part=T"));
    }
    for (String name : List.of("bdsnp", "beis4")) {
      variables(
          "categories of " + name,
          Cli.output(
              Cli.SPRING.resolve(name + ".nml"),
              folder,
              "run.end=2019-03-28",
              "output.by_category=T"));
    }
  }

  private void variables(String owner, Nc file) {
    file.names().forEach(name -> add(owner, name + file.axes(name)));
    file.attributes("").all().keySet().stream()
        .filter(name -> name.startsWith("soilno"))
        .forEach(name -> add(owner, ":" + name));
  }
}
