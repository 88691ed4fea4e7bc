package org.soilno.host.model;

import static java.util.Comparator.naturalOrder;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.soilno.input.ModelNamelist;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/** What namelist.input says of one domain. Unset keys have the defaults of WRF 4.7.1's registry. */
public record WrfChemControl(ModelNamelist in, int domain) {
  /** The numbers of the input streams. */
  public static final int SURFACE = 5;

  public static final int AIRCRAFT = 14;

  private static final List<String> PARTS_OF_A_DATE =
      List.of("<year>", "<month>", "<day>", "<hour>");

  /** The stream that reads an {@code &output} group's files. */
  static int stream(Settings output) {
    return OutputSettings.isAircraft(output) ? AIRCRAFT : SURFACE;
  }

  /** A key of &amp;chem that has a value for each domain. */
  public int chem(String key, int otherwise) {
    return (int) in.number("chem." + key, domain).orElse(otherwise);
  }

  /** A key of &amp;chem that has one value for all. */
  public int chemOnce(String key, int otherwise) {
    return (int) in.number("chem." + key, 1).orElse(otherwise);
  }

  /** The start of the model's run. Empty if the file gives no year for it. */
  public Optional<Instant> start() {
    return date("start", 13);
  }

  /**
   * The end of the model's run. For the outermost domain, a length such as run_hours takes
   * precedence over the end date. A nest ends at its own date, or with the outermost domain.
   */
  public Optional<Instant> end() {
    if (domain > 1) {
      Optional<Instant> outermost = new WrfChemControl(in, 1).end();
      return Stream.concat(date("end", 14).stream(), outermost.stream()).min(naturalOrder());
    }
    long length =
        86_400 * (long) clock("run_days", 0)
            + seconds(clock("run_hours", 0), "run_minutes", "run_seconds");
    return length > 0 ? start().map(time -> time.plusSeconds(length)) : date("end", 14);
  }

  /** The length of the model's run, if both its ends are known. */
  Optional<Double> runMinutes() {
    return start().flatMap(from -> end().map(to -> Duration.between(from, to).toSeconds() / 60.0));
  }

  private Optional<Instant> date(String which, int usualDay) {
    if (in.text("time_control." + which + "_year", 1).isEmpty()) {
      return Optional.empty();
    }
    long seconds = seconds(clock(which + "_hour", 12), which + "_minute", which + "_second");
    return Times.parse(
            "%s-%s-%s"
                .formatted(
                    (int) clock(which + "_year", 1993),
                    (int) clock(which + "_month", 3),
                    (int) clock(which + "_day", usualDay)))
        .map(midnight -> midnight.plusSeconds(seconds));
  }

  private long seconds(double hours, String minutesKey, String secondsKey) {
    return Math.round(3600 * hours + 60 * clock(minutesKey, 0) + clock(secondsKey, 0));
  }

  private double clock(String key, double otherwise) {
    return in.number("time_control." + key, domain).orElse(otherwise);
  }

  /** The minutes between two reads of a stream; 0 if it is read only once. */
  public double minutes(int stream) {
    return minutes(stream, "interval");
  }

  /** A stream's "interval", "begin" or "end", which may be given in several units; 0 if unset. */
  double minutes(int stream, String which) {
    String key = "auxinput" + stream + "_" + which;
    double inMinutes = clock(key + "_m", 0) > 0 ? clock(key + "_m", 0) : clock(key, 0);
    return 1440 * clock(key + "_d", 0)
        + 60 * clock(key + "_h", 0)
        + inMinutes
        + clock(key + "_s", 0) / 60;
  }

  /** The hours that one record reaches into. Without an interval, it is used for the whole run. */
  OptionalLong hoursOfARecord(int stream) {
    double minutes = minutes(stream) > 0 ? minutes(stream) : runMinutes().orElse(0.0);
    return minutes > 0 ? OptionalLong.of((int) Math.ceil(minutes / 60)) : OptionalLong.empty();
  }

  /** How many records WRF reads before it opens a stream's next file. */
  public double frames(int stream) {
    return clock("frames_per_auxinput" + stream, 999_999);
  }

  /** The name of a stream's files, with &lt;domain&gt;, &lt;date&gt; and the like in it. */
  public String pattern(boolean aircraft) {
    return aircraft
        ? in.text("time_control.auxinput14_inname", 1).orElse("auxinput14_d<domain>_<date>")
        : in.text("chem.emi_inname", 1).orElse("wrfchemi_d<domain>_<date>");
  }

  /** Such a name as WRF fills it in. {@code date} is laid out as in 2019-07-01_12:00:00. */
  public String fileName(String pattern, String date) {
    String name =
        pattern.replace("<domain>", (domain < 10 ? "0" : "") + domain).replace("<date>", date);
    String[] parts = date.split("[-_:]", -1);
    for (int k = 0; k < PARTS_OF_A_DATE.size(); k++) {
      name = name.replace(PARTS_OF_A_DATE.get(k), parts[k]);
    }
    return in.isTrue("time_control.nocolons") ? name.replace(':', '_') : name;
  }

  /** The domain's e_we or e_sn. Empty if the file does not give that key at all. */
  OptionalDouble points(String key) {
    return in.number("domains." + key, 1).stream()
        .map(given -> in.number("domains." + key, domain).orElse(32))
        .findFirst();
  }

  /**
   * The domain's dx or dy, if the file gives it. WRF derives a nest's from its parent's, whatever
   * the nest's own column says.
   */
  OptionalDouble cellM(String key) {
    OptionalDouble ratio = in.number("domains.parent_grid_ratio", domain);
    int parent = (int) in.number("domains.parent_id", domain).orElse(domain - 1);
    return ratio.isPresent() && parent > 0 && parent < domain
        ? new WrfChemControl(in, parent)
            .cellM(key).stream().map(metres -> metres / ratio.getAsDouble()).findFirst()
        : in.number("domains." + key, domain);
  }
}
