package org.soilno.netcdf.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.support.Oracle;

/** A file that is given an earlier file's header reads exactly as it does on its own. */
class KnownHeadersTest {
  private final Random random = new Random(Integer.getInteger("seed", 1));

  private static List<List<String>> series(Path folder, int files) throws IOException {
    return Oracle.ask(folder, "import h5py, netCDF4", files, "series.py");
  }

  @Test
  void filesOfASeriesThatDifferInAnyWay(@TempDir Path folder) throws IOException {
    KnownHeaders known = new KnownHeaders();
    Path first = folder;
    for (List<String> line : series(folder, 160)) {
      Path path = folder.resolve(line.get(0));
      first = line.get(1).equals("first") ? path : first;
      Header ofFirst = header(first, known);
      assertThat(reading(path, known)).as(line.toString()).isEqualTo(reading(path, null));
      if (line.get(1).equals("values")) {
        assertThat(header(path, known)).as(line + " is decoded only once").isSameAs(ofFirst);
      }
    }
  }

  @Test
  void aFileThatIsCutShortIsRefused(@TempDir Path folder) throws IOException {
    Path path = folder.resolve(series(folder, 26).get(0).get(0));
    KnownHeaders known = new KnownHeaders();
    header(path, known);
    byte[] sound = Files.readAllBytes(path);
    for (int length : List.of(sound.length - 1, sound.length / 2, 100)) {
      Files.write(path, Arrays.copyOf(sound, length));
      assertThat(reading(path, known)).singleElement().asString().contains("the file is cut short");
    }
  }

  /** Damage either changes the content, so that the file is read in full, or does no other harm. */
  @Test
  void damageIsNeverHidden(@TempDir Path folder) throws IOException {
    int shared = 0;
    int notShared = 0;
    for (List<String> line : series(folder, 52)) {
      if (!line.get(1).equals("first")) {
        continue;
      }
      Path path = folder.resolve(line.get(0));
      KnownHeaders known = new KnownHeaders();
      header(path, known);
      List<String> soundReading = reading(path, null);
      try (FileChannel file =
          FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        HeaderContent sound = HeaderContent.of(file).orElseThrow();
        long variable = new HdfFile(file).getByPath("v0").getAddress();
        byte[] bytes = Files.readAllBytes(path);
        for (int i = 0; i < Integer.getInteger("fuzz", 500); i++) {
          int at = damage(file, bytes, i % 10 == 0 ? (int) variable : -1);
          String what = line + " at byte " + at;
          assertDecodedAsByJhdf(what, file, variable);
          Optional<HeaderContent> content = HeaderContent.of(file);
          if (content.isPresent() && content.get().isSameAs(sound)) {
            shared++;
            KnownHeaders fromDamaged = new KnownHeaders();
            assertThat(reading(path, known)).as(what).isEqualTo(reading(path, fromDamaged));
            file.write(ByteBuffer.wrap(bytes, at, 1), at);
            assertThat(reading(path, fromDamaged)).as(what + ", mended").isEqualTo(soundReading);
          } else {
            notShared++;
            file.write(ByteBuffer.wrap(bytes, at, 1), at);
          }
        }
      }
    }
    assertThat(List.of(shared, notShared)).allMatch(count -> count > 0);
  }

  /** Changes a byte just after an address, or else near one that is in use. */
  private int damage(FileChannel file, byte[] bytes, int address) throws IOException {
    int at;
    do {
      at = address < 0 ? 8 + random.nextInt(bytes.length - 8) : address + random.nextInt(200);
    } while (bytes[at] == 0 && bytes[at - 1] == 0 && random.nextInt(10) > 0);
    int flipped = random.nextBoolean() ? 1 << random.nextInt(8) : 1 + random.nextInt(255);
    file.write(ByteBuffer.wrap(new byte[] {(byte) (bytes[at] ^ flipped)}), at);
    return at;
  }

  private static void assertDecodedAsByJhdf(String what, FileChannel file, long address) {
    Throwable ours = catchThrowable(() -> HeaderMessages.decode(storage(file), address));
    Throwable theirs = catchThrowable(() -> ObjectHeader.readObjectHeader(storage(file), address));
    assertThat(String.valueOf(ours)).as(what).isEqualTo(String.valueOf(theirs));
  }

  private static ReadAhead storage(FileChannel file) throws IOException {
    return new ReadAhead(file, Superblock.readSuperblock(file, 0));
  }

  private static Header header(Path path, KnownHeaders known) {
    try (NcFile file = NcFile.open(path, known)) {
      return file.header();
    }
  }

  /** All that can be learnt of a file, or the message that refuses it. */
  private static List<String> reading(Path path, @Nullable KnownHeaders known) {
    List<String> lines = new ArrayList<>();
    try (NcFile file = NcFile.open(path, known)) {
      lines.add(file.header().dimensions() + " " + file.header().groups());
      addAttributes(file.attributes().all(), lines);
      for (Variable v : file.header().variables()) {
        lines.add(v.name() + " " + v.type() + " " + v.dimensions());
        lines.add(file.chunking(v).map(Chunking::text).orElse("in one piece"));
        addAttributes(new TreeMap<>(v.attributes().all()), lines);
        try {
          lines.add(Arrays.toString(file.doubles(v)));
        } catch (FileException e) {
          lines.add(String.valueOf(e.getMessage()));
        }
      }
    } catch (FileException e) {
      lines.add(String.valueOf(e.getMessage()));
    }
    return lines;
  }

  private static void addAttributes(Map<String, Attribute> attributes, List<String> lines) {
    attributes.forEach((name, a) -> lines.add(name + " " + a.type + Arrays.toString(a.bytes)));
  }
}
