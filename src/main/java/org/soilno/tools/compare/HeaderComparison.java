package org.soilno.tools.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.result.ResultFile;
import org.soilno.spi.Text;

/**
 * Compares the headers of two files, because a model can stop on a file whose fluxes are right.
 * Every attribute, dimension, variable and coordinate counts, unless it is excused here. What only
 * the result has is no difference, so the references of earlier releases stay valid.
 */
final class HeaderComparison {
  /**
   * Attributes that say who wrote a file and when, describe it in words, or say how it is stored.
   */
  private static final Pattern REMARK =
      Pattern.compile(
          "soilno_.*|_.*|rtol|[CW](DATE|TIME)|EXEC_ID|UPNAM|FILEDESC|title|source|comment|long_name"
              + "|var_desc|description|coordinates|missing_value|NCO|nco_.*|CD[IO]"
              + "|(?i:.*(history|version|creat).*)");

  /** What cdo and NCO write in their own way, or leave stale when they cut a file. */
  private static final Pattern REWRITTEN =
      Pattern.compile(
          "(dimension|variable|unit of) .*|attribute"
              + " (Conventions|SDATE|STIME|START_DATE|.*:(bounds|calendar|cell_methods))");

  /** Numbers may differ by this share, which is the rounding of single precision. */
  private static final double ROUNDING = 2e-7;

  private HeaderComparison() {}

  /** A phrase for each difference, such as "attribute ITZON is 5 in the result, and 0 in ...". */
  static List<String> differences(ResultFile got, ResultFile want) {
    Attributes ours = got.file().attributes();
    Attributes theirs = want.file().attributes();
    List<String> found = new ArrayList<>();
    if (!SoilnoAttribute.PLUGIN.isIn(ours) || !SoilnoAttribute.PLUGIN.isIn(theirs)) {
      // Another program lays out its files in its own way. Only the grid and the clock must agree.
      want.projection()
          .flatMap(grid -> got.projection().flatMap(grid::difference))
          .ifPresent(what -> found.add("attribute %s as in the reference".formatted(what)));
      ours.find("ITZON")
          .flatMap(a -> theirs.find("ITZON").flatMap(b -> difference("attribute ITZON", a, b)))
          .ifPresent(found::add);
      return found;
    }
    boolean rewritten =
        Stream.of("history", "NCO", "CDI").anyMatch(a -> !ours.text(a).equals(theirs.text(a)));
    Map<String, Attribute> result = items(got, want.file().header());
    items(want, got.file().header())
        .forEach(
            (item, wanted) -> {
              Attribute value = result.get(item);
              // A global text that only the reference has is taken for its owner's note. The
              // models' own names, such as MMINLU, begin with a capital.
              boolean note = wanted.type() == Type.CHAR && item.matches("attribute [a-z][^:]*");
              if (value == null && !rewritten && !note) {
                found.add("%s is only in the reference".formatted(item));
              } else if (value != null && !(rewritten && REWRITTEN.matcher(item).matches())) {
                difference(item, value, wanted).ifPresent(found::add);
              }
            });
    return found;
  }

  /**
   * All that counts in a header, by name. Fluxes that the other file lacks are told of elsewhere.
   */
  private static Map<String, Attribute> items(ResultFile file, Header other) {
    Map<String, Attribute> items = new LinkedHashMap<>();
    Header header = file.file().header();
    add(items, "", header.attributes());
    header.dimensions().forEach(d -> items.put("dimension " + d.name(), Attribute.of(d.length())));
    List<Variable> fluxes = file.fluxes();
    for (Variable v : header.variables()) {
      if (other.has(v.name()) || !fluxes.contains(v)) {
        String axes = v.dimensions().stream().map(Dimension::name).collect(joining(", "));
        String type = v.type().name().toLowerCase(Locale.ROOT);
        items.put("variable " + v.name(), Attribute.of("%s(%s)".formatted(type, axes)));
      }
      if (other.has(v.name())) {
        add(items, v.name() + ":", v.attributes());
        if (CfTimes.isTime(v)) {
          // The records' times are compared as dates, so the origin is free. HEMCO reads the unit.
          items.remove("attribute %s:units".formatted(v.name()));
          items.put("unit of " + v.name(), Attribute.of(v.units().split(" ", 2)[0]));
        } else if (isACoordinate(v)) {
          Type type = v.type() == Type.INT ? Type.INT : Type.DOUBLE;
          items.put("coordinate " + v.name(), Attribute.of(type, file.file().doubles(v)));
        }
      }
    }
    return items;
  }

  /** An axis such as lon, or dates such as TFLAG. Maps of latitude are compared as places. */
  private static boolean isACoordinate(Variable v) {
    return v.rank() == 1
        ? v.type() != Type.CHAR && v.type() != Type.OTHER
        : v.rank() == 3 && v.type() == Type.INT && v.length(-1) == 2;
  }

  private static void add(Map<String, Attribute> items, String prefix, Attributes attributes) {
    attributes.all().entrySet().stream()
        .filter(each -> !REMARK.matcher(each.getKey()).matches())
        .forEach(each -> items.put("attribute " + prefix + each.getKey(), each.getValue()));
  }

  private static Optional<String> difference(String item, Attribute got, Attribute want) {
    boolean text = got.type() == Type.CHAR || want.type() == Type.CHAR;
    int values = text ? 1 : Math.max(got.length(), want.length());
    return IntStream.range(0, values)
        .filter(i -> text ? !got.text().equals(want.text()) : !isSame(got, want, i))
        .mapToObj(
            i ->
                "%s is %s in the result, and %s in the reference"
                    .formatted(
                        values > 1 ? "value %s of %s".formatted(i + 1, item) : item,
                        shown(got, i),
                        shown(want, i)))
        .findFirst();
  }

  private static boolean isSame(Attribute got, Attribute want, int index) {
    double a = got.number(index);
    double b = want.number(index);
    double allowed = want.type() == Type.INT ? 0 : 1e-6 + ROUNDING * Math.abs(b);
    return Double.compare(a, b) == 0 || Math.abs(a - b) <= allowed;
  }

  private static String shown(Attribute value, int index) {
    if (value.type() == Type.CHAR) {
      return "'%s'".formatted(value.text());
    }
    return index < value.length() ? Text.number(value.number(index), 8) : "absent";
  }
}
