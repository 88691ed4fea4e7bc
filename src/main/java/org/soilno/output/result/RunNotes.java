package org.soilno.output.result;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.format.SoilnoAttribute;

/**
 * What a run records for those who read its results. Files of the first releases hold only the
 * scheme and the version.
 *
 * @param description the scheme in one sentence
 * @param partsWithoutShare for each part that is not reported separately, the words to show instead
 *     of 0
 */
public record RunNotes(
    String scheme,
    String version,
    String description,
    List<String> references,
    List<String> inputs,
    List<String> warnings,
    Map<String, String> partsWithoutShare) {
  private static final int MOST_LINES = 40;

  static RunNotes of(Attributes file) {
    List<String> method = SoilnoAttribute.METHOD.in(file).lines().toList();
    Map<String, String> parts = new TreeMap<>();
    SoilnoAttribute.PARTS_WITHOUT_SHARE
        .in(file)
        .lines()
        .map(line -> line.split(": ", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> parts.put(pair[0], pair[1]));
    return new RunNotes(
        SoilnoAttribute.SCHEME.in(file),
        SoilnoAttribute.VERSION.in(file),
        method.stream().findFirst().orElse(""),
        method.stream().skip(1).toList(),
        SoilnoAttribute.INPUTS.in(file).lines().toList(),
        SoilnoAttribute.WARNINGS.in(file).lines().toList(),
        parts);
  }

  /** The same, with the warnings of another file too. */
  RunNotes withWarningsOf(RunNotes other) {
    return new RunNotes(
        scheme,
        version,
        description,
        references,
        inputs,
        Stream.concat(warnings.stream(), other.warnings.stream())
            .distinct()
            .limit(MOST_LINES)
            .toList(),
        partsWithoutShare);
  }

  /** Records all but the scheme and the version, which are part of the run's identity. */
  public void write(Attributes file) {
    put(SoilnoAttribute.METHOD, file, Stream.concat(Stream.of(description), references.stream()));
    put(SoilnoAttribute.INPUTS, file, inputs.stream());
    put(SoilnoAttribute.WARNINGS, file, warnings.stream());
    put(
        SoilnoAttribute.PARTS_WITHOUT_SHARE,
        file,
        partsWithoutShare.entrySet().stream().map(part -> part.getKey() + ": " + part.getValue()));
  }

  /** Adds an older file's warnings to a file that keeps some of its hours. */
  public static void keepWarnings(Attributes older, Attributes joined) {
    put(SoilnoAttribute.WARNINGS, joined, of(joined).withWarningsOf(of(older)).warnings.stream());
  }

  private static void put(SoilnoAttribute mark, Attributes file, Stream<String> lines) {
    String text =
        lines.limit(MOST_LINES).map(line -> line.replaceAll("\\R", " ")).collect(joining("\n"));
    // Write even an empty text if the attribute exists. A copy of one of our own files must not
    // keep the old text.
    if (!text.isEmpty() || mark.isIn(file)) {
      mark.put(file, text);
    }
  }
}
