package org.soilno.soil.common;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.soilno.numerics.Curve;
import org.soilno.soil.Cover;
import org.soilno.soil.Formula;
import org.soilno.soil.Kernel;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * Builds a scheme of the form F = A exp(B Ts). Categories share a term if they have the same B and
 * the same soil temperature relation.
 */
public final class Exponentials {
  private record Response(Term term, String relation, Curve curve) {}

  private final SoilTemperature temperature;
  private final double maxSoilTempC;
  private final boolean zeroWhenFrozen;
  private final Map<String, Response> responses = new LinkedHashMap<>();

  public Exponentials(Settings settings, double maxSoilTempC, boolean zeroWhenFrozen) {
    this.temperature = new SoilTemperature(settings);
    this.maxSoilTempC = maxSoilTempC;
    this.zeroWhenFrozen = zeroWhenFrozen;
  }

  /** The curve exp(B Ts), with B per °C and Ts in °C. It is constant above {@code maxSoilTempC}. */
  public static Curve response(
      DoubleUnaryOperator soilTempC, double slope, double maxSoilTempC, boolean zeroWhenFrozen) {
    Curve.Builder curve = Curve.of(soilTempC);
    return (zeroWhenFrozen ? curve.zeroUpTo(0) : curve)
        .exponentialUpTo(maxSoilTempC, 0, slope)
        .held();
  }

  /**
   * The term for this relation and slope, which is made on first use. Add each category's A to it.
   */
  public Term term(String relation, double slope) {
    return term(relation, slope, "");
  }

  /** Like {@link #term(String, double)}, but each tag gets a separate term. */
  public Term term(String relation, double slope, String tag) {
    return responses.computeIfAbsent(
            relation + slope + tag,
            key -> {
              DoubleUnaryOperator soilTempC = temperature.celsius(relation);
              Term term =
                  new Term("exp(" + Text.number(slope) + " Ts), " + relation, Term.Part.BACKGROUND);
              return new Response(
                  term, relation, response(soilTempC, slope, maxSoilTempC, zeroWhenFrozen));
            })
        .term;
  }

  public Formula formula(Cover cover, int[] zones) {
    List<Response> all = List.copyOf(responses.values());
    return new Formula(
        cover,
        zones,
        all.stream().map(Response::term).toList(),
        cells ->
            new Kernel() {
              private final float[] values = new float[cells.count()];

              @Override
              public void respond(Weather weather, Sum sum) {
                for (Response response : all) {
                  if (sum.uses(response.term)) {
                    response.curve.fill(weather.get(temperature.field()), values);
                    sum.add(response.term, values);
                  }
                }
              }

              @Override
              public List<String> explain(Weather weather) {
                float kelvin = weather.get(temperature.field())[0];
                return all.stream()
                    .map(
                        r ->
                            "soil temperature, %s: %s C, held at %s above that"
                                .formatted(
                                    r.relation,
                                    Text.number(r.curve.argument(kelvin)),
                                    Text.number(maxSoilTempC)))
                    .distinct()
                    .toList();
              }
            });
  }
}
