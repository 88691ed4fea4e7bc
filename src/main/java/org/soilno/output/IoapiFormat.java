package org.soilno.output;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.Attribute;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** CMAQ's gridded emissions, an I/O API file; and CAMx's, which extends that layout. */
final class IoapiFormat implements ModelFormat {
  private static final int NAME = 16;
  private static final int LINE = 80;
  private static final int PAGE = 60 * LINE;
  private static final int MISSING = -9999;
  private static final Map<Integer, Integer> CPROJ =
      Map.of(
          Projection.LAT_LON,
          0,
          Projection.LAMBERT,
          2,
          Projection.POLAR,
          4,
          Projection.MERCATOR,
          5);

  private final Subject subject;
  private final boolean camx;
  private final int hoursWest;
  private final Projection projection;
  private final Grid grid;
  private final FluxUnit unit;

  IoapiFormat(Settings settings, Subject subject, boolean camx) {
    this.subject = subject;
    this.camx = camx;
    hoursWest = camx ? settings.get(OutputSettings.TIME_ZONE) : 0;
    grid = subject.wanted().grid();
    unit = new FluxUnit(camx ? "mol hr-1" : "moles/s", subject, subject.window());
    projection =
        subject
            .wanted()
            .header()
            .orElseThrow(
                () ->
                    settings.error(
                        OutputSettings.FORMAT,
                        "cannot describe this grid: its coordinates fit no Lambert, polar, Mercator"
                            + " or unrotated latitude-longitude grid that its attributes name. Use"
                            + " format = 'cf'."));
    if (camx
        && (!CPROJ.containsKey(projection.gdtyp())
            || (projection.gdtyp() != Projection.LAT_LON
                && Math.abs(projection.gamma() - projection.xcent()) > 0.01))) {
      throw settings.error(
          OutputSettings.FORMAT,
          "cannot describe this grid: CAMx has no GDTYP "
              + projection.gdtyp()
              + " with P_GAM "
              + projection.gamma()
              + " and XCENT "
              + projection.xcent()
              + ". Use format = 'cf'.");
    }
    if (camx && subject.start().equals(subject.end())) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'camx' holds hourly means, and this run has a single instant. Run for an hour or more.");
    }
  }

  @Override
  public Timing timing() {
    return camx ? Timing.HOURLY_MEANS : Timing.SHARED_INSTANTS;
  }

  @Override
  public int timeZone() {
    return hoursWest;
  }

  @Override
  public FluxUnit unit() {
    return unit;
  }

  @Override
  public String variable() {
    return subject.species().name();
  }

  @Override
  public Header header(List<Instant> times) {
    Header header = new Header();
    Dimension steps = header.records("TSTEP", times.size());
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
    int[] first = flag(times.get(0));
    Attributes a = header.attributes();
    Map<String, String> provenance = subject.provenance().get();
    String program = "soilno " + provenance.get("soilno_version");
    // The dates of writing are the data's own, so that a repeated run gives the same bytes.
    a.put("IOAPI_VERSION", padded("ioapi-3.2 layout", LINE))
        .put("EXEC_ID", padded(program, LINE))
        .put("FTYPE", 1)
        .put("CDATE", first[0])
        .put("CTIME", first[1])
        .put("WDATE", first[0])
        .put("WTIME", first[1]);
    a.put("SDATE", first[0])
        .put("STIME", first[1])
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
    a.put("GDNAM", padded(subject.wanted().name(), NAME))
        .put("UPNAM", padded("SOILNO", NAME))
        .put("VAR-LIST", padded(variable(), NAME))
        .put("FILEDESC", padded(variable() + " emissions from " + program, PAGE))
        .put("HISTORY", padded("", PAGE));
    if (camx) {
      a.put("CAMx_NAME", padded("EMISSIONS", 10))
          .put("NAME", padded("EMISSIONS", 10))
          .put("ITZON", hoursWest)
          .put("IUTM", 0)
          .put("CPROJ", requireNonNull(CPROJ.get(projection.gdtyp())));
    }
    provenance.forEach(a::put);
    return header;
  }

  private List<String> flags() {
    return camx ? List.of("TFLAG", "ETFLAG") : List.of("TFLAG");
  }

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
  private static String padded(String text, int length) {
    String ascii = text.replaceAll("[^ -~]", "_");
    return ascii.length() >= length
        ? ascii.substring(0, length)
        : ascii + " ".repeat(length - ascii.length());
  }

  private int[] flag(Instant time) {
    LocalDateTime local = Times.utc(time).minusHours(hoursWest);
    return new int[] {local.getYear() * 1000 + local.getDayOfYear(), local.getHour() * 10000};
  }

  @Override
  public void writeFixed(NcWriter file, List<Instant> times) {
    for (String name : flags()) {
      int variables = file.variable(name).length(1);
      long lag = name.equals("ETFLAG") ? 3600 : 0;
      file.write(
          name,
          0,
          times.stream()
              .flatMap(time -> Collections.nCopies(variables, flag(time.plusSeconds(lag))).stream())
              .flatMapToInt(Arrays::stream)
              .toArray());
    }
  }

  @Override
  public boolean isOwnUnit(String units) {
    return units.matches(camx ? "mole?s?(/(h|hr|hour)|(h|hr)-1)" : "mole?s?(/(s|sec|second)|s-1)");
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
                        && header.has("ETFLAG") == camx
                        && header.length("LAY") > 0)
            .orElseThrow(
                () ->
                    new InputException(
                        theirs.path()
                            + ": this is not a gridded emissions file of "
                            + (camx
                                ? "CAMx, with TFLAG and ETFLAG"
                                : "CMAQ, with TFLAG and no ETFLAG")
                            + ". Check add_to and format."));
    Optional<String> difference =
        header.length("COL") != grid.columns() || header.length("ROW") != grid.rows()
            ? Optional.of(
                "it has "
                    + header.length("COL")
                    + " by "
                    + header.length("ROW")
                    + " cells, not "
                    + grid.columns()
                    + " by "
                    + grid.rows())
            : projection.difference(Projection.of((int) a.number("GDTYP"), a::number));
    if (difference.isPresent()) {
      throw new InputException(
          theirs.path()
              + ": is on another grid than this run: "
              + difference.get()
              + ". Set griddesc or btrim in &run to give its grid.");
    }
    if (camx && a.number("ITZON") != hoursWest) {
      throw new InputException(
          theirs.path()
              + ": is in time zone "
              + Text.number(a.number("ITZON"))
              + ", and this output in "
              + hoursWest
              + ". Set time_zone in &output.");
    }
    List<Instant> starts = read(theirs, flag);
    if (camx
        && !read(theirs, theirs.variable("ETFLAG"))
            .equals(starts.stream().map(t -> t.plusSeconds(3600)).toList())) {
      throw new InputException(
          theirs.path() + ": its records do not each cover one hour of time. Use an hourly file.");
    }
    return starts;
  }

  private List<Instant> read(NcFile theirs, Variable flag) {
    double[] flags = theirs.doubles(flag);
    int stride = (int) flag.sizeFrom(1);
    return IntStream.range(0, flag.length(0))
        .mapToObj(
            t ->
                Times.ofFlag((int) flags[t * stride], (int) flags[t * stride + 1])
                    .orElseThrow(
                        () ->
                            new InputException(
                                theirs.path()
                                    + ": "
                                    + flag.name()
                                    + " holds no time in record "
                                    + (t + 1)
                                    + ". Use an hourly file with real dates."))
                    .plusSeconds(3600L * hoursWest))
        .toList();
  }

  @Override
  public Header withVariable(NcFile theirs) {
    Variable flag = theirs.variable("TFLAG");
    int count = flag.length(1);
    Header header =
        ModelFormat.copy(
            theirs.header(),
            flag.dimensions().get(0).name(),
            Map.of(flag.dimensions().get(1).name(), count + 1));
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

  @Override
  public void writeReshaped(NcFile theirs, NcWriter file) {
    writeFixed(file, timesOf(theirs));
  }
}
