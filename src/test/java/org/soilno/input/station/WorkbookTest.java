package org.soilno.input.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.soilno.input.station.Stations.UTC;
import static org.soilno.input.station.Stations.advice;
import static org.soilno.input.station.Stations.explain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;

/**
 * The workbooks are written here as ECMA-376 lays them out, without the library that reads them.
 */
class WorkbookTest {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

  /** The cell styles: general, a date, a time of day, a date with its time, and a percentage. */
  private static final String STYLES =
      "<styleSheet"
          + MAIN
          + "><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy\\ hh:mm'/><numFmt"
          + " numFmtId='165' formatCode='0.0&quot; days&quot;;[Red]0.0'/></numFmts><cellXfs><xf"
          + " numFmtId='165'/><xf numFmtId='14'/><xf numFmtId='20'/><xf numFmtId='164'/><xf"
          + " numFmtId='9'/></cellXfs></styleSheet>";

  @TempDir Path folder;
  private String calculation = "";

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(double value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String sheet(String header, Stream<String> rows) {
    List<String> all =
        Stream.concat(
                Stream.of(
                    Stream.of(header.split(",", -1)).map(WorkbookTest::text).collect(joining())),
                rows)
            .toList();
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    for (int row = 1; row <= all.size(); row++) {
      String[] cells = all.get(row - 1).split("<c ", -1);
      xml.append("<row r='" + row + "'>");
      for (int c = 1; c < cells.length; c++) {
        xml.append("<c r='" + (char) ('@' + c) + row + "' " + cells[c]);
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  private static String links(String links) {
    return "<Relationships xmlns='"
        + SCHEMAS
        + "package/2006/relationships'>"
        + links
        + "</Relationships>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='"
        + id
        + "' Type='"
        + RELATIONS
        + "/"
        + type
        + "' Target='"
        + target
        + "'/>";
  }

  private static String part(String name, String type) {
    return "<Override PartName='/xl/"
        + name
        + "' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml."
        + type
        + "+xml'/>";
  }

  private void save(boolean from1904, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    String names = "";
    String links = link("s", "styles", "styles.xml");
    for (int k = 1; k <= sheets.length; k++) {
      parts.put("xl/worksheets/sheet" + k + ".xml", sheets[k - 1]);
      names += "<sheet name='Site " + k + "' sheetId='" + k + "' r:id='r" + k + "'/>";
      links += link("r" + k, "worksheet", "worksheets/sheet" + k + ".xml");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='"
            + SCHEMAS
            + "package/2006/content-types'>"
            + part("workbook.xml", "sheet.main")
            + part("styles.xml", "styles")
            + "</Types>");
    parts.put("_rels/.rels", links(link("w", "officeDocument", "xl/workbook.xml")));
    parts.put("xl/_rels/workbook.xml.rels", links(links));
    parts.put("xl/styles.xml", STYLES);
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + MAIN
            + " xmlns:r='"
            + RELATIONS
            + "'><workbookPr date1904='"
            + (from1904 ? 1 : 0)
            + "'/><sheets>"
            + names
            + "</sheets>"
            + calculation
            + "</workbook>");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("in.xlsx")))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
  }

  /** 1 June 2021 is day 44,348 of the usual system, and 1,462 less in that of 1904. */
  private String weather(Stations stations, boolean from1904, boolean apart) {
    int first = 44_348 - (from1904 ? 1462 : 0);
    return sheet(
        (apart ? "date,time" : "time") + ",temp (C),rain (mm)",
        IntStream.range(0, Stations.HOURS)
            .mapToObj(stations::hour)
            .map(
                h ->
                    (apart
                            ? number(first + Math.floorDiv(h.index(), 24), 1)
                                + number(h.index() % 24 / 24.0, 2)
                            : number(first + h.index() / 24.0, 3))
                        + number(h.celsius(), 0)
                        + number(h.mm(), 0)));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void datesAndTimesAreReadAsTheyAreShown(boolean from1904, boolean apart) throws IOException {
    Stations stations = new Stations(folder);
    save(from1904, sheet("Notes", Stream.of()), weather(stations, from1904, apart));
    Path namelist = stations.namelistFor("'in.xlsx'", UTC);
    assertThat(stations.assertRead(namelist)).contains("sheet 'Site 2'");
    stations.assertRead(namelist, "station.decimal=comma");
  }

  @Test
  void ofTwoSheetsWithTheColumnsOneMustBeChosen() throws IOException {
    Stations stations = new Stations(folder);
    save(false, weather(stations, false, false), weather(stations, true, false));
    Path namelist = stations.namelistFor("'in.xlsx'", UTC);
    stations.assertRead(namelist, advice(explain(namelist), "sheet"));
    explain(namelist, "station.sheet=Site 3").isRefused("'Site 1', 'Site 2'");
  }

  @Test
  void aFormulaIsItsResultAndAPercentageIsNoPlainNumber() throws IOException {
    Object[] command = {"calibrate", folder.resolve("in.xlsx"), "--slope=0.05", "--category=wheat"};
    Function<String, String> flux =
        cell -> sheet("flux,soil_temp_c", Stream.of(cell + number(0, 0)));
    save(false, flux.apply("<c s='0'><f>2*3</f><v>6</v></c>"));
    assertThat(Cli.soilno(command).succeeds().out()).contains("wheat%a = 6\n");
    save(false, flux.apply("<c s='0'><f>2*3</f><v></v></c>"));
    Cli.soilno(command).isRefused("in.xlsx:2", "never calculated");
    calculation = "<calcPr fullCalcOnLoad='1'/>";
    save(false, flux.apply("<c s='0'><f>2*3</f><v>0</v></c>"));
    Cli.soilno(command).isRefused("never calculated");
    save(false, flux.apply(number(0.25, 4)));
    Cli.soilno(command).isRefused("'25%'");
  }

  @Test
  void aDamagedOrAnOldWorkbookIsRefused() throws IOException {
    Stations stations = new Stations(folder);
    Path namelist = stations.namelistFor("'in.xlsx'", UTC);
    String sheet = weather(stations, false, false);
    Random random = new Random(11);
    for (int trial = 0; trial < 30; trial++) {
      int at = random.nextInt(sheet.length());
      save(false, sheet.substring(0, at) + "<" + sheet.substring(at));
      explain(namelist).isRefused("in.xlsx");
    }
    Path file = folder.resolve("in.xlsx");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));
    explain(namelist).isRefused("damaged");
    Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    explain(namelist).isRefused("Save it as plain .xlsx");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("in.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int k = 0; k <= 256; k++) {
        zip.write(megabyte);
      }
    }
    Cli.soilno("calibrate", file).isRefused("limit of 256 MB");
  }
}
