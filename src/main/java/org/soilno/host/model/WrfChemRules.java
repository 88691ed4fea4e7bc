package org.soilno.host.model;

import static org.soilno.host.model.WrfChemControl.AIRCRAFT;
import static org.soilno.host.model.WrfChemControl.SURFACE;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** The settings of namelist.input that lose or double the NO. wrf.exe reports success with most. */
final class WrfChemRules {
  /**
   * The chem_opt of CBMZ, CBM4, CB05 and SAPRC99, whose emission routines have no aircraft term.
   */
  private static final Set<Integer> WITHOUT_AIRCRAFT =
      Set.of(
          5, 6, 7, 8, 9, 10, 30, 31, 32, 33, 34, 35, 110, 120, 131, 132, 170, 195, 198, 203, 204,
          501, 502, 503, 504);

  private static final Set<Integer> EMISS_OPT_WITHOUT_NO = Set.of(0, 6, 16, 17);
  private static final int T1_MOZCART = 114;

  private final WrfChemControl wrf;
  private final Output output;
  private final boolean aircraft;
  private final String ofDomain;

  WrfChemRules(WrfChemControl wrf, Output output) {
    this.wrf = wrf;
    this.output = output;
    aircraft = output.settings().get(OutputSettings.STREAM).equals("aircraft");
    ofDomain = " in domain " + wrf.domain();
  }

  List<String> warnings() {
    return Rule.warnings(
        wrf.in(),
        Stream.of(
                ofTheStream(aircraft ? AIRCRAFT : SURFACE),
                aircraft ? ofAircraft() : ofSurface(),
                ofChemistry())
            .flatMap(List::stream)
            .toList());
  }

  private List<Rule> ofTheStream(int stream) {
    String form = "io_form_auxinput" + stream;
    String interval = "auxinput" + stream + "_interval_m";
    String frames = "frames_per_auxinput" + stream;
    double minutes = wrf.minutes(stream);
    long wantedMinutes = 60 * (output.isMeanDay() ? 12 / records() : output.recordHours());
    double read = wrf.frames(stream).orElse(Double.MAX_VALUE);
    // The run's last instant may have a file of its own, which the model does not need.
    boolean oneFile =
        output.files().size() == 1
            || (output.files().size() == 2
                && records() > 1
                && output.files().get(1).times().size() == 1);
    return List.of(
        new Rule(
            "time_control." + form,
            wrf.in().number("time_control." + form, 1).orElse(0) == 0,
            form
                + " is not set, so WRF-Chem reads no NO, and does not say so. Set "
                + form
                + " = 2."),
        new Rule(
            "time_control." + interval,
            minutes != wantedMinutes,
            (minutes == 0
                    ? "no interval is set" + ofDomain + ", so WRF-Chem keeps the first hour's NO"
                    : "emissions are read every "
                        + Text.number(minutes)
                        + " minutes"
                        + ofDomain
                        + ", which is not the files' interval")
                + ". Set "
                + interval
                + " = "
                + wantedMinutes
                + (minutes > 0 && !aircraft ? ", or use add_to on your own files." : ".")),
        new Rule(
            "time_control." + frames,
            !output.isMeanDay() && (oneFile ? read < records() - 1 : read != records()),
            "a file holds "
                + records()
                + " record(s), and WRF-Chem would look for another number"
                + ofDomain
                + ". Set "
                + frames
                + " = "
                + records()
                + "."));
  }

  private int records() {
    return output.files().get(0).times().size();
  }

  private List<Rule> ofSurface() {
    int style = output.isMeanDay() ? 1 : 2;
    int emissOpt = wrf.chem("emiss_opt", 0);
    return List.of(
        new Rule(
            "chem.io_style_emissions",
            wrf.chemOnce("io_style_emissions", 1) != style,
            "these files are of another style than WRF-Chem would read. Set io_style_emissions = "
                + style
                + "."),
        new Rule(
            "chem.emiss_opt",
            EMISS_OPT_WITHOUT_NO.contains(emissOpt),
            "emiss_opt = "
                + emissOpt
                + " has no NO"
                + ofDomain
                + ", and WRF-Chem does not say so. Choose the emiss_opt of your mechanism."),
        levels("kemit", 9));
  }

  private List<Rule> ofAircraft() {
    int mechanism = wrf.chem("chem_opt", 0);
    Instant first = output.files().get(0).times().get(0);
    return List.of(
        new Rule(
            "chem.aircraft_emiss_opt",
            wrf.chem("aircraft_emiss_opt", 0) != 1,
            "the aircraft stream is off"
                + ofDomain
                + ", so the NO is lost. Set aircraft_emiss_opt = 1."),
        new Rule(
            "time_control.auxinput14_inname",
            wrf.in().text("time_control.auxinput14_inname", 1).isEmpty(),
            "auxinput14_inname is not set. Give it the name of these files, with <domain> and"
                + " <date>."),
        new Rule(
            "chem.chem_opt",
            WITHOUT_AIRCRAFT.contains(mechanism),
            "chem_opt = "
                + mechanism
                + " ignores the aircraft stream, and does not say so. Remove stream from &output,"
                + " and use add_to."),
        new Rule(
            "time_control.start_hour",
            wrf.start().filter(start -> !start.equals(first)).isPresent(),
            "the model starts at another time than the files, at "
                + Times.text(first)
                + ". WRF-Chem never checks the aircraft stream's times, so set start in &run to the"
                + " model's."),
        levels("kemit_aircraft", 1));
  }

  /** Both programs have the same default. */
  private Rule levels(String key, int usual) {
    Settings settings = output.settings();
    int wanted = wrf.chemOnce(key, usual);
    int written = settings.isSet(OutputSettings.KEMIT) ? settings.get(OutputSettings.KEMIT) : usual;
    return new Rule(
        "chem." + key,
        !settings.isSet(OutputSettings.ADD_TO) && written < wanted,
        key
            + " is "
            + wanted
            + ", and with fewer levels in a file WRF-Chem reads no NO. Set kemit = "
            + wanted
            + " in &output.");
  }

  private List<Rule> ofChemistry() {
    int input = wrf.chem("emiss_inpt_opt", 1);
    int biogenic = wrf.chem("bio_emiss_opt", 0);
    return List.of(
        new Rule(
            "chem.emiss_inpt_opt",
            input == 0 || input == 3,
            "with emiss_inpt_opt = "
                + input
                + ofDomain
                + (input == 0 ? ", WRF-Chem stops" : ", WRF-Chem adds no NO, and does not say so")
                + ". Choose the emiss_inpt_opt of your mechanism, such as 1."),
        new Rule(
            "chem.bio_emiss_opt",
            biogenic > 0 && !(biogenic == 3 && wrf.chem("chem_opt", 0) == T1_MOZCART),
            "bio_emiss_opt = "
                + biogenic
                + " emits soil NO of its own"
                + ofDomain
                + ", which would count twice. See docs/wrfchem.md."));
  }
}
