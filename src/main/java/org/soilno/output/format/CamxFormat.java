package org.soilno.output.format;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.common.Header;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.HourlyMeans;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.units.TimeSpan;

/** CAMx's gridded emissions: hourly means in the model's time zone, in moles per cell and hour. */
final class CamxFormat extends IoapiLayout {
  /** CAMx's number for each of the I/O API's projections. */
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

  private final int hoursWest;

  CamxFormat(Settings settings, RunDescription run) {
    super(settings, run, FluxUnit.MOL_HR);
    hoursWest = settings.get(OutputSettings.TIME_ZONE);
    if (!CPROJ.containsKey(projection.gdtyp())
        || (projection.gdtyp() != Projection.LAT_LON
            && Math.abs(projection.gamma() - projection.xcent()) > 0.01)) {
      throw settings.error(
          OutputSettings.FORMAT,
          ("cannot describe this grid: CAMx has no GDTYP %s with P_GAM %s and XCENT %s. Use format"
                  + " = 'cf'.")
              .formatted(projection.gdtyp(), projection.gamma(), projection.xcent()));
    }
    if (projection.gdtyp() == Projection.LAT_LON) {
      run.warnings()
          .accept(
              "CAMx 7.20 refuses every latitude-longitude NetCDF file, since its ncf_chk_griddef.f"
                  + " compares the cell size in degrees with a thousand times its own. Use a"
                  + " version that mends that.");
    }
    if (run.start().equals(run.end())) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'camx' holds hourly means, and this run has a single instant. Run for an hour or more.");
    }
  }

  @Override
  public Averaging averaging() {
    return new HourlyMeans(run.period());
  }

  @Override
  public int timeZone() {
    return hoursWest;
  }

  @Override
  List<String> flags() {
    return List.of("TFLAG", "ETFLAG");
  }

  @Override
  String modelAndFlags() {
    return "CAMx, with TFLAG and ETFLAG";
  }

  @Override
  public Header header(int records) {
    Header header = super.header(records);
    for (String name :
        projection.gdtyp() == Projection.LAT_LON
            ? List.<String>of()
            : List.of("XORIG", "YORIG", "XCELL", "YCELL")) {
      header.attributes().put(name, asCamxHasIt(header.attributes().number(name)));
    }
    if (projection.gdtyp() == Projection.MERCATOR) {
      header.attributes().put("P_BET", 0.0); // CAMx refuses any other, which a GRIDDESC may have
    }
    header
        .attributes()
        .put("CAMx_NAME", padded("EMISSIONS", 10))
        .put("NAME", padded("EMISSIONS", 10))
        .put("ITZON", hoursWest)
        .put("IUTM", 0)
        .put("CPROJ", requireNonNull(CPROJ.get(projection.gdtyp())));
    return header;
  }

  /** A nest's file may include the ring of buffer cells, in which CAMx emits nothing. */
  @Override
  public int ringsAround(NcFile theirs) {
    return theirs.header().length("COL") == grid.columns() + 2 ? 1 : 0;
  }

  @Override
  public List<Instant> timesOf(NcFile theirs) {
    List<Instant> starts = super.timesOf(theirs);
    double zone = theirs.attributes().number("ITZON");
    if (zone != hoursWest) {
      throw new InputException(
          "%s: is in time zone %s, and this output in %s. Set time_zone in &output."
              .formatted(theirs.path(), Text.number(zone), hoursWest));
    }
    if (!TimeStamps.ofFlags(theirs, "ETFLAG", "Use a file with real dates.")
        .equals(starts.stream().map(t -> t.plusSeconds(3600)).toList())) {
      throw new InputException(
          theirs.path() + ": its records do not each cover one hour of time. Use an hourly file.");
    }
    return starts;
  }

  /**
   * Rounds a length as CAMx does: it reads km in single precision and multiplies by 1000. Our value
   * must be within 0.01 m of the result.
   */
  private static double asCamxHasIt(double metres) {
    return (float) (metres / 1000) * 1000f;
  }

  /** A record is the mean of the hour that follows its stamp. */
  static final class Reader extends IoapiLayout.Reader {
    @Override
    public boolean recognises(NcFile file) {
      return super.recognises(file) && file.header().has("ETFLAG");
    }

    @Override
    TimeSpan span(Instant stamp) {
      return TimeSpan.hourFrom(stamp);
    }

    @Override
    public double lagHours() {
      return 0.5;
    }
  }
}
