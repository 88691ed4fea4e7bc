package org.soilno.host.draft;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.files.TextFiles;
import org.soilno.grid.GridDesc;
import org.soilno.input.CamxControl;
import org.soilno.input.Catalog;
import org.soilno.input.ModelNamelist;
import org.soilno.input.Subgrid;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * What the air quality model's own files say that it needs: format, grid, period and file names.
 */
final class ModelFiles {
  private Optional<ModelNamelist> wrf = Optional.empty();
  private Optional<ModelNamelist> mcip = Optional.empty();
  private Optional<ModelNamelist> camx = Optional.empty();
  private Optional<Path> griddesc = Optional.empty();

  /** Takes a file if it is one of the four kinds, which are told by their contents. */
  boolean take(Path file) {
    String text;
    try {
      text = TextFiles.read(file, 4, () -> {});
    } catch (FileException notText) {
      return false;
    }
    Predicate<String> hasGroup =
        name -> Pattern.compile("(?im)^\\s*[&$](" + name + ")\\b").matcher(text).find();
    if (CamxControl.isOne(text)) {
      camx = Optional.of(new ModelNamelist(file));
    } else if (hasGroup.test("time_control|chem")) {
      wrf = Optional.of(new ModelNamelist(file));
    } else if (hasGroup.test("userdefs")) {
      mcip = Optional.of(new ModelNamelist(file));
    } else if (!GridDesc.all(file, text).isEmpty()) {
      griddesc = Optional.of(file);
    } else {
      return false;
    }
    return true;
  }

  /**
   * The grids that the weather may be for, the largest first; one empty name if there is no choice.
   */
  List<String> gridNames() {
    Map<String, GridDesc> grids =
        camx.map(ModelNamelist::file).or(() -> griddesc).map(Subgrid::grids).orElse(Map.of());
    Optional<String> made =
        mcip.flatMap(in -> in.text("userdefs.grdnam", 1)).filter(grids::containsKey);
    return grids.isEmpty()
        ? List.of("")
        : made.map(List::of)
            .orElse(
                grids.values().stream()
                    .sorted(Comparator.comparingLong(g -> -(long) g.columns() * g.rows()))
                    .map(GridDesc::name)
                    .toList());
  }

  /** {@code tag} tells this domain's files from those of the others, and may be empty. */
  void applyTo(Draft draft, Catalog weather, int domain, String tag, String gridName) {
    camx.map(ModelNamelist::file)
        .or(() -> griddesc)
        .ifPresent(
            file -> {
              draft.set("run", "griddesc", file, "");
              draft.set("run", "grid_name", gridName, "");
            });
    mcip.ifPresent(in -> mcip(in, draft, weather));
    if (mcip.isPresent() || (griddesc.isPresent() && camx.isEmpty())) {
      draft.output(
          "cmaq",
          "soil_no" + tag + "_%Y%m%d.nc",
          "inline BEIS and MEGAN emit soil NO too: see docs/cmaq.md");
    }
    camx.ifPresent(in -> camx(in, draft, weather, tag));
    wrf.ifPresent(in -> wrfChem(in, draft, weather, domain));
  }

  /** A period is taken only if the weather holds it. */
  private static boolean period(
      Draft draft,
      Catalog weather,
      ModelNamelist in,
      Optional<Instant> start,
      Optional<Instant> end) {
    if (start.isEmpty() || end.isEmpty() || draft.has("run", "start")) {
      return draft.has("run", "start");
    }
    boolean held =
        !start.get().isBefore(weather.times().first())
            && !end.get().isAfter(weather.times().last())
            && start.get().isBefore(end.get())
            && start.get().getEpochSecond() % 3600 == 0
            && end.get().getEpochSecond() % 3600 == 0;
    if (held) {
      draft.set("run", "start", start.get(), "as in " + in.file().getFileName());
      draft.set("run", "end", end.get(), "");
    } else {
      draft.warn(
          in.file()
              + ": its period, "
              + Times.text(start.get())
              + " to "
              + Times.text(end.get())
              + ", is not whole hours within the weather's, so start and end are left unset.");
    }
    return held;
  }

  private void mcip(ModelNamelist in, Draft draft, Catalog weather) {
    if (weather.kind().equals("WRF")) {
      double btrim = in.number("userdefs.btrim", 1).orElse(5);
      draft.set("run", "btrim", btrim, "as in " + in.file().getFileName());
      if (btrim < 0) {
        for (String key : List.of("x0", "y0", "ncolsin", "nrowsin")) {
          draft.set("run", key.replace("sin", "s"), in.required("windowdefs." + key, 1), "");
        }
      }
      in.number("userdefs.wrf_lc_ref_lat", 1).stream()
          .filter(lat -> lat > -999)
          .forEach(lat -> draft.set("run", "wrf_lc_ref_lat", lat, ""));
    }
    if (!draft.has("run", "grid_name")) {
      in.text("userdefs.grdnam", 1).ifPresent(name -> draft.set("run", "grid_name", name, ""));
    }
    period(
        draft,
        weather,
        in,
        in.text("userdefs.mcip_start", 1).flatMap(Times::parse),
        in.text("userdefs.mcip_end", 1).flatMap(Times::parse));
  }

  private static Optional<Instant> instant(double year, double month, double day, double hour) {
    return Times.parse((int) year + "-" + (int) month + "-" + (int) day)
        .map(midnight -> midnight.plusSeconds(Math.round(hour * 3600)));
  }

  private static void camx(ModelNamelist in, Draft draft, Catalog weather, String tag) {
    double hoursWest = in.number("camx_control.time_zone", 1).orElse(0);
    Function<String, Optional<Instant>> utc =
        key -> {
          double[] date =
              IntStream.rangeClosed(1, 4)
                  .mapToDouble(k -> in.number("camx_control." + key, k).orElse(0))
                  .toArray();
          return instant(
              date[0],
              date[1],
              date[2],
              Math.floor(date[3] / 100) + date[3] % 100 / 60 + hoursWest);
        };
    period(draft, weather, in, utc.apply("start_date_hour"), utc.apply("end_date_hour"));
    draft.set(
        draft.output(
            "camx",
            "soil_no_camx" + tag + "_%Y%m%d.nc",
            "add it to Emiss_Grid; BEIS and MEGAN files hold soil NO too"),
        "time_zone",
        hoursWest,
        "");
    if (in.number("camx_control.ems_input_frequency", 1).orElse(60) != 60) {
      draft.warn(
          in.place("camx_control.ems_input_frequency")
              + ": Ems_Input_Frequency must be 60, since the files hold moles per hour.");
    }
  }

  private static void wrfChem(ModelNamelist in, Draft draft, Catalog weather, int domain) {
    Function<String, OptionalDouble> clock = key -> in.number("time_control." + key, domain);
    Function<String, Optional<Instant>> date =
        end ->
            instant(
                clock.apply(end + "_year").orElse(0),
                clock.apply(end + "_month").orElse(0),
                clock.apply(end + "_day").orElse(0),
                clock.apply(end + "_hour").orElse(0));
    Optional<Instant> start = date.apply("start");
    double runHours =
        24 * in.number("time_control.run_days", 1).orElse(0)
            + in.number("time_control.run_hours", 1).orElse(0);
    // WRF's run_days and run_hours win over its end date.
    Optional<Instant> end =
        runHours > 0 && domain == 1
            ? start.map(t -> t.plusSeconds(Math.round(runHours * 3600)))
            : date.apply("end");
    boolean dated = period(draft, weather, in, start, end);
    int style = (int) in.number("chem.io_style_emissions", 1).orElse(1) == 2 ? 2 : 1;
    double frames = clock.apply("frames_per_auxinput5").orElse(1);
    String stamp = "%Y-%m-%d_%H:00:00";
    if (frames == 24 && start.filter(t -> Times.utc(t).getHour() != 0).isEmpty()) {
      stamp = "%Y-%m-%d_00:00:00";
    } else if (frames > 1
        && dated
        && start.isPresent()
        && end.isPresent()
        && frames >= (double) Duration.between(start.get(), end.get()).toHours()) {
      stamp = Times.utc(start.get()).toString().replace('T', '_') + ":00";
    } else if (style == 2 && (frames != 1 || clock.apply("frames_per_auxinput5").isEmpty())) {
      draft.warn(
          in.place("time_control.frames_per_auxinput5")
              + ": set frames_per_auxinput5 = 1, since each file will hold one hour.");
    }
    String name =
        style == 1
            ? "wrfchemi_%Hz_d<domain>"
            : in.text("chem.emi_inname", 1)
                .orElse("wrfchemi_d<domain>_<date>")
                .replace("<date>", stamp);
    name = name.replace("<domain>", (domain < 10 ? "0" : "") + domain);
    boolean noColons =
        in.text("time_control.nocolons", 1).filter(flag -> flag.matches("(?i)\\.?t.*")).isPresent();
    String output = draft.output("wrfchem", noColons ? name.replace(':', '_') : name, "");
    draft.set(output, "io_style_emissions", style, "");
    draft.set(output, "kemit", in.number("chem.kemit", 1).orElse(9), "");
    draft.suggest(
        output,
        "add_to",
        "anthropogenic/" + (noColons ? name.replace(':', '_') : name),
        "WRF-Chem has one stream for all NO");
    double minutes =
        clock.apply("auxinput5_interval_m").orElse(0)
            + clock.apply("auxinput5_interval").orElse(0)
            + 60 * clock.apply("auxinput5_interval_h").orElse(0);
    if (minutes != 0 && minutes != 60) {
      draft.warn(
          in.file()
              + ": emissions are read every "
              + Text.number(minutes)
              + " minutes, and these are hourly. Set auxinput5_interval_m = 60, or use add_to on"
              + " your own files.");
    }
    double biogenic = in.number("chem.bio_emiss_opt", domain).orElse(0);
    if (biogenic > 0 && !(biogenic == 3 && in.number("chem.chem_opt", domain).orElse(0) == 114)) {
      draft.warn(
          in.place("chem.bio_emiss_opt")
              + ": bio_emiss_opt = "
              + Text.number(biogenic)
              + " emits soil NO of its own in domain "
              + domain
              + ", which would count twice. See docs/wrfchem.md.");
    }
  }
}
