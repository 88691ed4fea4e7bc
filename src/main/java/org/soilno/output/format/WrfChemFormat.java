package org.soilno.output.format;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.Instants;
import org.soilno.output.plan.MeanDay;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** WRF-Chem's wrfchemi files, on the full WRF grid. */
final class WrfChemFormat implements ModelFormat {
  private static final int FIELD_TYPE_REAL = 104;
  private static final String SURFACE = "E_";
  private static final String AIRCRAFT = "EAC_";

  private final RunDescription run;
  private final Grid grid;
  private final Attributes wrf = new Attributes();
  private final FluxConverter unit;
  private final int levels;
  private final boolean meanDay;
  private final String prefix;

  WrfChemFormat(Settings settings, RunDescription run) {
    this.run = run;
    grid = run.grid();
    run.georeference().wrfAttributes().forEach(wrf::put);
    unit = new FluxConverter(FluxUnit.MOL_KM2_HR, run);
    boolean aircraft = OutputSettings.isAircraft(settings);
    prefix = aircraft ? AIRCRAFT : SURFACE;
    levels =
        settings.isSet(OutputSettings.ADD_TO) || (aircraft && !settings.isSet(OutputSettings.KEMIT))
            ? 1
            : settings.get(OutputSettings.KEMIT);
    meanDay =
        settings
            .find(OutputSettings.IO_STYLE)
            .map(style -> style == 1)
            .orElse(
                settings
                    .find(OutputSettings.FILE)
                    .filter(file -> String.valueOf(file.getFileName()).startsWith("wrfchemi_%Hz"))
                    .isPresent());
    if (aircraft && meanDay) {
      throw settings.error(
          OutputSettings.STREAM,
          "'aircraft' has dated records, and no mean day. Remove io_style_emissions, and name the"
              + " file as in 'soil_d01_%Y-%m-%d_%H:00:00'.");
    }
    if (wrf.all().isEmpty()) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'wrfchem' needs the full WRF grid and its attributes. Give WRF's own files as"
              + " met_files.");
    }
    if (wrf.number("WEST-EAST_GRID_DIMENSION") - 1 > grid.columns()
        || wrf.number("SOUTH-NORTH_GRID_DIMENSION") - 1 > grid.rows()) {
      throw settings.error(
          OutputSettings.FORMAT,
          ("'wrfchem' needs the full WRF grid, but the weather is cropped to %s by %s cells. Use"
                  + " the uncropped files.")
              .formatted(grid.columns(), grid.rows()));
    }
    if (!wrf.has("MMINLU")) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'wrfchem' needs the attribute MMINLU, which WRF-Chem reads back. Add the wrfinput file"
              + " to grid_files in &run.");
    }
    Instant began = Times.parse(wrf.text("SIMULATION_START_DATE")).orElse(run.start());
    LocalDateTime start = Times.utc(began);
    if (!wrf.has("GMT")) {
      wrf.put("GMT", start.getHour() + start.getMinute() / 60f)
          .put("JULYR", start.getYear())
          .put("JULDAY", start.getDayOfYear());
    }
    if (!began.equals(run.start())
        && !wrf.text("TITLE").contains("REAL_EM")
        && !settings.isSet(OutputSettings.ADD_TO)) {
      run.warnings()
          .accept(
              ("WRF-Chem takes GMT, JULYR and JULDAY from its emission files. These have the"
                      + " weather's, of %s. If the chemistry run starts at another time, its"
                      + " output will have those attributes wrong. Its wrfinput file in grid_files"
                      + " mends that, but can change the emissions, by bringing land-use fractions"
                      + " that the weather lacks.")
                  .formatted(Times.text(began)));
    }
    if (meanDay && run.period().hours() < 24) {
      throw settings.error(
          OutputSettings.IO_STYLE,
          "1 is a mean day, and this run is shorter than a day. Run for 24 hours or more, or use"
              + " style 2.");
    }
  }

  @Override
  public Averaging averaging() {
    return meanDay ? new MeanDay(run.period()) : new Instants(run.period(), false);
  }

  @Override
  public FluxConverter unit() {
    return unit;
  }

  @Override
  public String variable() {
    return prefix + run.species().name();
  }

  @Override
  public Header header(int records) {
    Header header = new Header();
    Dimension time = header.records("Time", records);
    Dimension text = header.dimension("DateStrLen", 19);
    Dimension x = header.dimension("west_east", grid.columns());
    Dimension y = header.dimension("south_north", grid.rows());
    Dimension z = header.dimension("emissions_zdim", levels);
    header.variable("Times", Type.CHAR, time, text);
    declareLatLon(header, y, x);
    header.variable("cell_area", Type.DOUBLE, y, x).put("units", "m2");
    describeGas(header.variable(variable(), Type.FLOAT, time, z, y, x));
    header.attributes().putAll(wrf).put("TITLE", " EMISSIONS FROM SOILNO, FOR WRF V4.0 AND LATER");
    return header;
  }

  private static void declareLatLon(Header header, Dimension y, Dimension x) {
    describe(
        header.variable("XLAT", Type.FLOAT, y, x),
        "XY ",
        "LATITUDE, SOUTH IS NEGATIVE",
        "degree_north",
        "");
    describe(
        header.variable("XLONG", Type.FLOAT, y, x),
        "XY ",
        "LONGITUDE, WEST IS NEGATIVE",
        "degree_east",
        "");
  }

  private static boolean lacksLatLon(NcFile theirs) {
    return !theirs.header().has("XLAT") && !theirs.header().has("XLONG");
  }

  @Override
  public void declareCoordinates(NcFile theirs, Header copy) {
    if (lacksLatLon(theirs)) {
      List<String> axes = anyEmission(theirs).rowAndColumn();
      declareLatLon(copy, copy.dimension(axes.get(0)), copy.dimension(axes.get(1)));
    }
  }

  @Override
  public void writeCoordinates(NcFile theirs, NcWriter copy) {
    if (lacksLatLon(theirs)) {
      writeLatLon(copy);
    }
  }

  private void writeLatLon(NcWriter file) {
    file.write("XLAT", 0, grid.latitude());
    file.write("XLONG", 0, grid.longitude());
  }

  private void describeGas(Attributes variable) {
    describe(variable, "XYZ", "EMISSIONS", unit.name(), "Z");
  }

  private static void describe(
      Attributes variable, String order, String description, String units, String stagger) {
    variable
        .put("FieldType", FIELD_TYPE_REAL)
        .put("MemoryOrder", order)
        .put("description", description)
        .put("units", units)
        .put("stagger", stagger);
  }

  private static String stamp(Instant time) {
    return Times.utc(time).toString().replace('T', '_').substring(0, 16) + ":00";
  }

  @Override
  public void date(Header header, List<TimeSpan> records) {
    header.attributes().put("START_DATE", stamp(records.get(0).start()));
  }

  @Override
  public void writeTimes(NcWriter file, List<TimeSpan> records) {
    file.write("Times", 0, records.stream().map(span -> stamp(span.start())).collect(joining()));
  }

  @Override
  public void writeFixed(NcWriter file) {
    writeLatLon(file);
    file.write("cell_area", 0, grid.areaM2());
  }

  @Override
  public List<Instant> timesOf(NcFile theirs) {
    Variable like = anyEmission(theirs);
    if (like.length(-1) != grid.columns() || like.length(-2) != grid.rows()) {
      throw otherGrid(
          theirs,
          "it has %s by %s cells, not %s by %s"
              .formatted(like.length(-1), like.length(-2), grid.columns(), grid.rows()));
    }
    for (String name : List.of("MAP_PROJ", "DX", "DY", "CEN_LAT", "CEN_LON")) {
      if (Math.abs(theirs.attributes().number(name) - wrf.number(name))
          > 2e-3 + 1e-6 * Math.abs(wrf.number(name))) {
        throw otherGrid(
            theirs,
            "%s is %s, not %s"
                .formatted(
                    name,
                    Text.number(theirs.attributes().number(name)),
                    Text.number(wrf.number(name))));
      }
    }
    FormatReader.grid(theirs, like, "XLAT", "XLONG", grid.areaM2())
        .map(other -> grid.firstMisplaced(other.latitude(), other.longitude()))
        .orElse(OptionalInt.empty())
        .ifPresent(
            cell -> {
              throw otherGrid(theirs, "its coordinates differ at " + grid.place(cell));
            });
    String title = theirs.attributes().find("TITLE").map(Attribute::rawText).orElse("");
    if (!title.contains(" V4.") && !title.contains("EMISSIONS")) {
      run.warnings()
          .accept(
              "The TITLE of the add_to file, which is copied as it is, holds neither ' V4.' nor"
                  + " 'EMISSIONS'. WRF 4 then needs force_use_old_data.");
    }
    if (meanDay) {
      // WRF-Chem does not look at these files' times, and takes their records in order.
      return Collections.nCopies(like.length(0), run.start());
    }
    return TimeStamps.ofText(theirs, "Times", "Mend the file.");
  }

  private static InputException otherGrid(NcFile theirs, String difference) {
    return new InputException(
        ("%s: is on another grid than the weather: %s. Use the emissions and the weather of one"
                + " domain.")
            .formatted(theirs.path(), difference));
  }

  private Variable anyEmission(NcFile theirs) {
    return theirs
        .header()
        .find(variable())
        .or(
            () ->
                theirs.header().variables().stream()
                    .filter(v -> v.name().startsWith(prefix) && v.rank() == 4)
                    .findFirst())
        .filter(v -> v.rank() == 4)
        .orElseThrow(
            () ->
                new InputException(
                    ("%s: this is not a wrfchemi file, with %s variables by time, level, row and"
                            + " column. Check add_to and format.")
                        .formatted(theirs.path(), prefix)));
  }

  @Override
  public String recordDimension(NcFile theirs) {
    return anyEmission(theirs).dimensions().get(0).name();
  }

  @Override
  public Header withVariable(NcFile theirs, Header header) {
    List<Dimension> axes = anyEmission(theirs).dimensions();

    describeGas(
        header.variable(
            variable(),
            Type.FLOAT,
            axes.stream().map(d -> header.dimension(d.name())).toArray(Dimension[]::new)));
    return header;
  }

  /** In a mean day, each of the two files divides 12 hours among its records. */
  static final class Reader implements FormatReader {
    @Override
    public boolean recognises(NcFile file) {
      return file.header().has("Times");
    }

    @Override
    public boolean coversWholeGrid() {
      return true;
    }

    @Override
    public String variable(NcFile file, String gas) {
      List<String> names = file.header().variables().stream().map(Variable::name).toList();
      boolean aircraft =
          names.stream().anyMatch(name -> name.startsWith(AIRCRAFT))
              && names.stream().noneMatch(name -> name.startsWith(SURFACE));
      return (aircraft ? AIRCRAFT : SURFACE) + gas;
    }

    @Override
    public List<Optional<TimeSpan>> spans(NcFile file, Variable flux) {
      long seconds =
          SoilnoAttribute.MEAN_DAY.isIn(file.attributes()) ? 12 * 3600 / flux.length(0) : 0;
      return TimeStamps.ofText(file, "Times", "Make the file again.").stream()
          .map(time -> Optional.of(new TimeSpan(time, time.plusSeconds(seconds))))
          .toList();
    }

    /** The copy of a user's file holds no true areas, so it gets DX times DY. */
    @Override
    public Optional<Grid> grid(NcFile file, Variable flux) {
      double[] nominal = new double[flux.length(-1) * flux.length(-2)];
      Arrays.fill(nominal, file.attributes().number("DX") * file.attributes().number("DY"));
      return FormatReader.plane(file, flux, "cell_area")
          .or(() -> Optional.of(nominal).filter(areas -> areas[0] > 0))
          .flatMap(areaM2 -> FormatReader.grid(file, flux, "XLAT", "XLONG", areaM2));
    }
  }
}
