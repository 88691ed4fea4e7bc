package org.soilno.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.netcdf.classic.ClassicEncoder;
import org.soilno.netcdf.classic.ClassicLayout;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.ThreadBuffers;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;

/** Writes a NetCDF-3 file, which appears under its name only on {@link #commit}. */
public final class NcWriter implements AutoCloseable {
  private final Header header;
  private final ClassicLayout layout;
  private final PendingFile file;

  public NcWriter(Path path, Header header) {
    this(path, header, false);
  }

  public NcWriter(Path path, Header header, boolean cdf5) {
    this.header = header;
    ClassicEncoder encoder = new ClassicEncoder(header, cdf5);
    layout = encoder.layout();
    file = new PendingFile(path);
    try {
      file.write(ByteBuffer.wrap(encoder.encode()), 0);
      long end = (long) header.variables().stream().mapToDouble(layout::end).max().orElse(0);
      if (end > 0) {
        file.write(
            ByteBuffer.allocate(1), ClassicLayout.padded(end) - 1); // unwritten values are zero
      }
    } catch (FileException e) {
      file.close();
      throw e;
    }
  }

  /**
   * Writes values starting at index {@code first}, in C order. They are converted to the variable's
   * type.
   */
  public void write(String name, long first, float[] values) {
    Variable variable = variable(name);
    write(
        variable,
        first,
        values.length,
        (data, from, count) -> {
          if (variable.type() == Type.FLOAT) {
            data.asFloatBuffer().put(values, from, count);
          } else {
            for (int i = from; i < from + count; i++) {
              variable.type().put(data, values[i]);
            }
          }
        });
  }

  /** The same, for an int variable. */
  public void write(String name, long first, int[] values) {
    write(
        variable(name),
        first,
        values.length,
        (data, from, count) -> data.asIntBuffer().put(values, from, count));
  }

  /** The same, converting to the variable's type. */
  public void write(String name, long first, double[] values) {
    Variable variable = variable(name);
    write(
        variable,
        first,
        values.length,
        (data, from, count) -> {
          for (int i = from; i < from + count; i++) {
            variable.type().put(data, values[i]);
          }
        });
  }

  /** The same, for a character variable. */
  public void write(String name, long first, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(variable(name), first, bytes.length, (data, from, count) -> data.put(bytes, from, count));
  }

  /** Copies a variable of the same name and shape; bit for bit, if the type is the same too. */
  public void copy(NcFile source, Variable from) {
    copy(source, from, 0, 0, from.sizeFrom(0));
  }

  /** Copies one record, which is one index of the first dimension. */
  public void copyRecord(NcFile source, Variable from, int fromRecord, int toRecord) {
    long size = from.sizeFrom(1);
    copy(source, from, fromRecord * size, toRecord * size, size);
  }

  private void copy(NcFile source, Variable from, long fromIndex, long toIndex, long count) {
    Variable to = variable(from.name());
    long run = ClassicLayout.valuesInRun(to);
    for (long done = 0; done < count; ) {
      long at = toIndex + done;
      ByteBuffer data = source.raw(from, fromIndex + done, Math.min(count - done, run - at % run));
      int n = data.limit() / from.type().bytes;
      if (from.type() == to.type()) {
        file.write(data, layout.position(to, at));
      } else {
        write(
            to.name(),
            at,
            IntStream.range(0, n).mapToDouble(i -> from.type().get(data, i)).toArray());
      }
      done += n;
    }
  }

  /** What has been written so far. */
  public NcFile reopen() {
    return NcFile.open(file.temporary());
  }

  private interface Encoder {
    void put(ByteBuffer data, int from, int count);
  }

  private void write(Variable variable, long first, int length, Encoder encoder) {
    if (first + length > variable.sizeFrom(0)) {
      throw new IllegalArgumentException("too many values for " + variable.name());
    }
    long run = ClassicLayout.valuesInRun(variable);
    for (int done = 0; done < length; ) {
      long at = first + done;
      ByteBuffer data =
          ThreadBuffers.forValues(Math.min(length - done, run - at % run), variable.type());
      int count = data.limit() / variable.type().bytes;
      encoder.put(data, done, count);
      file.write(data.rewind(), layout.position(variable, at));
      done += count;
    }
  }

  public Header header() {
    return header;
  }

  public Variable variable(String name) {
    return header.find(name).orElseThrow();
  }

  public void commit() {
    file.commit();
  }

  @Override
  public void close() {
    file.close();
  }
}
