package org.soilno.tools.init;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.files.TextFiles;
import org.soilno.geo.crs.GridDesc;
import org.soilno.host.model.WrfChemControl;
import org.soilno.input.CamxControl;
import org.soilno.input.ModelNamelist;
import org.soilno.input.Subgrid;
import org.soilno.input.WeatherCatalog;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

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
  void applyTo(
      NamelistDraft draft, WeatherCatalog weather, int domain, String tag, String gridName) {
    camx.map(ModelNamelist::file)
        .or(() -> griddesc)
        .ifPresent(
            file -> {
              draft.set("run", "griddesc", file, "");
              draft.set("run", "grid_name", gridName, "");
            });
    mcip.ifPresent(in -> mcip(in, draft, weather));
    if (mcip.isPresent() || (griddesc.isPresent() && camx.isEmpty())) {
      ModelOutputs.cmaq(
          draft,
          tag,
          mcip.flatMap(ModelFiles::periodOf).or(() -> ModelOutputs.firstMcipFile(weather)));
    }
    camx.ifPresent(
        in -> {
          Optional<TimeSpan> run = CamxControl.period(in);
          period(draft, weather, in, run.map(TimeSpan::start), run.map(TimeSpan::end));
          ModelOutputs.camx(
              draft, tag, (int) in.number("camx_control.time_zone", 1).orElse(0), run);
        });
    wrf.ifPresent(
        in -> {
          WrfChemControl control = new WrfChemControl(in, domain);
          // A record holds for the hour after its time, so the hour of the model's end is enough.
          boolean dated =
              period(
                  draft,
                  weather,
                  in,
                  control.start().map(time -> time.truncatedTo(ChronoUnit.HOURS)),
                  control.end().map(time -> time.truncatedTo(ChronoUnit.HOURS)));
          // Without &chem it is plain WRF's, such as the one that made a CMAQ user's weather.
          if (in.hasGroup("chem") || WrfChemOutput.isChosen(draft)) {
            draft.set(
                "run",
                "control_file",
                in.file(),
                "checked for settings that lose or double the NO");
            WrfChemOutput.fitting(draft, control, dated);
          }
        });
  }

  /** Whether a warning names one of the model's files as its place. */
  boolean isAbout(String warning) {
    return Stream.of(wrf, camx)
        .flatMap(Optional::stream)
        .anyMatch(in -> warning.startsWith(in.file() + ":"));
  }

  private static Optional<TimeSpan> periodOf(ModelNamelist mcip) {
    Function<String, Optional<Instant>> time =
        key -> mcip.text("userdefs." + key, 1).flatMap(Times::parse);
    return time.apply("mcip_start")
        .flatMap(
            start ->
                time.apply("mcip_end")
                    .filter(start::isBefore)
                    .map(end -> new TimeSpan(start, end)));
  }

  /** A period is taken only if the weather holds it. */
  private static boolean period(
      NamelistDraft draft,
      WeatherCatalog weather,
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
          ("%s: its period, %s to %s, is not whole hours within the weather's, so start and end are"
                  + " left unset.")
              .formatted(in.file(), Times.text(start.get()), Times.text(end.get())));
    }
    return held;
  }

  private void mcip(ModelNamelist in, NamelistDraft draft, WeatherCatalog weather) {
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
    period(draft, weather, in, periodOf(in).map(TimeSpan::start), periodOf(in).map(TimeSpan::end));
  }
}
