package org.soilno.input.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.soilno.input.station.Stations.HEADER;
import static org.soilno.input.station.Stations.STAMP;
import static org.soilno.input.station.Stations.UNITS;
import static org.soilno.input.station.Stations.UTC;
import static org.soilno.input.station.Stations.advice;
import static org.soilno.input.station.Stations.explain;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;

/** Tables of many shapes, each described by the keys of the station group. */
class VocabularyTest {
  @TempDir Path folder;
  private Stations stations;

  @BeforeEach
  void makeStations() {
    stations = new Stations(folder);
  }

  private static String stamp(String pattern, Stations.Hour hour) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(hour.time());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "YEAR,MO,DY,HR | yyyy,M,d,H | time = 'YEAR', 'MO', 'DY', 'HR'",
        "D,M,Y,h,min | d,M,yyyy,H,m | time = 'Y', 'M', 'D', 'h', 'min'",
        "D,M,Y,h | d,M,yyyy,H | time = 'D', 'M', 'Y', 'h', date_order = 'dmy'",
        "Y,MO,D,h | yyyy'.0',M'.0',d'.0',H'.0' | time = 'Y', 'MO', 'D', 'h'",
        "Year,DoY,Hour | yyyy,D,H | time = 'Year', 'DoY', 'Hour'",
        "a,b,c | yyyy,D,Hmm | time = 'a', 'b', 'c'",
        "day,h,m | yyyy-MM-dd,H,m | time = 'day', 'h', 'm'",
        "day,clock,half | yyyy-MM-dd,h:mm,a | time = 'day', 'clock', 'half'",
        "date,hour | yyyy-MM-dd' 00:00:00',H | ``",
        "date,time | yyyyMMdd,Hmmss | ``",
        "MESS_DATUM | yyyyMMddHH | time = 'MESS_DATUM'"
      })
  void aTimeMayBeInAnyColumns(String header, String pattern, String keys) {
    stations.assertRead(
        stations.namelist(
            stations.table(
                header + ",temp (C),rain (mm)", h -> stamp(pattern, h) + "," + h.values()),
            UTC + keys));
  }

  @Test
  void earlyJanuarysDaysOfTheYearNeedAHeaderOrAWord() {
    Stations january = new Stations(folder, "2020-12-31T12:00");
    Function<Stations.Hour, String> row = h -> stamp("yyyy,D,H,", h) + h.values();
    january.assertRead(
        january.namelist(
            january.table("y,jday,h,temp,rain", row), UTC + UNITS + "time = 'y', 'jday', 'h'"));
    Path unnamed =
        january.namelist(
            january.table("", row), UTC + UNITS + "time = 1, 2, 3, air_temperature = 4, rain = 5");
    explain(unnamed).isRefused("is no date and time", "date_order");
    january.assertRead(unnamed, "station.date_order=yd");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void unixTimesAreInUtc(int perSecond) {
    String text =
        stations.table(
            HEADER, h -> h.time().toEpochSecond(ZoneOffset.UTC) * perSecond + "," + h.values());
    stations.assertRead(stations.namelist(text, ""));
    explain(stations.namelist(text, "utc_offset_hours = 1")).isRefused("Remove the setting");
  }

  @Test
  void decimalHoursAreReadButHoursAndMinutesWithAPointAreNot() {
    for (String half : List.of(".5", ".30")) {
      Path namelist =
          stations.namelist(
              stations.table(
                  "Year,DoY,Hour,temp,rain\n-,-,-,degC,mm",
                  h -> stamp("yyyy,D,H", h) + half + "," + h.values()),
              "time = 'Year', 'DoY', 'Hour', utc_offset_hours = 0.5");
      if (half.equals(".5")) {
        stations.assertRead(namelist);
      } else {
        explain(namelist).isRefused("in.csv:3", "0.30");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"   ", ",", ";", "\t"})
  void columnsMayBeGivenByNumber(String separator) {
    Path namelist =
        stations.namelist(
            stations.table(
                "Station 7, near the old mill",
                h ->
                    String.join(
                        separator,
                        stamp("yyyyMMdd", h),
                        stamp("HHmm", h),
                        Double.toString(h.celsius())
                            .replace('.', separator.equals(";") ? ',' : '.'),
                        Double.toString(h.mm()).replace('.', separator.equals(";") ? ',' : '.'),
                        "3")),
            UTC + UNITS + "time = '1', '2', air_temperature = '3', rain = '4'");
    assertThat(stations.assertRead(namelist)).contains("rain from 'column 4', in 'mm', as given");
    explain(namelist, "station.wind_speed=5").isRefused("'column 5'", "5.0");
    stations.assertRead(namelist, "station.wind_speed=column 5", "station.soil_moisture=5");
  }

  @Test
  void aRowCutAtBlanksMustHaveEveryCell() {
    String text =
        stations.table(
            "Made at the time of the rain\n# date time temp (C) rain (mm)",
            h -> h.plain().replace(",", "  "));
    stations.assertRead(stations.namelist(text, UTC));
    explain(stations.namelist(text.replaceFirst("(06-02 05:00) +\\S+", "$1"), UTC))
        .isRefused("in.csv:32", "has 3 cells");
  }

  @Test
  void tenthsAndTracesAndBlanksAreRead() {
    Path namelist =
        stations.namelist(
            stations.table(
                "# STN,YYYYMMDD,HH,T,RH",
                h ->
                    "260,"
                        + h.time().minusHours(1).format(DateTimeFormatter.BASIC_ISO_DATE)
                        + ","
                        + (h.time().minusHours(1).getHour() + 1)
                        + ","
                        + Math.round(10 * h.celsius())
                        + ","
                        + (h.index() == 5
                            ? "-1"
                            : h.mm() == 0 ? "" : Long.toString(Math.round(10 * h.mm())))),
            UTC
                + "air_temperature = 'T', air_temperature_units = '0.1 degC', rain = 'RH',"
                + " rain_units = '0.1 mm'");
    explain(namelist, advice(explain(namelist), "no_rain"))
        .isRefused("If a blank cell means no rain, set no_rain = '-1', ''");
    stations.assertRead(namelist, "station.no_rain='-1', ''");
  }

  @ParameterizedTest
  @CsvSource({"mm/s, 3600", "m, 1000", "in, 25.4", "kg m-2 s-1, 3600", "mm/day, 0.0416666667"})
  void rainMayBeInAnyUnit(String unit, double mm) {
    stations.assertRead(
        stations.namelist(
            stations.table(
                "time,temp,rain",
                h -> STAMP.format(h.time()) + "," + (h.celsius() * 1.8 + 32) + "," + h.mm() / mm),
            UTC + "air_temperature_units = 'F', rain_units = '" + unit + "'"));
  }

  @Test
  void aNamesEndingIsNoMoreThanAnAssumption() {
    for (String header : List.of("time,Tair_f,rain (mm)", "time,TempF,rain (mm)")) {
      Path flagged = stations.namelist(stations.table(header, Stations.Hour::plain), UTC);
      stations.assertRead(flagged, advice(explain(flagged), "air_temperature_units"));
    }
    explain(stations.namelist(stations.table("time,temp (C),precip_m", Stations.Hour::plain), UTC))
        .isRefused("rain_units", "a unit or a flag");
    assertThat(
            stations.assertRead(
                stations.namelist(
                    stations.table("time,T_2_C,rain_mm", Stations.Hour::plain),
                    UTC + "air_temperature = 'T_2_C'")))
        .contains("does not state the unit of 'T_2_C'", "rain_units = 'mm'");
    assertThat(
            stations.assertRead(
                stations.namelist(
                    stations.table("time,Temp °C,Rain in mm", Stations.Hour::plain), UTC)))
        .doesNotContain("does not state");
    explain(
            stations.namelist(
                stations.table(HEADER, Stations.Hour::plain), UTC + "rain_units = 'in'"))
        .isRefused("contradicts the header 'rain (mm)'");
  }

  @Test
  void initLeavesAnUnknownUnitOpen() {
    stations.namelist(
        stations.table("Y,M,D,H,t2m,tp", h -> stamp("yyyy,M,d,H,", h) + h.values()), "");
    Cli.Result result =
        Cli.soilno(
                "init",
                folder.resolve("in.csv"),
                "--set=station.time=Y,M,D,H",
                "--set=station.rain=tp")
            .succeeds();
    assertThat(result.out())
        .contains("! rain_units = '?'", "! air_temperature_units = '?'")
        .doesNotContain("'mm'");
    assertThat(result.err()).contains("air_temperature_units, rain_units");
  }

  @Test
  void oneOfSeveralStationsIsChosen() {
    Path namelist =
        stations.namelist(
            stations.table(
                "rh,station," + HEADER,
                h ->
                    h.index()
                        + ",A,"
                        + h.plain()
                        + "\n"
                        + (h.index() + 1)
                        + ",B,"
                        + STAMP.format(h.time())
                        + ",9,1"),
            UTC);
    assertThat(stations.assertRead(namelist, advice(explain(namelist), "where")))
        .contains("where station=A");
    explain(namelist, "station.where=station=C").isRefused("station holds 'A', 'B'");
    explain(namelist, "station.where=site=A").isRefused("the headers 'rh', 'station'");
  }

  @Test
  void fieldsMayComeInSeparateFiles() {
    Cli.write(
        folder.resolve("air.txt"),
        stations.table("time;TT", h -> STAMP.format(h.time()) + ";" + h.celsius()));
    Cli.write(
        folder.resolve("rain.txt"),
        stations.table(
            "time;R1",
            h ->
                STAMP.format(h.time().minusMinutes(30))
                    + ";"
                    + h.mm() / 4
                    + "\n"
                    + STAMP.format(h.time())
                    + ";"
                    + h.mm() * 3 / 4));
    Path namelist =
        stations.namelistFor(
            "'rain.txt', 'air.txt'", UTC + UNITS + "air_temperature = 'TT', rain = 'R1'");
    stations.assertRead(namelist);
    explain(namelist, "station.soil_moisture=BF10").isRefused("'BF10'", "the headers 'time', 'R1'");
  }

  @Test
  void openMeteoNeedsNoSetting() {
    String title = "latitude,longitude,utc_offset_seconds,timezone\n45.0,8.0,7200,Europe/Rome\n\n";
    String daily = "\ntime,temperature_2m_max (°C)\n2021-06-01,26\n";
    Cli.write(
        folder.resolve("in.csv"),
        stations.table(
                title + "time,temperature_2m (°C),precipitation (mm),rain (mm)",
                h -> h.time().plusHours(2) + "," + h.values() + ",0")
            + daily);
    assertThat(
            stations.assertRead(
                Cli.write(
                    folder.resolve("case.nml"),
                    "&run met_files = 'in.csv' / &station cover = 'grassland' /")))
        .contains("UTC+02:00", "another table starts here");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "TA_PI_F,P_PI_F | ``",
        "TA_ERA,P_RAIN_2_1_1 | air_temperature = 'TA_ERA', rain = 'P_RAIN_2_1_1'"
      })
  void aTowersLayoutPrescribesItsUnits(String names, String keys) {
    Function<Stations.Hour, String> row = h -> stamp("yyyyMMddHHmm,", h) + h.values();
    assertThat(
            stations.assertRead(
                stations.namelist(stations.table("TIMESTAMP_END," + names, row), UTC + keys)))
        .contains("in 'C', as its layout prescribes");
    explain(stations.namelist(stations.table("TIMESTAMP," + names, row), UTC + keys))
        .isRefused(names.split(",", -1)[0]);
  }

  @Test
  void aLoggersRowOfUnitsAndItsHeadersClockCount() {
    stations.assertRead(
        stations.namelist(
            stations.table(
                "TOA5,CR1000\n"
                    + "\"Date Time, GMT-05:00\",AirTC_Avg,Rain_mm_Tot\n"
                    + "TS,Deg C,mm\n"
                    + ",Avg,Tot",
                h -> STAMP.format(h.time().minusHours(5)) + "," + h.values()),
            ""));
  }

  @Test
  void aColumnThatIsNotFoundGetsTheListOfHeaders() {
    String text = stations.table("A title\nwhen,warmth,wet", Stations.Hour::plain);
    explain(stations.namelist(text, UTC))
        .isRefused("Line 2 has the headers 'when', 'warmth', 'wet'", "time = 'HEADER'");
    explain(stations.namelist(text, UTC + "time = 'when'"))
        .isRefused("'warmth', 'wet'", "air_temperature = 'HEADER'");
    explain(stations.namelist(text, UTC + "time = 'when', air_temperature = 'warmth'"))
        .isRefused("'wet'", "name its column as rain");
  }

  @Test
  void aTablePastTheLimitIsRefusedUnread() throws IOException {
    Path namelist = stations.namelist(stations.table(HEADER, Stations.Hour::plain), UTC);
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("in.csv").toFile(), "rw")) {
      file.setLength((250L << 20) + 1);
    }
    explain(namelist).isRefused("limit of 250 MB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "y d h a b | yyyy D Hmm | time = 'y', 'd', 'h', air_temperature = 'a', rain = 'b',"
            + " rain_accumulation = 'daily'",
        "`` | yyyy M d H | time = 1, 2, 3, 4, air_temperature = 5, rain = 6, off_step_rows = 'skip'"
      })
  void aMangledTableIsReadOrRefusedButNeverCrashes(String header, String pattern, String keys) {
    String text =
        stations.table(
            header,
            h ->
                h.index() > 40
                    ? ""
                    : stamp(pattern, h)
                        + " "
                        + h.celsius()
                        + " "
                        + stations.total(h.index(), 24, 0));
    Random random = new Random(pattern.length());
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      StringBuilder mangled = new StringBuilder(text);
      for (int change = random.nextInt(3); change >= 0; change--) {
        mangled.insert(
            random.nextInt(trial % 2 == 0 ? 60 : text.length()),
            "0919;,.:e-\"\n #(".charAt(random.nextInt(15)));
      }
      Cli.Result result =
          explain(
              stations.namelist(mangled.toString(), "time_zone = 'Asia/Beirut', " + UNITS + keys));
      if (result.status() != 0) {
        result.isRefused("in.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(30, 149);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Rain 1/100 in",
        "Rain tenths mm",
        "Rain .01 in",
        "Rain 0,1 mm",
        "Rain (mm, tenths)",
        "Rain (mm) (0.1)"
      })
  void aScaleBesideAUnitIsNeverDropped(String header) {
    String text =
        stations.table(
            "time;temp (C);" + header,
            h -> STAMP.format(h.time()) + ";" + h.celsius() + ";" + h.mm() * 10);
    Path namelist = stations.namelist(text, UTC + "rain = '" + header + "'");
    explain(namelist).isRefused("rain_units");
    stations.assertRead(namelist, "station.rain_units=0.1 mm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "temp (C),rain (mm),Rain_24hr_Tot,wind_speed,wind_kt | TS,,,,",
        "temp (C),rain (mm),temperature_2m,rain_m,c | UTC+0,-----,-----,-,-",
        "\"Temp, °C (LGR S/N: 1)\",Rain_mm_Tot,Rain_mm_2_Tot,b,c | ,,mm,mm,"
      })
  void otherColumnsAndRowsUnderTheHeaderDoNoHarm(String names, String second) {
    stations.assertRead(
        stations.namelist(
            stations.table("time," + names + "\n" + second, h -> h.plain() + ",7,7,7"), UTC));
  }

  @Test
  void aSettingThatContradictsARowOfUnitsIsWarnedOf() {
    assertThat(
            stations.assertRead(
                stations.namelist(
                    stations.table("time,temp,rain\n,C,in", Stations.Hour::plain), UTC + UNITS)))
        .contains("says that 'rain' is in in");
  }

  @Test
  void aDayOfTheYearMayHaveDecimalsAndAnHourOnlyItsLetter() {
    stations.assertRead(
        stations.namelist(
            stations.table(
                "y,doy,temp,rain", h -> "2021," + (152 + h.index() / 24.0) + "," + h.values()),
            UTC + UNITS + "time = 'y', 'doy'"));
    stations.assertRead(
        stations.namelist(
            stations.table(
                "date,time,temp,rain",
                h -> stamp("yyyy-MM-dd,h:mm a", h).replace("M", "") + "," + h.values()),
            UTC + UNITS));
  }

  /** 0.9 MJ m-2 in half an hour is 500 W m-2. */
  @Test
  void sunshineMayBeTheEnergyOfARow() {
    String text =
        HEADER
            + ",solar (MJ/m2)\n"
            + "2021-06-01 12:00,9,0,0.9\n"
            + "2021-06-01 12:30,9,0,0.9\n"
            + "2021-06-01 13:00,9,0,0.9";
    Path namelist =
        stations.namelist(
            text, UTC + "soil_moisture = 0.2, porosity = 0.4, leaf_area = 1, wind_speed = 2");
    assertThat(explain(namelist, "soil_no.scheme=bdsnp").succeeds().out()).contains(",500,");
  }

  /** The steps, the mean air in C and the rain in mm were worked out with pandas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "aorc.csv | 720 | 3.3974 | 101.517 | air_temperature = 'TMP_2maboveground',"
            + " air_temperature_units = 'K', rain = 'precip_rate', rain_units = 'mm/s'",
        "de_bilt.txt | 8784 | 10.8965 | 932.4 | air_temperature = 'T', air_temperature_units = '0.1"
            + " C', rain = 'RH', rain_units = '0.1 mm', no_rain = '-1'",
        "laguardia.csv | 1487 | 25.1064 | 278.384 | air_temperature = 'tmpf', air_temperature_units"
            + " = 'F', rain = 'p01i', rain_units = 'in', off_step_rows = 'skip', fill_gaps_hours ="
            + " 1"
      })
  void realFilesAreReadUnedited(String name, int steps, double celsius, double mm, String keys) {
    Path namelist =
        stations.namelistFor("'" + Cli.shared("data/stations/" + name) + "'", UTC + keys);
    List<String[]> rows =
        explain(namelist)
            .succeeds()
            .out()
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSize(steps);
    assertThat(
            rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).average().orElseThrow()
                - 273.15)
        .isCloseTo(celsius, within(1e-3));
    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).sum())
        .isCloseTo(mm, within(1e-2));
  }
}
