package org.soilno.soil.yl95;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.soilno.numerics.Curve;
import org.soilno.soil.Formula;
import org.soilno.soil.GrowingSeason;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.common.Calibration;
import org.soilno.soil.common.Forests;
import org.soilno.soil.common.References;
import org.soilno.soil.common.Season;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/**
 * Yienger and Levy (1995), equation 2: flux = (temperature function x pulse + fertiliser) x canopy
 * reduction.
 */
public final class Yl95 implements Scheme, Calibration {
  @Override
  public SettingGroup settings() {
    return Yl95Settings.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    Set<Field> fields = EnumSet.of(new SoilTemperature(settings).field(), Field.RAIN);
    if (available.contains(Field.AIR_TEMPERATURE)) {
      fields.add(Field.AIR_TEMPERATURE); // for frost in rain forest
    }
    if (settings.get(Yl95Settings.CANOPY).equals("lai")) {
      fields.add(Field.LEAF_AREA);
    }
    return fields;
  }

  /**
   * The window of the wet-or-dry test, plus one day. A pulse depends on whether the soil was dry a
   * day earlier.
   */
  @Override
  public int historyHours(Settings settings) {
    return 24 * (settings.get(Yl95Settings.DRY_DAYS) + 1);
  }

  @Override
  public int bytesPerCell() {
    return 650;
  }

  @Override
  public String globalUncertainty() {
    return "3.3 to 7.7 Tg N a year around a global 5.5 (Yienger and Levy, 1995)";
  }

  @Override
  public List<String> atTheSoil() {
    return List.of("yl95.canopy=none");
  }

  @Override
  public List<String> references() {
    return List.of(References.YIENGER);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    Seasons seasons = Seasons.of(s);
    Curves curves = new Curves(s);
    RainHistory.Rules rules = new RainHistory.Rules(s);
    float[] fertilizer = land.fertilizerKgNHa();
    Optional<GrowingSeason> own = land.season();
    Optional<Climatology> climatology =
        s.find(Yl95Settings.CLIMATOLOGY).map(file -> new Climatology(land, file, own));
    Optional<float[]> perMeanG = climatology.map(known -> known.perMeanG(land, fertilizer));
    int[] zones = zones(s, seasons, land.domain().grid(), climatology, own);
    if (hasRice(zones)) {
      cautionOfRice(land, zones);
    } else if (!s.get(Yl95Settings.RICE_BOXES) && !land.cover().categories().contains("rice")) {
      cautionOfNoRice(land);
    }
    float[] evergreen = land.cover().fraction("evergreen_broadleaf_forest");
    float[] latitude = land.domain().grid().latitude();
    Forests.caution(
        land, land.cover(), cell -> seasons.isTropical(latitude[cell]) ? evergreen[cell] : 0);
    List<Yl95Kernel.Line> lines = new ArrayList<>();
    Biomes biomes = new Biomes(s, seasons);
    biomes
        .terms()
        .forEach(
            (response, term) -> {
              if (response.kind() == Response.Kind.FERTILIZER) {
                term.times("fertiliser, kg N/ha", fertilizer);
              }
              own.ifPresent(season -> biomes.follow(season, response.kind(), term, latitude));
              Curve curve =
                  response.kind() == Response.Kind.WET
                      ? curves.wet(response.relation())
                      : curves.dry;
              lines.add(
                  new Yl95Kernel.Line(
                      term,
                      response.kind(),
                      curve,
                      response.saiPerLai().map(ratio -> Equations.CanopyReduction.of(s, ratio))));
            });
    return new Formula(
        land.cover(),
        zones,
        lines.stream().map(Yl95Kernel.Line::term).toList(),
        cells ->
            new Yl95Kernel(
                lines,
                curves,
                land.fields().contains(Field.AIR_TEMPERATURE)
                    ? Field.AIR_TEMPERATURE
                    : curves.field,
                rules,
                perMeanG,
                cells));
  }

  private static boolean hasRice(int[] zones) {
    for (int zone : zones) {
      if (Site.riceHalves(zone) > 0) {
        return true;
      }
    }
    return false;
  }

  private static void cautionOfRice(Land land, int[] zones) {
    float[] cropland = land.cover().fraction("cropland");
    land.caution(
        land.cover(),
        cell -> Site.riceHalves(zones[cell]) > 0 ? cropland[cell] : 0,
        ("yl95 takes Asian cropland for rice, so its flux steps up to %s-fold at the edges of the"
                + " paper's boxes, as across 35 N. Map the crops, or set rice_boxes = .false.")
            .formatted(Text.number(land.settings().get(Yl95Settings.RICE_DIVISOR))));
  }

  private static void cautionOfNoRice(Land land) {
    float[] cropland = land.cover().fraction("cropland");
    Grid grid = land.domain().grid();
    land.caution(
        land.cover(),
        cell ->
            Site.riceHalves(grid.latitude()[cell], grid.longitude()[cell]) > 0 ? cropland[cell] : 0,
        "cropland in southern and eastern Asia emits as dry fields do. Paddy fields emit far less:"
            + " give them the category 'rice' in &land_use.");
  }

  private static int[] zones(
      Settings s,
      Seasons seasons,
      Grid grid,
      Optional<Climatology> climatology,
      Optional<GrowingSeason> own) {
    boolean riceBoxes = s.get(Yl95Settings.RICE_BOXES);
    Season dry = new Season(s.get(Yl95Settings.DRY_FIRST), Site.DRY_MONTHS);
    int[] zones = new int[grid.cells()];
    float[] latitude = grid.latitude();
    float[] longitude = grid.longitude();
    float[] knownDry = climatology.isPresent() ? climatology.get().firstDryMonth : null;
    GrowingSeason given = own.orElse(null);
    int northernDry = dry.in(true).firstMonth();
    int southernDry = dry.in(false).firstMonth();
    for (int cell = 0; cell < zones.length; cell++) {
      float lat = latitude[cell];
      int firstDry = knownDry == null ? 0 : (int) knownDry[cell];
      zones[cell] =
          Site.zone(
              seasons.isTropical(lat),
              lat >= 0,
              riceBoxes ? Site.riceHalves(lat, longitude[cell]) : 0,
              firstDry > 0 ? firstDry : lat >= 0 ? northernDry : southernDry,
              given != null && given.isGiven(cell));
    }
    return zones;
  }

  @Override
  public String factorColumn() {
    return Yl95Settings.AW.name();
  }

  @Override
  public Map<String, List<String>> rowGroups() {
    return Map.of("forest", List.of("deciduous", "coniferous"));
  }

  @Override
  public Map<String, Seasonal> constantRows() {
    return Map.of(
        Yl95Settings.RAIN_FOREST,
        new Seasonal(Yl95Settings.FOREST_WET.name(), Yl95Settings.FOREST_DRY.name()));
  }

  /** Also changes the constants of equations 7a and 7c, so that they still meet 7b at its ends. */
  @Override
  public Map<String, Double> atSlope(Settings s, double slope) {
    double coldC = s.get(Yl95Settings.COLD_LIMIT);
    return Map.of(
        Yl95Settings.SLOPE.name(),
        slope,
        Yl95Settings.COLD_SLOPE.name(),
        Math.exp(slope * coldC) / coldC,
        Yl95Settings.OPTIMAL_FACTOR.name(),
        Math.exp(slope * s.get(Yl95Settings.OPTIMAL_TEMP)));
  }

  @Override
  public DoubleUnaryOperator response(Settings settings, double slope) {
    return Equations.wet(settings, celsius -> celsius)::at;
  }

  @Override
  public Optional<DrySoil> drySoil(Settings s) {
    return Optional.of(
        new DrySoil(
            Yl95Settings.AD.name(), s.get(Yl95Settings.OPTIMAL_TEMP), Yl95Settings.AD.rows()));
  }
}
