package org.soilno.tools.init;

import static org.soilno.host.model.WrfChemControl.AIRCRAFT;
import static org.soilno.host.model.WrfChemControl.SURFACE;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.soilno.host.model.WrfChemControl;
import org.soilno.spi.Times;

/** The output group for WRF-Chem, with the names and the records that the model asks for. */
final class WrfChemOutput {
  private static final String SURFACE_NAME = "wrfchemi_d<domain>_<date>";
  private static final String AIRCRAFT_NAME = "soil_d<domain>_<date>";
  private static final String HOURLY = "%Y-%m-%d_%H:00:00";

  private final NamelistDraft draft;
  private final String group;
  private final int domain;
  private final boolean aircraft;

  private WrfChemOutput(NamelistDraft draft, int domain) {
    this.draft = draft;
    this.domain = domain;
    group = draft.output("wrfchem");
    aircraft = draft.word(group, "stream").equals(Optional.of("aircraft"));
  }

  /** Whether the user's own settings ask for WRF-Chem's files. */
  static boolean isChosen(NamelistDraft draft) {
    return draft
        .word("output", "format")
        .map("wrfchem"::equals)
        .orElse(draft.has("output", "stream"));
  }

  /** Without the model's namelist, each file holds one hour. */
  static void hourly(NamelistDraft draft, int domain) {
    WrfChemOutput output = new WrfChemOutput(draft, domain);
    String name = output.aircraft ? AIRCRAFT_NAME : SURFACE_NAME;
    output.name(name.replace("<date>", HOURLY));
    output.explain(name);
  }

  /** {@code dated} tells whether the draft has a start and an end. */
  static void fitting(NamelistDraft draft, WrfChemControl wrf, boolean dated) {
    new WrfChemOutput(draft, wrf.domain()).fit(wrf, dated);
  }

  private void fit(WrfChemControl wrf, boolean dated) {
    boolean meanDay = !aircraft && wrf.chemOnce("io_style_emissions", 1) == 1;
    String name =
        aircraft
            ? wrf.in().text("time_control.auxinput14_inname", 1).orElse(AIRCRAFT_NAME)
            : wrf.pattern(false);
    String stamp = meanDay ? HOURLY : stamp(wrf, dated);
    name(wrf.fileName(meanDay ? "wrfchemi_%Hz_d<domain>" : name, stamp));
    if (aircraft && wrf.chemOnce("kemit_aircraft", 1) > 1) {
      draft.set(group, "kemit", wrf.chemOnce("kemit_aircraft", 1), "");
    } else if (!aircraft) {
      draft.set(group, "io_style_emissions", meanDay ? 1 : 2, "");
      if (draft.word(group, "add_to").isEmpty()) {
        draft.set(group, "kemit", wrf.chemOnce("kemit", 9), "");
      }
    }
    explain(name);
    int biogenic = wrf.chem("bio_emiss_opt", 0);
    if (biogenic == 1 || biogenic == 2) {
      draft.comment(
          "The model's own soil NO is scheme = '%s'%s"
              .formatted(
                  biogenic == 1 ? "wrfchem_simple" : "wrfchem_beis",
                  wrf.in().number("dynamics.use_theta_m", 1).orElse(1) == 1
                      ? ", but higher, through use_theta_m = 1: see docs/schemes.md."
                      : "."));
    }
  }

  /** WRF names each file for its first record, so the name depends on how many a file has. */
  private String stamp(WrfChemControl wrf, boolean dated) {
    int stream = aircraft ? AIRCRAFT : SURFACE;
    // A stream that has not been set up at all gets hourly files.
    boolean isSetUp =
        wrf.minutes(stream) > 0
            || wrf.in().text("time_control.frames_per_auxinput" + stream, wrf.domain()).isPresent();
    double frames = isSetUp ? wrf.frames(stream) : 1;
    double hours = frames * (wrf.minutes(stream) > 0 ? wrf.minutes(stream) / 60 : 1);
    Optional<LocalDateTime> start = wrf.start().map(Times::utc);
    if (hours == 24) {
      int hour = start.map(LocalDateTime::getHour).orElse(0);
      ModelOutputs.dayStart(draft, group, hour);
      return "%Y-%m-%d_" + twoDigits(hour) + ":00:00";
    }
    boolean holdsTheRun =
        wrf.start()
            .flatMap(
                from ->
                    wrf.end().filter(to -> hours >= (double) Duration.between(from, to).toHours()))
            .isPresent();
    return frames > 1 && dated && holdsTheRun
        ? start.orElseThrow().toString().replace('T', '_') + ":00"
        : HOURLY;
  }

  private void name(String pattern) {
    String name = pattern.replace("<domain>", twoDigits(domain));
    draft.set(group, "file", name, "");
    if (!aircraft) {
      draft.suggest(
          group, "add_to", "anthropogenic/" + name, "this stream carries the anthropogenic NO too");
    }
  }

  private void explain(String name) {
    boolean hourly = draft.word(group, "file").orElse("").contains("%h");
    if (!aircraft) {
      draft.comment(
          "To keep soil NO in files of its own, repeat init with --set "
              + group
              + ".stream=aircraft.");
      return;
    }
    List.of(
            "For the aircraft stream, namelist.input needs these, with a value for each domain"
                + " where WRF wants one:",
            "  in time_control: auxinput14_inname = '" + name + "', io_form_auxinput14 = 2,",
            "                   auxinput14_interval_m = 60, frames_per_auxinput14 = "
                + (hourly ? "1" : "the records in a file"),
            "  in chem:         aircraft_emiss_opt = 1, kemit_aircraft = 1",
            "The mechanisms CBMZ, CB05 and SAPRC99 ignore that stream, and do not say so.")
        .forEach(draft::comment);
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
