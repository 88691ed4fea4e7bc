package org.soilno.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.Species;
import ucar.units.Converter;
import ucar.units.TokenMgrError;
import ucar.units.UnitException;
import ucar.units.UnitFormatManager;

/** Converts units with UDUNITS. A spelling is rewritten only if the library cannot convert it. */
public final class Units {
  /** A stated value times the scale, plus the offset, is the value in the wanted unit. */
  public record Conversion(double scale, double offset) {
    public static final Conversion NONE = new Conversion(1, 0);

    public double apply(double value) {
      return value * scale + offset;
    }

    public Conversion times(double factor) {
      return new Conversion(scale * factor, offset * factor);
    }
  }

  private static final int MOST_CHARACTERS = 100;
  private static final String WORD = "(?<![A-Za-z_])(?:%s)(?![A-Za-z_])";

  /**
   * In soilno a year is always 365 days, and a month a twelfth of that. The library uses the
   * tropical year, and reads "a" as 100 m2.
   */
  private static final List<List<String>> PERIODS =
      List.of(
          List.of("(?i)" + WORD.formatted("mon?|months?"), "(730 h)"),
          List.of(WORD.formatted("a|(?i:y|yrs?|years?|annum)"), "(365 d)"));

  /** Patterns and their replacements, in order. */
  private static final List<List<String>> SPELLINGS =
      List.of(
          List.of("[−–]", "-"),
          List.of("[µμ]", "u"),
          List.of("\\*\\*", "^"),
          List.of("\\^\\s*[({]?([-+]?\\d+)(?:}|(?<=\\(\\d|\\([-+\\d]\\d)\\))?", "^$1"),
          List.of("(?:^[x×] ?)?(?<![\\d.])10\\^([-+]?\\d+)[*.]?", "1e$1 "),
          List.of("(?<=[A-Za-z)])\\^|[{}]", ""),
          List.of("[·⋅×]|(?<=\\d) ?x ?(?=1e)|(?<!\\d)\\.|\\.(?!\\d)|(?<=[a-z]-?\\d)\\.", " "),
          List.of("(?<=[a-df-z]-?\\d)(?=[a-zA-Z])", " "),
          List.of("(?i)\\s+per\\s+", "/"),
          List.of("(?<=g|W|w)m(?=-\\d)", " m"),
          List.of("/\\s*(\\d+(?:e\\d+)?)\\s*([a-z]+\\d?)", "/($1 $2)"),
          List.of(WORD.formatted("hrs?|hours"), "h"),
          List.of(WORD.formatted("secs?"), "s"),
          List.of(WORD.formatted("mins"), "min"),
          List.of(WORD.formatted("ha|hectares?"), "(10000 m2)"),
          List.of(WORD.formatted("ac|acres?"), "(4046.8564224 m2)"),
          List.of(WORD.formatted("t|tonnes?"), "Mg"),
          List.of(WORD.formatted("lbs?"), "(0.45359237 kg)"),
          List.of(WORD.formatted("in|inch(es)?"), "(25.4 mm)"),
          List.of(WORD.formatted("mph"), "(0.44704 m/s)"),
          List.of(WORD.formatted("kts?|knots"), "knot"),
          List.of(WORD.formatted("molec(ules?)?|atoms?"), "(1.66053907e-24 mol)"),
          List.of(WORD.formatted("watts|w"), "W"),
          List.of("metre", "meter"),
          List.of("litre", "liter"),
          List.of("\\s*/\\s*", "/"),
          List.of("\\s+", " "));

  /** Units in which the capital letter matters, such as Mg and MJ. */
  private static final String KEEPS_ITS_CASE = "[MGTP](g|t|mol|ha)|[kMG]?[JW]";

  /** In capitals, these could be milli or mega, and pico or peta. */
  private static final Pattern AMBIGUOUS = Pattern.compile(WORD.formatted("[MP](G|T|MOL)"));

  /** Every file of a run states the same few units, and parsing them is slow. */
  private static final Map<List<String>, Optional<Conversion>> KNOWN = new HashMap<>();

  private Units() {}

  /** Empty if the stated unit is unknown or of another kind. */
  public static synchronized Optional<Conversion> convert(String stated, String wanted) {
    if (stated.equals(wanted)) {
      return Optional.of(Conversion.NONE);
    }
    return stated.isBlank() || stated.length() > MOST_CHARACTERS
        ? Optional.empty()
        : KNOWN.computeIfAbsent(List.of(stated, wanted), pair -> read(stated, wanted));
  }

  private static Optional<Conversion> read(String stated, String wanted) {
    return parse(stated, wanted)
        .or(() -> parse(respelled(stated), wanted))
        .or(
            () ->
                AMBIGUOUS.matcher(stated).find()
                    ? Optional.empty()
                    : parse(respelled(inLowerCase(stated)), wanted));
  }

  private static String inLowerCase(String units) {
    return Pattern.compile("[A-Za-z]+")
        .matcher(units)
        .replaceAll(
            word ->
                word.group().matches(KEEPS_ITS_CASE)
                    ? word.group()
                    : word.group().toLowerCase(Locale.ROOT));
  }

  private static Optional<Conversion> parse(String stated, String wanted) {
    // Refuse powers of three digits or more. The library multiplies step by step, and could take
    // for ever.
    if (Pattern.compile("[A-Za-df-z)^*]\\W*\\d{3}")
        .matcher(stated.replaceAll("[ (]", " _"))
        .find()) {
      return Optional.empty();
    }
    try {
      Converter converter =
          UnitFormatManager.instance()
              .parse(rewritten(stated, PERIODS))
              .getConverterTo(
                  UnitFormatManager.instance().parse(rewritten(respelled(wanted), PERIODS)));
      double offset = converter.convert(0.0);
      double scale = converter.convert(1.0) - offset;
      // Accept only a linear conversion. The library would also convert a unit to its reciprocal.
      return scale > 0
              && Double.isFinite(scale + offset)
              && Math.abs(converter.convert(2.0) - offset - 2 * scale) < 1e-9 * scale
          ? Optional.of(new Conversion(tidy(scale), tidy(offset)))
          : Optional.empty();
    } catch (UnitException | TokenMgrError | RuntimeException unknown) {
      return Optional.empty();
    }
  }

  /** Applies {@link #SPELLINGS}. Superscript digits get a ^ first, or 10³ would become 103. */
  private static String respelled(String units) {
    String powers = units.replaceAll("[⁻⁺⁰¹²³⁴-⁹]+", "^$0");
    return rewritten(Normalizer.normalize(powers, Normalizer.Form.NFKC), SPELLINGS);
  }

  private static String rewritten(String units, List<List<String>> rules) {
    String text = units;
    for (List<String> rule : rules) {
      text = text.replaceAll(rule.get(0), rule.get(1));
    }
    return text.strip();
  }

  private static double tidy(double value) {
    return new BigDecimal(value, new MathContext(12)).doubleValue();
  }

  /**
   * The conversion to K. It reads C and F as temperatures, where UDUNITS has coulombs and farads.
   * "0.1 C" means tenths of a degree.
   */
  public static Optional<Conversion> toKelvin(String stated) {
    Matcher tenths = Pattern.compile("(0\\.0?1)[ *]*(\\D+)").matcher(stated);
    if (tenths.matches()) {
      double factor = Double.parseDouble(tenths.group(1));
      return toKelvin(tenths.group(2)).map(one -> new Conversion(one.scale * factor, one.offset));
    }
    return switch (stated.toLowerCase(Locale.ROOT).replaceAll("deg(rees?)?|[°º˚_ .]|^o", "")) {
      case "k", "kelvin", "kelvins" -> Optional.of(Conversion.NONE);
      case "c", "celsius", "centigrade", "℃" -> Optional.of(new Conversion(1, 273.15));
      case "f", "fahrenheit", "℉" -> Optional.of(new Conversion(1 / 1.8, 273.15 - 32 / 1.8));
      default -> convert(stated, "K");
    };
  }

  public static Optional<Conversion> toCelsius(String stated) {
    return toKelvin(stated).map(kelvin -> new Conversion(kelvin.scale, kelvin.offset - 273.15));
  }

  /** A flux of NO, to ng N m-2 s-1. */
  public static Optional<Conversion> toNgN(String stated) {
    return toKgN(stated, "/m2/s").map(kg -> new Conversion(tidy(kg.scale * 1e12), 0));
  }

  /**
   * The conversion from a depth of water, or a mass per area, to cm. If {@code per} is given, such
   * as "/s", it converts a rate.
   */
  public static Optional<Conversion> toCmOfWater(String stated, String per) {
    String text =
        stated
            .replaceAll(
                "(?i)\\(?(of )?(liquid )?(water( equivalent)?|h2o|w\\.?e\\.?(?![a-z]))\\)?", " ")
            .replace('_', ' ')
            .strip();
    if (text.equals("mm") || text.equals("cm")) {
      return Optional.of(new Conversion(text.equals("mm") ? 0.1 : 1, 0))
          .filter(depth -> per.isEmpty());
    }
    return convert(text, "cm" + per).or(() -> convert(text, "g/cm2" + per));
  }

  /**
   * The conversion from a mass or moles of nitrogen, or a mass of NO, to kg N. {@code per} is the
   * rest of the wanted unit, such as "/ha/yr".
   */
  public static Optional<Conversion> toKgN(String stated, String per) {
    String amount = "(?i)(?<=g|\\bt|mol|moles|tonnes|grams|lb|lbs)[ _(\\[-]*(of )?";
    String text =
        stated
            .replaceAll(amount + "((NO[x3y]?|NH[34x])[-_ ]?)?(N|nitrogen)(?![a-z0-9])[)\\]]?", " ")
            .replace('_', ' ');
    String withoutNo = text.replaceAll(amount + "NO(?![a-z0-9])[)\\]]?", " ");
    double nitrogenShare =
        withoutNo.equals(text) ? 1 : Species.NO.elementGramsPerMole() / Species.NO.gramsPerMole();
    return convert(withoutNo, "kg" + per)
        .map(mass -> mass.times(nitrogenShare))
        .or(
            () ->
                convert(withoutNo, "kmol" + per)
                    .map(moles -> moles.times(Species.NO.elementGramsPerMole())));
  }

  /**
   * The conversion of a share or a factor to a plain number. A ratio of masses is refused, because
   * soil moisture must be by volume.
   */
  public static Optional<Conversion> toFraction(String stated) {
    String text = stated.toLowerCase(Locale.ROOT).replaceAll("[\\s*^{}().]", "");
    if (text.matches(
        "|1|[-~]|0-1|none|n/a|unitless|dimensionless|fraction|frac|factor|decimal|proportion|m3/m3|m3m-3|area/area|v(ol)?/v(ol)?")) {
      return Optional.of(Conversion.NONE);
    }
    if (text.matches("(vol)?(%|percent(age)?)(vol|v/v)?|0-100")) {
      return Optional.of(new Conversion(0.01, 0));
    }
    return text.contains("g") ? Optional.empty() : convert(stated + " m", "m");
  }
}
