package org.soilno.soil;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** Writes out one cell's flux for {@code soilno explain}, with every number that went into it. */
final class Explanation {
  private Explanation() {}

  static List<String> lines(
      Formula formula, Sum sum, int cell, Instant time, List<String> fromScheme, float scale) {
    List<String> lines = new ArrayList<>();
    Cover cover = formula.cover();
    List<String> present =
        cover.categories().stream().filter(name -> cover.fraction(name)[cell] > 0).toList();
    lines.add("Categories and fractions");
    lines.addAll(
        Text.table(
            present.stream()
                .map(name -> List.of(name, Text.number(cover.fraction(name)[cell])))
                .toList()));
    lines.add("Soil");
    fromScheme.forEach(line -> lines.add("  " + line));
    lines.add("Terms, in ng N m-2 s-1");
    List<List<String>> rows = new ArrayList<>();
    for (String category : present) {
      int before = rows.size();
      for (Term term : formula.terms()) {
        Term.Coefficient coefficient = term.coefficients().get(category);
        List<Term.Factor> own =
            coefficient == null
                ? List.of()
                : coefficient.factors(formula.zones()[cell], YearMonth.from(Times.utc(time)));
        if (!own.isEmpty() && sum.uses(term) && sum.firstResponse(term) != 0) {
          List<Term.Factor> factors = new ArrayList<>(own);
          factors.add(0, new Term.Factor("fraction", cover.fraction(category)[cell]));
          term.cellFactors()
              .forEach(
                  (name, values) ->
                      factors.add(
                          new Term.Factor(
                              name,
                              values.apply(Times.utc(time).toLocalDate()).applyAsDouble(cell))));
          factors.add(new Term.Factor(term.name(), sum.firstResponse(term)));
          if (term.part() == Term.Part.BACKGROUND) {
            sum.firstPulse().ifPresent(p -> factors.add(new Term.Factor("pulse", p)));
          }
          rows.add(
              List.of(
                  category,
                  Text.number(Coefficients.product(factors)),
                  factors.stream()
                      .map(f -> Text.number(f.value()) + " (" + f.name() + ")")
                      .collect(joining(" x ", "= ", ""))));
        }
      }
      if (rows.size() == before) {
        rows.add(List.of(category, "0"));
      }
    }
    lines.addAll(Text.table(rows));
    double total = Stream.of(Term.Part.values()).mapToDouble(sum::firstPart).sum();
    lines.add(
        "Sum: %s = %s ng N m-2 s-1%s"
            .formatted(
                Stream.of(Term.Part.values())
                    .map(
                        p ->
                            p.name().toLowerCase(Locale.ROOT) + " " + Text.number(sum.firstPart(p)))
                    .collect(joining(" + ")),
                Text.number(total),
                scale == 1 ? "" : ", times scale " + Text.number(scale)));
    return lines;
  }
}
