package org.soilno.soil.wrfchembeis;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Formula;
import org.soilno.soil.Kernel;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.Sum;
import org.soilno.soil.beis4.Factors;
import org.soilno.soil.common.AirFactor;
import org.soilno.soil.common.CropSoil;
import org.soilno.soil.common.CropYear;
import org.soilno.soil.common.References;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.ValueType;
import org.soilno.spi.Weather;

/**
 * WRF-Chem's BEIS 3.14. In the growing season, E = G C F V + N g. Outside it, E = g (W + N). The
 * symbols are those of beis4. Unlike beis4, it has no pulse, and the flux of growing crops may fall
 * below W g.
 */
public final class WrfChemBeis implements Scheme {
  /** WRF counts the days of the year from 0, so the season starts a day late. */
  private static final int DAY_BEFORE_SEASON = 91;

  private static final SettingGroup GROUP =
      Tables.group(
          "wrfchem_beis",
          "WRF-Chem's bio_emiss_opt = 2, BEIS 3.14: farmland by the calendar, with no rain.");
  private static final Setting<Path> FILE =
      GROUP.add(
          "biochemi_file",
          ValueType.path(),
          "",
          "wrfbiochemi_d01, with NOAG_GROW, NOAG_NONGROW and NONONAG. Unset: beis4's factors from"
              + " the land use.");
  private static final AirFactor AIR = new AirFactor(GROUP);
  private static final CropYear.Keys YEAR = new CropYear.Keys(GROUP);

  @Override
  public SettingGroup settings() {
    return GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    return Set.of(Field.AIR_TEMPERATURE);
  }

  @Override
  public boolean includesFertilizer() {
    return true;
  }

  @Override
  public List<String> atTheSoil() {
    return YEAR.atTheSoil();
  }

  @Override
  public List<String> references() {
    return List.of(References.WILLIAMS, References.YIENGER, References.GRELL);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    Factors factors =
        s.find(FILE)
            .map(
                file ->
                    Factors.fromFile(
                        land.domain(),
                        file,
                        "",
                        "mol km^-2 hr^-1",
                        "(mol(es?)?(km\\^?-2h(ou)?r?\\^?-1|/km\\^?2/h(ou)?r?))?",
                        cell -> Tables.NG_N_PER_MOL_KM2_H))
            .orElseGet(
                () ->
                    Factors.fromLandUse(
                        land,
                        "wrfchem_beis has no biochemi_file",
                        "the model's molar mass",
                        cell -> 1));
    factors.cautionInTheSouth(land, "wrfchem_beis");

    if (land.days().anyMatch(day -> day.getDayOfYear() == 1)) {
      land.domain()
          .warn(
              "WRF-Chem itself stops on 1 January with bio_emiss_opt = 2. wrfchem_beis gives that"
                  + " day its winter flux.");
    }
    Curve airFactor = AIR.curve(s);
    CropYear year = YEAR.read(s, true);
    return new Formula(
        factors.cover,
        factors.terms(),
        cells ->
            new Kernel() {
              private final float[] g = new float[cells.count()];
              private final float[] warmthC = new float[cells.count()];
              private final float[] crops = new float[cells.count()];

              @Override
              public void respond(Weather weather, Sum sum) {
                float[] airK = weather.get(Field.AIR_TEMPERATURE);
                int day = day(weather);
                airFactor.fill(airK, g);
                sum.add(factors.otherLand, g);
                if (day == 0) {
                  sum.add(factors.nonGrowing, g);
                  return;
                }
                Lanes.linear(year.soilSlope(), airK, year.soilOffsetK(), warmthC);
                CropSoil.warmthC(warmthC, warmthC);
                CropSoil.WET.fill(warmthC, crops);
                grow(warmthC, year.fertilizer(day) * year.canopy(day), crops);
                sum.add(factors.growing, crops);
              }

              private int day(Weather weather) {
                return year.seasonDay(Times.utc(weather.time()).toLocalDate(), DAY_BEFORE_SEASON);
              }

              @Override
              public List<String> explain(Weather weather) {
                int day = day(weather);
                return List.of(
                    day == 0
                        ? "outside the growing season: E = g (W + N)"
                        : "day %s of the growing season: E = G C F V + N g; s = %s C, F = %s, V = %s"
                            .formatted(
                                day,
                                Text.number(warmthC[0]),
                                Text.number(year.fertilizer(day)),
                                Text.number(year.canopy(day))));
              }
            });
  }

  /** Turns wet soil's factor into C F V. */
  private static void grow(float[] warmthC, float fertilizerAndCanopy, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = fertilizerAndCanopy * CropSoil.factor(warmthC[i], values[i], 0.5f);
    }
  }
}
