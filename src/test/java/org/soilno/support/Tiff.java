package org.soilno.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;

/** Small GeoTIFF files, written by NGA's library with tags of the test's own. */
public final class Tiff {
  private Tiff() {}

  /** One degree from 60 S to 70 N, north first, with a nodata value of -9999. */
  public static Path globe(
      Path path, int bands, int compression, BiFunction<Integer, double[], Double> valueOfBandAt) {
    Rasters rasters = new Rasters(360, 130, bands, FieldType.FLOAT);
    for (int k = 0; k < 360 * 130 * bands; k++) {
      int x = k % 360;
      int y = k / 360 % 130;
      rasters.setPixelSample(
          k / (360 * 130),
          x,
          y,
          valueOfBandAt.apply(k / (360 * 130), new double[] {69.5 - y, x - 179.5}).floatValue());
    }
    FileDirectory directory = new FileDirectory();
    directory.setImageWidth(360);
    directory.setImageHeight(130);
    directory.setBitsPerSample(Collections.nCopies(bands, 32));
    directory.setSampleFormat(Collections.nCopies(bands, 3));
    directory.setSamplesPerPixel(bands);
    directory.setCompression(compression);
    directory.setPhotometricInterpretation(1);
    directory.setPlanarConfiguration(1);
    directory.setRowsPerStrip(7);
    directory.setModelPixelScale(List.of(1.0, 1.0, 0.0));
    directory.setModelTiepoint(List.of(0.0, 0.0, 0.0, -180.0, 70.0, 0.0));
    directory.setStringEntryValue(FieldTagType.GDAL_NODATA, "-9999");
    directory.setWriteRasters(rasters);
    try {
      TiffWriter.writeTiff(path.toFile(), new TIFFImage(directory));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return path;
  }
}
