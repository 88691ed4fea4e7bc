package org.soilno.soil.yl95;

import java.util.Optional;
import org.soilno.soil.Term;

/**
 * One way in which soils answer the weather. Biomes that answer alike share one, and one term.
 *
 * @param relation the soil temperature relation, for {@link Kind#WET}
 * @param saiPerLai present if equation 10 applies at each step
 */
record Response(Kind kind, String relation, Optional<Double> saiPerLai) {
  enum Kind {
    WET,
    DRY,
    AGRICULTURE,
    RAIN_FOREST,
    FERTILIZER
  }

  Term newTerm() {
    String name =
        switch (kind) {
          case WET -> "eq. 7, " + relation;
          case DRY -> "eq. 9";
          case AGRICULTURE -> "eq. 7";
          case RAIN_FOREST -> "any temperature";
          case FERTILIZER -> "timing";
        };
    return new Term(
        name + (saiPerLai.isPresent() ? ", times canopy by eq. 10" : ""),
        kind == Kind.FERTILIZER ? Term.Part.FERTILIZER : Term.Part.BACKGROUND);
  }
}
