package org.soilno.tools.init;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.soilno.input.CamxControl;
import org.soilno.input.WeatherCatalog;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The output groups of a draft, with files that fit each model's own run. */
final class ModelOutputs {
  private ModelOutputs() {}

  /** The first output, where no file of a model says more than the user's format does. */
  static void plain(NamelistDraft draft, WeatherCatalog weather, int domain, String tag) {
    String format =
        WrfChemOutput.isChosen(draft) ? "wrfchem" : draft.word("output", "format").orElse("cf");
    switch (format) {
      case "cmaq" -> cmaq(draft, tag, firstMcipFile(weather));
      case "camx" -> draft.set(draft.output(format), "file", camxName(tag, "%Y%m%d"), "");
      case "wrfchem" -> WrfChemOutput.hourly(draft, domain);
      case "cf" -> {
        String output = draft.output(format);
        draft.set(
            output,
            "format",
            format,
            "or 'cmaq', 'camx', " + (weather.kind().equals("WRF") ? "'wrfchem'" : "'coards'"));
        draft.set(
            output,
            "file",
            "soil_no" + tag + ".nc",
            "beside this namelist; 'soil_no" + tag + "_%Y%m%d.nc' gives daily files");
        draft.set(output, "overlap", false, "daily cf files then share no midnight");
      }
      default ->
          draft.set(
              draft.output(format),
              "file",
              "soil_no" + tag + (format.equals("csv") ? ".csv" : "_%Y%m%d.nc"),
              "");
    }
  }

  /** MCIP's files are mostly cut as CMAQ's days are. */
  static Optional<TimeSpan> firstMcipFile(WeatherCatalog weather) {
    List<Instant> times = weather.weather().get(0).times();
    return Optional.of(new TimeSpan(times.get(0), times.get(times.size() - 1)))
        .filter(span -> weather.kind().equals("MCIP"));
  }

  static void cmaq(NamelistDraft draft, String tag, Optional<TimeSpan> run) {
    String output = draft.output("cmaq");
    draft.set(
        output,
        "file",
        "soil_no" + tag + "_%Y%m%d.nc",
        "inline BEIS and MEGAN emit soil NO too: see docs/cmaq.md");
    run.filter(span -> span.hours() > 0 && span.hours() % 24 == 0)
        .ifPresent(span -> dayStart(draft, output, Times.utc(span.start()).getHour()));
    draft.comment("CMAQ's inline BEIS is scheme = 'beis4' with px = .true. in &beis4.");
  }

  /** Each file that CAMx lists must span its whole run. */
  static void camx(NamelistDraft draft, String domainTag, int hoursWest, Optional<TimeSpan> run) {
    int grid = CamxControl.gridNumber(draft.word("run", "grid_name").orElse(""));
    String tag = domainTag.isEmpty() && grid > 1 ? "_grid" + grid : domainTag;
    String output = draft.output("camx");
    Optional<LocalDateTime> start = run.map(span -> Times.utc(span.start()).minusHours(hoursWest));
    boolean longer = run.filter(span -> span.hours() > 24).isPresent();
    draft.set(
        output,
        "file",
        camxName(
            tag, longer ? DateTimeFormatter.BASIC_ISO_DATE.format(start.orElseThrow()) : "%Y%m%d"),
        "add it to Emiss_Grid; BEIS and MEGAN files hold soil NO too");
    draft.set(output, "time_zone", hoursWest, "");
    start.filter(time -> !longer).ifPresent(time -> dayStart(draft, output, time.getHour()));
  }

  private static String camxName(String tag, String date) {
    return "soil_no_camx" + tag + "_" + date + ".nc";
  }

  static void dayStart(NamelistDraft draft, String output, int hour) {
    if (hour != 0) {
      draft.set(output, "day_start_hour", hour, "as the model's run");
    }
  }
}
