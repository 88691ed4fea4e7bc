package org.soilno.input.maps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.Tiff;

/** emep_simple's flux is linear in its deposition, so it shows what was read from a map. */
class GeoTiffTest {
  @TempDir Path folder;

  private double[] flux(String... overrides) {
    return Cli.output(
            Cf.namelist(folder, "&soil_no scheme = 'emep_simple' /", Cf.air(2, 0, 1)),
            folder,
            overrides)
        .values("NO");
  }

  private static double slope(double lat, double lon) {
    return 100 + 10 * Math.abs(lat) + Math.abs(lon);
  }

  private double[] fromNetcdf() {
    Cf.map("kg N ha-1 yr-1", GeoTiffTest::slope).save(folder.resolve("map.nc"));
    return flux("soil_no.deposition_kg_n_ha=" + folder.resolve("map.nc:V"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void aTiffEqualsTheSameMapInNetcdf(int compression) {
    Path map =
        Tiff.globe(
            folder.resolve("map.tif"), 2, compression, (band, at) -> band * slope(at[0], at[1]));
    Nc.assertClose(flux("soil_no.deposition_kg_n_ha=" + map + ":2"), fromNetcdf(), 1e-6);
    Cli.soilno("check", folder.resolve("case.nml"), "--set=soil_no.deposition_kg_n_ha=" + map)
        .isRefused("single two-dimensional map", "Name a band from 1 to 2");
    assertThat(
            Cli.soilno(
                    "check",
                    folder.resolve("case.nml"),
                    "--set=soil_no.deposition_kg_n_ha=" + map + ":2")
                .succeeds()
                .out())
        .contains("has no units, and is taken as kg N ha-1 yr-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gdal_translate -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co"
            + " BLOCKYSIZE=32 | 1e-6",
        "gdal_translate -co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Int16 -scale 0 1000 0 2000"
            + " -a_scale 0.5 -co ENDIANNESS=BIG | 1e-6",
        "gdal_translate -co COMPRESS=PACKBITS -co BIGTIFF=YES -ot Float64 -mo AREA_OR_POINT=Point |"
            + " 1e-6",
        "gdal_translate -of COG -co COMPRESS=LZW | 1e-6",
        "gdalwarp -et 0 -t_srs EPSG:3035 -te 4100000 1700000 4600000 2200000 -tr 500 500 | 2e-4",
        "gdalwarp -et 0 -t_srs EPSG:32632 -te 400000 4300000 800000 4700000 -tr 500 500 | 2e-4",
        "gdalwarp -et 0 -t_srs '+proj=aea +lat_0=23 +lon_0=5 +lat_1=29.5 +lat_2=45.5 +datum=WGS84'"
            + " -te 200000 1800000 700000 2300000 -tr 500 500 | 2e-4",
        "gdalwarp -et 0 -t_srs '+proj=sinu +R=6371007.181' -te 600000 4300000 1100000 4700000 -tr"
            + " 500 500 | 2e-4"
      })
  void whatGdalWritesReadsTheSame(String command, double tolerance) throws Exception {
    Tiff.globe(folder.resolve("plain.tif"), 1, 1, (band, at) -> slope(at[0], at[1]));
    gdal("gdal_translate -a_srs EPSG:4326 plain.tif in.tif && " + command + " in.tif map.tif");
    Nc.assertClose(
        flux("soil_no.deposition_kg_n_ha=" + folder.resolve("map.tif")), fromNetcdf(), tolerance);
  }

  /** Some programs leave out a strip's end code. A strip that lacks values is another matter. */
  @Test
  void aStripWithoutItsEndCodeIsReadInSilence() throws Exception {
    Tiff.globe(folder.resolve("plain.tif"), 1, 1, (band, at) -> slope(at[0], at[1]));
    Launch.tool(
        folder,
        "gdal_translate -co COMPRESS=LZW -co BLOCKYSIZE=130 -co ENDIANNESS=LITTLE plain.tif"
            + " map.tif");
    Path map = folder.resolve("map.tif");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(map)).order(ByteOrder.LITTLE_ENDIAN);
    int entry = bytes.getInt(4) + 2;
    while (bytes.getShort(entry) != 279) {
      entry += 12; // until the tag that gives the strip's length
    }
    int length = bytes.getInt(entry + 8);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler listener = new StreamHandler(log, new SimpleFormatter());
    Logger.getLogger("").addHandler(listener);
    try {
      Files.write(map, bytes.putInt(entry + 8, length - 1).array());
      Nc.assertClose(flux("soil_no.deposition_kg_n_ha=" + map), fromNetcdf(), 1e-6);
      Files.write(map, bytes.putInt(entry + 8, length - 100).array());
      Cli.run(folder.resolve("case.nml"), "soil_no.deposition_kg_n_ha=" + map).isRefused("map.tif");
    } finally {
      Logger.getLogger("").removeHandler(listener);
      listener.close();
    }
    assertThat(log.toString(UTF_8)).doesNotContain("mil.nga");
  }

  @Test
  void anUnknownCompressionHasACureThatWorks() throws Exception {
    Tiff.globe(folder.resolve("plain.tif"), 1, 1, (band, at) -> slope(at[0], at[1]));
    gdal("gdal_translate -co COMPRESS=ZSTD plain.tif map.tif");
    double[] expected = fromNetcdf();
    Cli.Result refusal =
        Cli.run(
            folder.resolve("case.nml"), "soil_no.deposition_kg_n_ha=" + folder.resolve("map.tif"));
    refusal.isRefused("map.tif", "compression");
    gdal(refusal.err().substring(refusal.err().indexOf("gdal_translate")));
    Nc.assertClose(flux("soil_no.deposition_kg_n_ha=" + folder.resolve("NEW.tif")), expected, 1e-6);
  }

  @Test
  void aBlockPastTheHeapIsRefusedAtOnce() throws Exception {
    gdal(
        "gdal_create -outsize 40000 40000 -a_ullr 0 50 20 30 -co COMPRESS=DEFLATE -co TILED=YES -co"
            + " BLOCKXSIZE=16384 -co BLOCKYSIZE=16384 -co SPARSE_OK=YES map.tif");
    flux();
    Cli.run(folder.resolve("case.nml"), "soil_no.deposition_kg_n_ha=" + folder.resolve("map.tif"))
        .isRefused("too much for the memory", "TILED=YES");
  }

  private void gdal(String command) throws Exception {
    assumeTrue(Files.exists(Path.of("/usr/bin/gdal_translate")), "GDAL is absent");
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    byte[] whole =
        Files.readAllBytes(Tiff.globe(folder.resolve("map.tif"), 1, 8, (band, at) -> 5.0));
    flux();
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 120; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(Math.min(bytes.length, 450))] = (byte) random.nextInt();
      Files.write(folder.resolve("map.tif"), bytes);
      Cli.Result result =
          Cli.soilno(
              "check",
              folder.resolve("case.nml"),
              "--set=soil_no.deposition_kg_n_ha=" + folder.resolve("map.tif"));
      if (result.status() != 0) {
        result.isRefused("map.tif");
        refused++;
      }
    }
    assertThat(refused).isBetween(10, 110);
  }
}
