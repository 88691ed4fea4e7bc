package org.soilno.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Window;
import org.soilno.support.Oracle;

/** Every way of reading a NetCDF-4 variable gives what the HDF5 library gives. */
class AgainstHdf5Test {
  private final Random random = new Random(5);

  @Test
  void randomTypesChunksAndFilters(@TempDir Path folder) throws IOException {
    for (List<String> line : Oracle.ask(folder, "import h5py, netCDF4", 400, "hdf5.py")) {
      double[] want =
          Stream.of(line.get(2).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      String what = line.get(0) + " " + line.get(1);
      try (NcFile file = NcFile.open(folder.resolve(line.get(0)))) {
        Variable variable = file.variable(line.get(1));
        assertThat(file.doubles(variable)).as(what).isEqualTo(want);

        int first = random.nextInt(want.length);
        float[] stretch = new float[1 + random.nextInt(want.length - first)];
        file.read(variable, first, stretch);
        assertValues(what, stretch, want, IntStream.range(first, first + stretch.length));

        if (variable.rank() >= 2) {
          assertPartsOfAPlane(what, file, variable, want);
        }
      }
    }
  }

  private void assertPartsOfAPlane(String what, NcFile file, Variable variable, double[] want) {
    int width = variable.length(-1);
    int height = variable.length(-2);
    int cells = width * height;
    int plane = random.nextInt(want.length / cells);
    int row = random.nextInt(height);
    int column = random.nextInt(width);
    int rows = 1 + random.nextInt(height - row);
    int columns = 1 + random.nextInt(width - column);
    int[] box =
        IntStream.range(0, rows * columns)
            .map(k -> (row + k / columns) * width + column + k % columns)
            .toArray();
    Window window = new Window(column, row, columns, rows, width);

    assertValues(
        what + " box",
        file.readBox(variable, plane, row, column, rows, columns),
        want,
        IntStream.of(box).map(cell -> plane * cells + cell));
    assertValues(
        what + " window",
        new PlaneReader(window, cells, null).read(file, variable, plane),
        want,
        IntStream.of(box).map(cell -> plane * cells + cell));

    // A grid that is flipped, or joined across its seam, has its cells in another order.
    List<Integer> order = new ArrayList<>(IntStream.range(0, cells).boxed().toList());
    Collections.shuffle(order, random);
    assertValues(
        what + " reordered",
        new PlaneReader(window, cells, order.stream().mapToInt(cell -> cell).toArray())
            .read(file, variable, plane),
        want,
        IntStream.of(box).map(cell -> plane * cells + order.get(cell)));
  }

  private static double orNaN(float value) {
    return Packing.isMissing(value) ? Double.NaN : value;
  }

  private static void assertValues(String what, float[] got, double[] all, IntStream places) {
    assertThat(IntStream.range(0, got.length).mapToDouble(i -> orNaN(got[i])).toArray())
        .as(what)
        .isEqualTo(places.mapToDouble(place -> orNaN((float) all[place])).toArray());
  }
}
