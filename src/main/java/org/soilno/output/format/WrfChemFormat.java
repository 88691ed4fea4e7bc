package org.soilno.output.format;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import org.soilno.netcdf.Attribute;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Span;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Window;

/** WRF-Chem's wrfchemi files, on the full WRF grid. */
final class WrfChemFormat implements ModelFormat {
  private static final int FIELD_TYPE_REAL = 104;

  private final RunDescription run;
  private final Grid grid;
  private final Attributes wrf = new Attributes();
  private final FluxUnit unit;
  private final int levels;
  private final boolean meanDay;

  WrfChemFormat(Settings settings, RunDescription run) {
    this.run = run;
    grid = run.computed().grid();
    run.computed().wrfAttributes().forEach(wrf::put);
    unit = new FluxUnit("mol km^-2 hr^-1", run, Window.whole(grid.columns(), grid.rows()));
    levels = settings.isSet(OutputSettings.ADD_TO) ? 1 : settings.get(OutputSettings.KEMIT);
    meanDay =
        settings
            .find(OutputSettings.IO_STYLE)
            .map(style -> style == 1)
            .orElse(
                settings
                    .find(OutputSettings.FILE)
                    .filter(file -> String.valueOf(file.getFileName()).startsWith("wrfchemi_%Hz"))
                    .isPresent());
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
          "'wrfchem' needs the full WRF grid, but the weather is cropped to "
              + grid.columns()
              + " by "
              + grid.rows()
              + " cells. Use the uncropped files.");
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
              "WRF-Chem takes GMT, JULYR and JULDAY from its emission files. These have the"
                  + " weather's, of "
                  + Times.text(began)
                  + ". If the chemistry run starts at another time, add its wrfinput file to"
                  + " grid_files.");
    }
  }

  @Override
  public Timing timing() {
    return meanDay ? Timing.MEAN_DAY : Timing.INSTANTS;
  }

  @Override
  public FluxUnit unit() {
    return unit;
  }

  @Override
  public String variable() {
    return "E_" + run.species().name();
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
    header.variable("cell_area", Type.DOUBLE, y, x).put("units", "m2");
    describeGas(header.variable(variable(), Type.FLOAT, time, z, y, x));
    Attributes a =
        header
            .attributes()
            .putAll(wrf)
            .put("TITLE", " EMISSIONS FROM SOILNO, FOR WRF V4.0 AND LATER");
    if (meanDay) {
      a.put("soilno_mean_day", Times.text(run.start()) + " to " + Times.text(run.end()));
    }
    run.provenance().get().forEach(a::put);
    return header;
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
  public void date(Header header, List<Span> records) {
    header.attributes().put("START_DATE", stamp(records.get(0).start()));
  }

  @Override
  public void writeTimes(NcWriter file, List<Span> records) {
    file.write("Times", 0, records.stream().map(span -> stamp(span.start())).collect(joining()));
  }

  @Override
  public void writeFixed(NcWriter file) {
    file.write("XLAT", 0, grid.latitude());
    file.write("XLONG", 0, grid.longitude());
    file.write("cell_area", 0, grid.areaM2());
  }

  @Override
  public boolean isOwnUnit(String units) {
    return units.replace("^", "").matches("mole?s?(km-2(hr?|hour)-1|/km2/(hr?|hour))");
  }

  @Override
  public List<Instant> timesOf(NcFile theirs) {
    Variable like = anyEmission(theirs);
    if (like.length(-1) != grid.columns() || like.length(-2) != grid.rows()) {
      throw otherGrid(
          theirs,
          "it has "
              + like.length(-1)
              + " by "
              + like.length(-2)
              + " cells, not "
              + grid.columns()
              + " by "
              + grid.rows());
    }
    for (String name : List.of("MAP_PROJ", "DX", "DY", "CEN_LAT", "CEN_LON")) {
      if (Math.abs(theirs.attributes().number(name) - wrf.number(name))
          > 2e-3 + 1e-6 * Math.abs(wrf.number(name))) {
        throw otherGrid(
            theirs,
            name
                + " is "
                + Text.number(theirs.attributes().number(name))
                + ", not "
                + Text.number(wrf.number(name)));
      }
    }
    if (theirs.header().has("XLAT") && theirs.header().has("XLONG")) {
      float[] lat = new float[grid.cells()];
      float[] lon = new float[grid.cells()];
      theirs.read(theirs.variable("XLAT"), 0, lat);
      theirs.read(theirs.variable("XLONG"), 0, lon);
      grid.firstMisplaced(lat, lon)
          .ifPresent(
              cell -> {
                throw otherGrid(theirs, "its coordinates differ at " + grid.place(cell));
              });
    }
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
        theirs.path()
            + ": is on another grid than the weather: "
            + difference
            + ". Use the emissions and the weather of one domain.");
  }

  private Variable anyEmission(NcFile theirs) {
    return theirs
        .header()
        .find(variable())
        .or(
            () ->
                theirs.header().variables().stream()
                    .filter(v -> v.name().startsWith("E_") && v.rank() == 4)
                    .findFirst())
        .filter(v -> v.rank() == 4)
        .orElseThrow(
            () ->
                new InputException(
                    theirs.path()
                        + ": this is not a wrfchemi file, with E_ variables by time, level, row and"
                        + " column. Check add_to and format."));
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
}
