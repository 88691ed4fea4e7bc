package org.soilno.netcdf.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;

/** Chunks of single bytes, with the filters of the sample's t2m (deflate) and tp (checksum). */
class FiltersTest {
  private final byte[] values = new byte[100];

  FiltersTest() {
    new Random(1).nextBytes(values);
  }

  /** The stored bytes arrive seven at a time. The shuffle, which is filter 0 of t2m, is skipped. */
  private static byte[] undo(String variable, byte[] stored, int chunkBytes)
      throws DataFormatException {
    try (HdfFile file = new HdfFile(Path.of("src/test/resources/chunked/weather.nc"))) {
      ObjectHeader object =
          ObjectHeader.readObjectHeader(
              file.getHdfBackingStorage(), file.getByPath(variable).getAddress());
      Filters filters =
          new Filters(Hdf5Dataset.filters(object), 1, ByteOrder.BIG_ENDIAN, chunkBytes);
      BitSet skipped = new BitSet();
      skipped.set(0, variable.equals("t2m"));
      Filters.Stored pieces = at -> ByteBuffer.wrap(stored, at, Math.min(7, stored.length - at));
      byte[] result = new byte[chunkBytes];
      filters
          .undo(pieces, stored.length, skipped, new byte[filters.room()])
          .copy(0, chunkBytes, result, 0);
      return result;
    }
  }

  private byte[] deflated() {
    Deflater deflater = new Deflater();
    deflater.setInput(values);
    deflater.finish();
    byte[] bytes = new byte[200];
    int length = deflater.deflate(bytes);
    deflater.end();
    return Arrays.copyOf(bytes, length);
  }

  @Test
  void aStreamIsInflatedPieceByPiece() throws DataFormatException {
    assertThat(undo("t2m", deflated(), 100)).isEqualTo(values);
  }

  @Test
  void aStreamMustEndWithItsOwnChecksum() {
    byte[] cut = Arrays.copyOf(deflated(), deflated().length - 2);
    assertThatThrownBy(() -> undo("t2m", cut, 100)).hasMessageContaining("do not end");
  }

  @Test
  void aChunkMustHaveItsStatedSize() {
    assertThatThrownBy(() -> undo("t2m", deflated(), 101))
        .hasMessageContaining("100 bytes in place of 101");
    assertThatThrownBy(() -> undo("t2m", deflated(), 50)).hasMessageContaining("do not end");
  }

  /** The words 1 and 2 have the sum 3, and their running sums add up to 4. */
  @Test
  void theChecksumNoticesSwappedWords() throws DataFormatException {
    assertThat(undo("tp", HexFormat.of().parseHex("0001000203000400"), 4))
        .containsExactly(0, 1, 0, 2);
    assertThatThrownBy(() -> undo("tp", HexFormat.of().parseHex("0002000103000400"), 4))
        .hasMessageContaining("checksum is wrong");
  }
}
