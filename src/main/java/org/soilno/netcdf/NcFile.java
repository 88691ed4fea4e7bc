package org.soilno.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.soilno.files.Checksum;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.netcdf.classic.ClassicStorage;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.ThreadBuffers;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.netcdf.hdf5.ChunkCache;
import org.soilno.netcdf.hdf5.ChunkedValues;
import org.soilno.netcdf.hdf5.Chunking;
import org.soilno.netcdf.hdf5.Hdf5Storage;
import org.soilno.netcdf.hdf5.KnownHeaders;
import org.soilno.netcdf.hdf5.PlaneSubset;

/** An open NetCDF file of any kind. Threads may share it. */
public final class NcFile implements AutoCloseable {
  private static final int MAX_SMALL_VALUES = 1 << 24;

  private final Path path;
  private final Storage storage;
  private final int classicVersion;

  private NcFile(Path path, Storage storage, int classicVersion) {
    this.path = path;
    this.storage = storage;
    this.classicVersion = classicVersion;
  }

  public static NcFile open(Path path) {
    return open(path, null);
  }

  /** Opens one of a series of files. That is faster if its header is among the known ones. */
  public static NcFile open(Path path, @Nullable KnownHeaders known) {
    try {
      ByteBuffer start = ByteBuffer.allocate(8);
      FileChannel channel = FileChannel.open(path);
      boolean kept = false;
      try {
        Storage.fill(channel, start.limit((int) Math.min(8, channel.size())), 0);
        String magic = new String(start.array(), ISO_8859_1);
        int version = magic.charAt(3);
        if (magic.startsWith("CDF") && (version == 1 || version == 2 || version == 5)) {
          NcFile file = new NcFile(path, new ClassicStorage(path, channel), version);
          kept = true;
          return file;
        }
        if (magic.startsWith("HDF", 1)) {
          NcFile file = new NcFile(path, new Hdf5Storage(path, channel, known), 0);
          kept = true;
          return file;
        }
        throw new FileException(
            path, "this is not a NetCDF file. " + hint(path, magic, channel.size()));
      } finally {
        if (!kept) {
          channel.close();
        }
      }
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  /**
   * Presents data in memory as a NetCDF file of float variables. It is for files of other kinds,
   * such as CSV.
   */
  public static NcFile inMemory(Path path, Header header, Function<String, FloatBuffer> values) {
    return new NcFile(path, new MemoryStorage(header, values), 0);
  }

  /** The same file, with the header and the values that another storage shows. */
  public NcFile seenThrough(Storage view) {
    return new NcFile(path, view, classicVersion);
  }

  public Storage storage() {
    return storage;
  }

  /** Whether a file begins as NetCDF, GRIB or an archive does, or cannot be read at all. */
  public static boolean isBinary(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(4), ISO_8859_1)
          .matches("(?s)|CDF[\\x01-\\x05]|.HDF|GRIB|PK[\\x01-\\x07].|\\x1f\\x8b..");
    } catch (IOException e) {
      return true;
    }
  }

  private static String hint(Path path, String magic, long size) {
    if (size == 0) {
      return "It is empty: copy or make it again.";
    } else if (magic.startsWith("PK")) {
      return "It is a ZIP archive: unzip it, and name the files that were inside.";
    } else if (magic.startsWith("\u001f\u008b")) {
      return "It is compressed with gzip: gunzip it.";
    } else if (magic.startsWith("GRIB")) {
      return "It is GRIB. Convert it: cdo --eccodes -f nc copy" + Shell.inOut(path);
    }
    return "Check the name, or narrow the glob.";
  }

  public Path path() {
    return path;
  }

  public Header header() {
    return storage.header();
  }

  public Attributes attributes() {
    return header().attributes();
  }

  /** 1, 2 or 5 for the kinds of NetCDF-3. It is 0 for NetCDF-4, and for data in memory. */
  public int classicVersion() {
    return classicVersion;
  }

  /** A variable that must be there. */
  public Variable variable(String name) {
    return header()
        .find(name)
        .orElseThrow(
            () ->
                new FileException(
                    path,
                    "has no variable %s. It holds %s."
                        .formatted(
                            name,
                            header().variables().stream()
                                .limit(30)
                                .map(Variable::name)
                                .collect(joining(", ")))));
  }

  /**
   * Fills an array with unpacked values, starting at index {@code first}. Use {@link
   * Packing#isMissing} to find missing values.
   */
  public void read(Variable variable, long first, float[] into) {
    read(variable, first, into, 0, into.length);
  }

  /** The same, into part of an array. */
  public void read(Variable variable, long first, float[] into, int offset, int count) {
    Packing packing = new Packing(variable);
    for (int done = 0; done < count; ) {
      ByteBuffer data = raw(variable, first + done, count - done);
      int n = data.limit() / variable.type().bytes;
      if (packing.isPlainFloat()) {
        data.asFloatBuffer().get(into, offset + done, n);
      } else {
        packing.unpack(data, into, offset + done, n);
      }
      done += n;
    }
  }

  /** One value, unpacked. */
  public float value(Variable variable, long index) {
    float[] one = new float[1];
    read(variable, index, one);
    return one[0];
  }

  /** Fills an array from an int variable, as stored. */
  public void read(Variable variable, long first, int[] into) {
    if (variable.type() != Type.INT) {
      throw new FileException(path, variable.name() + " must be of type int. Make the file again.");
    }
    for (int done = 0; done < into.length; ) {
      IntBuffer data = raw(variable, first + done, into.length - done).asIntBuffer();
      data.get(into, done, data.limit());
      done += data.limit();
    }
  }

  /** How a variable is cut into chunks, if it is. */
  public Optional<Chunking> chunking(Variable variable) {
    return storage instanceof Hdf5Storage hdf5 ? hdf5.chunking(variable) : Optional.empty();
  }

  Optional<ChunkedValues> chunks(Variable variable) {
    return storage instanceof Hdf5Storage hdf5 ? hdf5.chunks(variable) : Optional.empty();
  }

  /** Refuses a variable that is stored in a way that cannot be read, without reading its values. */
  public void requireKnownStorage(Variable variable) {
    storage.requireKnownStorage(variable);
  }

  /**
   * Reads and unpacks whole rows of a plane, from the subset's first row to its last. Values
   * outside the subset may be left unread.
   *
   * @param cache for the variable's chunks; without one, the file keeps a band of them
   */
  void read(
      Variable variable, long plane, PlaneSubset subset, float[] into, @Nullable ChunkCache cache) {
    int width = variable.length(-1);
    int top = subset.firstRow();
    long first = (plane * variable.length(-2) + top) * width;
    requireValues(variable, first, into.length);
    ChunkedValues chunks = chunks(variable).orElse(null);
    if (chunks == null) {
      read(variable, first, into);
      return;
    }
    Packing packing = new Packing(variable);
    ByteBuffer run =
        ByteBuffer.allocate(packing.isPlainFloat() ? 0 : width * variable.type().bytes);
    ChunkedValues.RunTaker taker =
        packing.isPlainFloat()
            ? (chunk, from, count, row, column) ->
                chunk.copy(from, count, into, (row - top) * width + column)
            : (chunk, from, count, row, column) -> {
              chunk.copy(from, count, run.array(), 0);
              packing.unpack(run, into, (row - top) * width + column, count);
            };
    if (cache == null) {
      chunks.read(plane, subset, taker);
    } else {
      chunks.read(plane, subset, cache, taker);
    }
  }

  /** A rectangle of one of a variable's planes, unpacked. A missing value is NaN. */
  public float[] readBox(Variable variable, int plane, int row, int column, int rows, int columns) {
    requireReadable(variable);
    ByteBuffer data = ByteBuffer.allocate(rows * columns * variable.type().bytes);
    storage.readBox(variable, plane, row, column, rows, columns, data);
    Packing packing = new Packing(variable);
    float[] values = new float[rows * columns];
    if (variable.type().bytes == 1) {
      // Land-cover maps are huge, so unpack the 256 possible bytes once and look them up.
      float[] unpacked = new float[256];
      for (int b = 0; b < unpacked.length; b++) {
        unpacked[b] = (float) packing.unpack(ByteBuffer.wrap(new byte[] {(byte) b}), 0);
      }
      byte[] bytes = data.array();
      for (int i = 0; i < values.length; i++) {
        values[i] = unpacked[bytes[i] & 0xff];
      }
      return values;
    }
    packing.unpack(data, values, 0, values.length);
    return values;
  }

  /** All of a small variable, such as a coordinate, unpacked. A missing value is NaN. */
  public double[] doubles(Variable variable) {
    return read(variable, 0, new double[smallSize(variable)]);
  }

  /**
   * Fills an array with unpacked values, starting at index {@code first}, and returns it. A missing
   * value is NaN.
   */
  public double[] read(Variable variable, long first, double[] values) {
    Packing packing = new Packing(variable);
    for (int done = 0; done < values.length; ) {
      ByteBuffer data = raw(variable, first + done, values.length - done);
      for (int i = 0; i < data.limit() / variable.type().bytes; i++) {
        values[done++] = packing.unpack(data, i);
      }
    }
    return values;
  }

  /** The rows of a character variable, without padding. */
  public List<String> strings(Variable variable) {
    if (variable.type() != Type.CHAR || variable.rank() == 0) {
      throw new FileException(
          path,
          variable.name() + " must be an array of characters. Use the file as its model wrote it.");
    }
    ByteBuffer data = ByteBuffer.allocate(smallSize(variable));
    storage.read(variable, 0, data);
    List<String> rows = new ArrayList<>();
    for (int at = 0; at < data.capacity(); at += variable.length(-1)) {
      rows.add(new String(data.array(), at, variable.length(-1), UTF_8).replace('\0', ' ').strip());
    }
    return rows;
  }

  private int smallSize(Variable variable) {
    if (variable.sizeFrom(0) > MAX_SMALL_VALUES) {
      throw new FileException(
          path,
          "%s has more than %s values, too many for a coordinate. Split the file."
              .formatted(variable.name(), MAX_SMALL_VALUES));
    }
    return (int) variable.sizeFrom(0);
  }

  /** Refuses a variable of a type that we cannot read. */
  public void requireReadable(Variable variable) {
    if (variable.type() == Type.OTHER) {
      throw new FileException(
          path,
          variable.name()
              + " holds strings or a compound type, which cannot be read or copied. Leave it out:"
              + " nccopy -V NAME1,NAME2,... IN OUT");
    }
  }

  /** Adds a variable's name and values to a checksum. Compressing the file does not change them. */
  public void addTo(Checksum checksum, Variable variable) {
    checksum.add(variable.name());
    for (long done = 0; done < variable.sizeFrom(0); ) {
      ByteBuffer data = raw(variable, done, variable.sizeFrom(0) - done);
      done += data.limit() / variable.type().bytes;
      checksum.add(data);
    }
  }

  /** As many of the wanted values as fit in this thread's buffer, as stored. */
  ByteBuffer raw(Variable variable, long first, long wanted) {
    requireValues(variable, first, wanted);
    ByteBuffer data = ThreadBuffers.forValues(wanted, variable.type());
    storage.read(variable, first, data);
    return data.flip();
  }

  private void requireValues(Variable variable, long first, long wanted) {
    requireReadable(variable);
    if (first < 0 || first + wanted > variable.sizeFrom(0)) {
      throw new FileException(
          path,
          variable.name() + " has fewer values than its grid and times need. Make the file again.");
    }
  }

  @Override
  public void close() {
    storage.close();
  }
}
