package org.soilno.output.format;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.spi.Species;

/** The units in which a file may hold a flux. */
public enum FluxUnit {
  KG_M2_S("kg m-2 s-1", "kg(m-2s-1|/m2/s)"),
  NG_N_M2_S("ngN m-2 s-1", "ngn?m-2s-1"),
  MOL_S("moles/s", "mole?s?(/(s|sec|second)|s-1)"),
  MOL_HR("mol hr-1", "mole?s?(/(h|hr|hour)|(h|hr)-1)"),
  MOL_KM2_HR("mol km^-2 hr^-1", "mole?s?(km-2(hr?|hour)-1|/km2/(hr?|hour))");

  private final String text;
  private final String spellings;

  FluxUnit(String text, String spellings) {
    this.text = text;
    this.spellings = spellings;
  }

  /** Reads a units attribute, without regard to case, blanks and carets. */
  public static Optional<FluxUnit> of(String attribute) {
    String compact = attribute.toLowerCase(Locale.ROOT).replace(" ", "").replace("^", "");
    return Stream.of(values()).filter(unit -> compact.matches(unit.spellings)).findFirst();
  }

  /** As settings and messages spell it. */
  public String text() {
    return text;
  }

  /** The value, in this unit, of a flux of 1 mol m-2 s-1 over a cell. */
  public double perMolM2S(Species species, double areaM2) {
    return switch (this) {
      case KG_M2_S -> species.gramsPerMole() / 1000;
      case NG_N_M2_S -> species.elementGramsPerMole() * 1e9;
      case MOL_S -> areaM2;
      case MOL_HR -> 3600 * areaM2;
      case MOL_KM2_HR -> 3600 * 1e6;
    };
  }
}
