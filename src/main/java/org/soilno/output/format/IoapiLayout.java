package org.soilno.output.format;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The I/O API's layout of a gridded file, which CMAQ's and CAMx's emissions share. */
abstract class IoapiLayout implements ModelFormat {
  private static final int NAME = 16;
  private static final int LINE = 80;
  private static final int PAGE = 60 * LINE;
  private static final int MISSING = -9999;

  final RunDescription run;
  final Projection projection;
  final Grid grid;
  private final FluxConverter unit;

  IoapiLayout(Settings settings, RunDescription run, FluxUnit ownUnit) {
    this.run = run;
    grid = run.grid();
    unit = new FluxConverter(ownUnit, run);
    projection =
        run.georeference()
            .header()
            .orElseThrow(
                () ->
                    settings.error(
                        OutputSettings.FORMAT,
                        "cannot describe this grid: its coordinates fit no Lambert, polar, Mercator"
                            + " or unrotated latitude-longitude grid that its attributes name. Use"
                            + " format = 'cf'."));
    warnOfADerivedCentre();
  }

  /**
   * Warns if the derived YCENT differs from WRF's centre. MCIP's default is the mean true latitude,
   * but most grids in use have WRF's centre.
   */
  private void warnOfADerivedCentre() {
    double own = run.wrfNumber("MOAD_CEN_LAT");
    if (run.centreIsDerived()
        && projection.gdtyp() == Projection.LAMBERT
        && Math.abs(own - projection.ycent()) > 0.01) {
      run.warnings()
          .accept(
              ("The grid's centre is derived: YCENT is %s, the mean true latitude, and WRF's own is"
                      + " %s. The model stops unless YCENT and YORIG are those of its grid. Set"
                      + " griddesc in &run, or wrf_lc_ref_lat = %s if that is its centre.")
                  .formatted(Text.number(projection.ycent()), Text.number(own), Text.number(own)));
    }
  }

  @Override
  public FluxConverter unit() {
    return unit;
  }

  @Override
  public String variable() {
    return run.species().name();
  }

  @Override
  public Header header(int records) {
    Header header = new Header();
    Dimension steps = header.records("TSTEP", records);
    Dimension dateTime = header.dimension("DATE-TIME", 2);
    Dimension layers = header.dimension("LAY", 1);
    Dimension variables = header.dimension("VAR", 1);
    Dimension rows = header.dimension("ROW", grid.rows());
    Dimension columns = header.dimension("COL", grid.columns());
    for (String flag : flags()) {
      describe(
          header.variable(flag, Type.INT, steps, variables, dateTime),
          flag,
          "<YYYYDDD,HHMMSS>",
          "Timestep-valid flags:  (1) YYYYDDD or (2) HHMMSS");
    }
    describeGas(header.variable(variable(), Type.FLOAT, steps, layers, rows, columns));

    Attributes a = header.attributes();
    String program = "soilno " + run.version();

    a.put("IOAPI_VERSION", padded("ioapi-3.2 layout", LINE))
        .put("EXEC_ID", padded(program, LINE))
        .put("FTYPE", 1)
        .put("TSTEP", 10000)
        .put("NTHIK", 1)
        .put("NCOLS", grid.columns())
        .put("NROWS", grid.rows())
        .put("NLAYS", 1)
        .put("NVARS", 1)
        .put("GDTYP", projection.gdtyp());
    for (int k = 0; k < Projection.ATTRIBUTES.size(); k++) {
      a.put(Projection.ATTRIBUTES.get(k), projection.parameters().get(k));
    }
    a.put("VGTYP", MISSING).put("VGTOP", 0f).put("VGLVLS", Attribute.of(Type.FLOAT, 0, 0));
    a.put("GDNAM", padded(run.georeference().name(), NAME))
        .put("UPNAM", padded("SOILNO", NAME))
        .put("VAR-LIST", padded(variable(), NAME))
        .put("FILEDESC", padded(variable() + " emissions from " + program, PAGE))
        .put("HISTORY", padded("", PAGE));
    return header;
  }

  /**
   * The names of the time variables: the first for a record's start, and any second for its end.
   */
  abstract List<String> flags();

  /**
   * The model's name and its time variables, for the message that refuses a file of another model.
   */
  abstract String modelAndFlags();

  private void describeGas(Attributes variable) {
    describe(variable, variable(), unit.name(), variable() + " emissions from soilno");
  }

  private static void describe(Attributes variable, String name, String units, String description) {
    variable
        .put("long_name", padded(name, NAME))
        .put("units", padded(units, NAME))
        .put("var_desc", padded(description, LINE));
  }

  /** The I/O API reads text into fixed buffers: exactly this many bytes, padded with spaces. */
  static String padded(String text, int length) {
    String ascii = text.replaceAll("[^ -~]", "_");
    return ascii.length() >= length
        ? ascii.substring(0, length)
        : ascii + " ".repeat(length - ascii.length());
  }

  private int[] flag(Instant time) {
    LocalDateTime local = Times.utc(time).minusHours(timeZone());
    return new int[] {local.getYear() * 1000 + local.getDayOfYear(), local.getHour() * 10000};
  }

  /**
   * The creation and write dates are set to the data's start, so that a repeated run gives the same
   * bytes.
   */
  @Override
  public void date(Header header, List<TimeSpan> records) {
    int[] first = flag(records.get(0).start());
    Stream.of("S", "C", "W")
        .filter(kind -> kind.equals("S") || !SoilnoAttribute.ADDED_TO.isIn(header.attributes()))
        .forEach(
            kind -> header.attributes().put(kind + "DATE", first[0]).put(kind + "TIME", first[1]));
  }

  @Override
  public void writeTimes(NcWriter file, List<TimeSpan> records) {
    for (String name : flags()) {
      int variables = file.variable(name).length(1);
      file.write(
          name,
          0,
          records.stream()
              .flatMap(
                  span ->
                      Collections.nCopies(
                          variables, flag(name.equals("TFLAG") ? span.start() : span.end()))
                          .stream())
              .flatMapToInt(Arrays::stream)
              .toArray());
    }
  }

  @Override
  public boolean isConsecutive() {
    return true;
  }

  @Override
  public void blank(NcWriter file, int record) {
    for (String name : flags()) {
      int size = (int) file.variable(name).sizeFrom(1);
      file.write(name, (long) record * size, new int[size]);
    }
  }

  @Override
  public String recordDimension(NcFile theirs) {
    return theirs.variable("TFLAG").dimensions().get(0).name();
  }

  @Override
  public List<Instant> timesOf(NcFile theirs) {
    Header header = theirs.header();
    Attributes a = theirs.attributes();
    Variable flag =
        header
            .find("TFLAG")
            .filter(
                v ->
                    v.rank() == 3
                        && v.length(2) == 2
                        && v.length(1) > 0
                        && header.has("ETFLAG") == flags().contains("ETFLAG")
                        && header.length("LAY") > 0)
            .orElseThrow(
                () ->
                    new InputException(
                        "%s: this is not a gridded emissions file of %s. Check add_to and format."
                            .formatted(theirs.path(), modelAndFlags())));
    int rings = ringsAround(theirs);
    Optional<String> difference =
        header.length("COL") != grid.columns() + 2 * rings
                || header.length("ROW") != grid.rows() + 2 * rings
            ? Optional.of(
                "it has %s by %s cells, not %s by %s"
                    .formatted(
                        header.length("COL"), header.length("ROW"), grid.columns(), grid.rows()))
            : projection
                .shifted(-rings, -rings)
                .difference(Projection.of((int) a.number("GDTYP"), a::number));
    if (difference.isPresent()) {
      throw new InputException(
          ("%s: is on another grid than this run: %s. Set griddesc or btrim in &run to give its"
                  + " grid.")
              .formatted(theirs.path(), difference.get()));
    }
    return TimeStamps.ofFlags(theirs, flag.name(), "Use a file with real dates.");
  }

  @Override
  public Header withVariable(NcFile theirs, Header copy) {
    Variable flag = theirs.variable("TFLAG");
    int count = flag.length(1);
    Header header =
        copy.copy(
            recordDimension(theirs), Map.of(flag.dimensions().get(1).name(), count + 1), true);
    describeGas(
        header.variable(
            variable(),
            Type.FLOAT,
            Stream.of(flag.dimensions().get(0).name(), "LAY", "ROW", "COL")
                .map(header::dimension)
                .toArray(Dimension[]::new)));
    String names =
        theirs.attributes().find("VAR-LIST").map(Attribute::rawText).orElse("").replace('\0', ' ');
    header
        .attributes()
        .put("NVARS", count + 1)
        .put("VAR-LIST", padded(names, count * NAME) + padded(variable(), NAME));
    return header;
  }

  /** The grid follows from the projection in the attributes. */
  static class Reader implements FormatReader {
    @Override
    public boolean recognises(NcFile file) {
      return file.header().has("TFLAG");
    }

    @Override
    public List<Optional<TimeSpan>> spans(NcFile file, Variable flux) {
      return TimeStamps.flags(file, "TFLAG").stream().map(flag -> flag.map(this::span)).toList();
    }

    TimeSpan span(Instant stamp) {
      return TimeSpan.at(stamp);
    }

    @Override
    public Optional<Projection> projection(NcFile file) {
      return Optional.of(file.attributes())
          .filter(a -> a.has("GDTYP"))
          .map(a -> Projection.of((int) a.number("GDTYP"), a::number));
    }

    @Override
    public Optional<Grid> grid(NcFile file, Variable flux) {
      return projection(file)
          .flatMap(p -> GridCoordinates.gridOf(p, flux.length(-1), flux.length(-2)));
    }
  }
}
