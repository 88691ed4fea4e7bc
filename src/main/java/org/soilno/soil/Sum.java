package org.soilno.soil;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.soilno.soil.numerics.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Flux;
import org.soilno.spi.Times;

/**
 * Adds up a block's terms at one step. Each term's weight is worked out once a month, or once a day
 * if one needs it.
 */
public final class Sum {
  private static final double SECONDS_PER_STEP = 3600;

  private final SoilModel model;
  private final Cells cells;
  private final Map<Term, Share> shares = new HashMap<>();
  private float[] toMol = new float[0];
  private Instant weighedUntil = Instant.MIN;
  private final float[] ones;
  private final float[][] parts;
  private final float[] pulseTotal;
  private final double[] molByCategory;
  private final double[] molByPart = new double[Term.Part.values().length];
  private float[] pulse;
  private boolean pulsed;
  private boolean counted;
  private float[][] byCategory = new float[0][];
  private @Nullable Coefficients coefficients;

  /** A term's weight in each cell, and its responses added over the counted steps. */
  private static final class Share {
    final float[] weight;
    final float[] responses;
    float @Nullable [] cellFactor;
    boolean used;
    float firstResponse;

    Share(int count) {
      weight = new float[count];
      responses = new float[count];
    }
  }

  Sum(SoilModel model, Cells cells) {
    this.model = model;
    this.cells = cells;
    int count = cells.count();

    ones = new float[count];
    Arrays.fill(ones, 1);
    pulse = ones;
    parts = new float[molByPart.length][count];
    pulseTotal = new float[count];
    molByCategory = new double[model.categories().size()];
    model.formula().terms().forEach(term -> shares.put(term, new Share(count)));
  }

  /** Whether a term has any weight in this block and month. One that has none may be skipped. */
  public boolean uses(Term term) {
    return share(term).used;
  }

  /** Multiplies every background term; the excess counts as pulse. Call it before {@link #add}. */
  public void pulse(float[] factor) {
    pulse = factor;
    pulsed = true;
  }

  /** Adds a term's response in each cell. The array may be reused afterwards. */
  public void add(Term term, float[] response) {
    Share share = share(term);
    share.firstResponse = response[0];
    if (!share.used) {
      return;
    }
    float[] factor = term.part() == Term.Part.BACKGROUND ? pulse : ones;
    if (counted) {
      addAndCount(parts[index(term.part())], share.weight, share.responses, factor, response);
    } else {
      Lanes.addProduct(parts[index(term.part())], share.weight, response);
    }
    if (byCategory.length > 0) {
      float[] weight = new float[cells.count()];
      for (Coefficients.Entry entry : requireNonNull(coefficients).of(term)) {
        weigh(term, entry, weight);
        float[] flux = byCategory[entry.category()];
        for (int i = 0; i < flux.length; i++) {
          flux[i] += weight[i] * response[i] * factor[i] * toMol[i];
        }
      }
    }
  }

  void begin(Instant time, Flux flux) {
    if (!time.isBefore(weighedUntil)) {
      settle();
      LocalDate day = Times.utc(time).toLocalDate();
      weighedUntil =
          (model.formula().terms().stream().anyMatch(Term::isDaily)
                  ? day.plusDays(1)
                  : day.withDayOfMonth(1).plusMonths(1))
              .atStartOfDay()
              .toInstant(ZoneOffset.UTC);
      toMol = model.molPerNg(cells, day);
      coefficients = model.coefficients(time);
      float[] weight = new float[cells.count()];
      for (Term term : model.formula().terms()) {
        Share share = share(term);
        Arrays.fill(share.weight, 0);
        share.used = false;
        share.cellFactor = cellFactor(term, day);
        for (Coefficients.Entry entry : coefficients.of(term)) {
          share.used |= weigh(term, entry, weight);
          Lanes.addProduct(share.weight, weight, ones);
        }
      }
    }
    pulse = ones;
    pulsed = false;
    shares.values().forEach(share -> share.firstResponse = 0);
    counted = flux.counted();
    byCategory = flux.byCategory();
    for (float[] row : parts) {
      Arrays.fill(row, 0);
    }
    for (float[] row : byCategory) {
      Arrays.fill(row, 0);
    }
  }

  void finish(Flux flux) {
    float[] total = flux.total();
    float[] background = parts[index(Term.Part.BACKGROUND)];
    if (pulsed) {
      excess(total, background, pulse);
      Lanes.addProduct(parts[index(Term.Part.PULSE)], total, ones);
      if (counted) {
        Lanes.addProduct(pulseTotal, total, ones);
      }
    }
    total(total, parts[0], parts[1], parts[2], toMol);
    for (int part = 0; part < flux.byPart().length; part++) {
      Arrays.fill(flux.byPart()[part], 0);
      Lanes.addProduct(flux.byPart()[part], parts[part], toMol);
    }
  }

  void addTotals(double[] byCategoryMol, double[] byPartMol) {
    settle();
    Arrays.setAll(byCategoryMol, k -> byCategoryMol[k] + molByCategory[k]);
    Arrays.setAll(byPartMol, k -> byPartMol[k] + molByPart[k]);
  }

  /** Moves the responses added so far into the budget, at the weights that they had. */
  private void settle() {
    if (coefficients == null) {
      return;
    }
    float[] weight = new float[cells.count()];
    for (Term term : model.formula().terms()) {
      Share share = share(term);
      for (Coefficients.Entry entry :
          share.used ? coefficients.of(term) : List.<Coefficients.Entry>of()) {
        double mol = weigh(term, entry, weight) ? moles(weight, share.responses) : 0;
        molByCategory[entry.category()] += mol;
        molByPart[index(term.part())] += mol;
      }
      Arrays.fill(share.responses, 0);
    }
    double excessMol = moles(ones, pulseTotal);
    molByPart[index(Term.Part.BACKGROUND)] -= excessMol;
    molByPart[index(Term.Part.PULSE)] += excessMol;
    Arrays.fill(pulseTotal, 0);
  }

  private double moles(float[] weight, float[] responses) {
    double mol = 0;
    for (int i = 0; i < weight.length; i++) {
      mol += (double) weight[i] * responses[i] * toMol[i] * cells.budgetAreaM2(i);
    }
    return mol * SECONDS_PER_STEP;
  }

  private float @Nullable [] cellFactor(Term term, LocalDate day) {
    float[] product = term.cellFactors().isEmpty() ? null : ones.clone();
    for (Function<LocalDate, IntToDoubleFunction> factor : term.cellFactors().values()) {
      IntToDoubleFunction today = factor.apply(day);
      for (int i = 0; i < ones.length; i++) {
        requireNonNull(product)[i] *= (float) today.applyAsDouble(cells.first() + i);
      }
    }
    return product;
  }

  /** One category's weight in a term; false if it is zero in every cell. */
  private boolean weigh(Term term, Coefficients.Entry entry, float[] weight) {
    int first = cells.first();
    int[] zones = model.formula().zones();
    float[] fraction = entry.fraction();
    float[] byZone = entry.byZone();
    float[] perCell = share(term).cellFactor;
    boolean any = false;
    for (int i = 0; i < weight.length; i++) {
      weight[i] =
          fraction[first + i] * byZone[zones[first + i]] * (perCell == null ? 1 : perCell[i]);
      any |= weight[i] != 0;
    }
    return any;
  }

  float firstResponse(Term term) {
    return share(term).firstResponse;
  }

  OptionalDouble firstPulse() {
    return pulsed ? OptionalDouble.of(pulse[0]) : OptionalDouble.empty();
  }

  float firstPart(Term.Part part) {
    return parts[index(part)][0];
  }

  private Share share(Term term) {
    return requireNonNull(shares.get(term), "the term is not one of the formula's");
  }

  private static int index(Term.Part part) {
    return switch (part) {
      case BACKGROUND -> 0;
      case PULSE -> 1;
      case FERTILIZER -> 2;
    };
  }

  // The loops below are kept this plain so that the JIT compiler vectorises them.

  private static void addAndCount(
      float[] part, float[] weight, float[] count, float[] factor, float[] response) {
    for (int i = 0; i < part.length; i++) {
      float r = response[i];
      part[i] += weight[i] * r;
      count[i] += factor[i] * r;
    }
  }

  private static void excess(float[] into, float[] background, float[] pulse) {
    for (int i = 0; i < into.length; i++) {
      into[i] = background[i] * (pulse[i] - 1);
    }
  }

  private static void total(float[] into, float[] a, float[] b, float[] c, float[] scale) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (a[i] + b[i] + c[i]) * scale[i];
    }
  }
}
