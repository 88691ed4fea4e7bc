package org.soilno.netcdf;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.soilno.files.FileException;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.NetcdfFile;
import ucar.nc2.iosp.hdf5.H5header;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.unidata.io.RandomAccessFile;

/** A NetCDF-4 file, read by NetCDF-Java. It gets an open file, never a name that could be a URL. */
final class Hdf5Storage implements Storage {
  /** The most values fetched at once in order to inflate each chunk only once. */
  private static final long SLAB_VALUES = 1 << 22;

  private static final int FILTER_MESSAGE = 11;

  /** Deflate, shuffle and Fletcher's checksum. */
  private static final Set<Short> READABLE_FILTERS = Set.of((short) 1, (short) 2, (short) 3);

  private static final class Opened extends NetcdfFile {
    Opened(H5iosp reader, RandomAccessFile file, String name) throws IOException {
      super(reader, file, name, null);
    }

    /**
     * This would list the groups' variables by full names, and load an HTTP client to escape them.
     */
    @Override
    public void finish() {}
  }

  /** Consecutive values of a variable, from {@code first} on. */
  private record Slab(long first, Array values) {}

  private final Path path;
  private final NetcdfFile file;
  private final Header header = new Header();
  private final Map<String, ucar.nc2.Variable> variables = new HashMap<>();
  private final Map<String, Slab> slabs = new HashMap<>();

  private Hdf5Storage(Path path, NetcdfFile file) {
    this.path = path;
    this.file = file;
    file.getRootGroup().getDimensions().forEach(d -> header.add(dimension(d)));
    file.getRootGroup().getGroups().forEach(group -> header.groups().add(group.getShortName()));
    copy(file.getRootGroup().getAttributes(), header.attributes());
    for (ucar.nc2.Variable v : file.getRootGroup().getVariables()) {
      v.setCaching(false);
      variables.put(v.getShortName(), v);
      Dimension[] axes =
          v.getDimensions().stream().map(Hdf5Storage::dimension).toArray(Dimension[]::new);
      copy(v.getAttributes(), header.variable(v.getShortName(), type(v.getDataType()), axes));
    }
  }

  static Storage open(Path path) throws IOException {
    RandomAccessFile bytes = new RandomAccessFile(path.toString(), "r");
    try {
      H5iosp reader = new H5iosp();
      NetcdfFile file = new Opened(reader, bytes, path.toString());
      requireKnownFilters((H5header) reader.sendIospMessage("header"));
      return new Hdf5Storage(path, file);
    } catch (IOException | RuntimeException | AssertionError e) {
      bytes.close();
      throw unreadable(path, "it", e);
    }
  }

  /** The library leaves a variable with szip out in silence, and meets other filters only later. */
  private static void requireKnownFilters(H5header header) throws IOException {
    for (H5header.DataObject object : header.getDataObjects()) {
      for (H5header.HeaderMessage message : object.getMessages()) {
        for (short id : message.getType() == FILTER_MESSAGE ? filters(message) : List.<Short>of()) {
          if (!READABLE_FILTERS.contains(id)) {
            throw new IOException(object.getName() + " is stored with HDF5 filter " + id);
          }
        }
      }
    }
  }

  /** The library has parsed the filters' numbers, but offers no getter for them. */
  private static List<Short> filters(H5header.HeaderMessage message) {
    try {
      List<Short> ids = new ArrayList<>();
      for (Object filter :
          (Object[])
              FieldUtils.readField(
                  FieldUtils.readField(message, "messData", true), "filters", true)) {
        ids.add((Short) FieldUtils.readField(filter, "id", true));
      }
      return ids;
    } catch (IllegalAccessException e) {
      throw new LinkageError("NetCDF-Java is not the version that soilno was built with", e);
    }
  }

  private static FileException unreadable(Path path, String what, Throwable cause) {
    String why =
        Objects.toString(cause.getMessage(), "no reason given").lines().findFirst().orElse("");
    if (cause instanceof EOFException || why.contains("truncated")) {
      return new FileException(path, "the file is cut short. Copy or make it again.");
    }
    return new FileException(
        path,
        what
            + " is damaged, or uses a NetCDF-4 feature that cannot be read here ("
            + why
            + "). If ncdump reads the file, rewrite it: nccopy -k nc4 -F none"
            + Advice.inOut(path));
  }

  private static Dimension dimension(ucar.nc2.Dimension d) {
    return new Dimension(
        Objects.toString(d.getShortName(), "length" + d.getLength()),
        d.getLength(),
        d.isUnlimited());
  }

  private static Type type(DataType type) {
    return switch (type) {
      case BYTE -> Type.BYTE;
      case CHAR -> Type.CHAR;
      case SHORT -> Type.SHORT;
      case INT -> Type.INT;
      case LONG -> Type.INT64;
      case FLOAT -> Type.FLOAT;
      case DOUBLE -> Type.DOUBLE;
      default -> Type.OTHER;
    };
  }

  private static void copy(List<ucar.nc2.Attribute> from, Attributes into) {
    for (ucar.nc2.Attribute a : from) {
      String name = a.getShortName();
      if (name.startsWith("_") && !name.equals("_FillValue") && !name.equals("_Unsigned")) {
        continue; // the library's own bookkeeping
      }
      if (a.isString() || a.getLength() == 0) {
        into.put(name, a.getLength() == 0 ? "" : Objects.toString(a.getStringValue(), ""));
      } else if (type(a.getDataType()) != Type.OTHER) {
        double[] values = new double[a.getLength()];
        Arrays.setAll(values, i -> a.getNumericValue(i).doubleValue());
        into.put(name, Attribute.of(type(a.getDataType()), values));
      }
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(Variable variable, long first, ByteBuffer into) {
    int size = variable.type().bytes;
    for (long at = first; into.hasRemaining(); ) {
      Slab slab = slabs.get(variable.name());
      if (slab == null || at < slab.first || at >= slab.first + slab.values.getSize()) {
        slab = fetch(variable, at);
        slabs.put(variable.name(), slab);
      }
      int from = (int) (at - slab.first);
      int count = (int) Math.min(slab.values.getSize() - from, into.remaining() / size);
      put(variable.type(), slab.values, from, count, into);
      at += count;
    }
  }

  @Override
  public void readBox(
      Variable variable, int plane, int row, int column, int rows, int columns, ByteBuffer into) {
    int rank = variable.rank();
    int[] origin = new int[rank];
    int[] shape = new int[rank];
    Arrays.fill(shape, 1);
    for (int axis = rank - 3, rest = plane; axis >= 0; rest /= variable.length(axis--)) {
      origin[axis] = rest % variable.length(axis);
    }
    origin[rank - 2] = row;
    origin[rank - 1] = column;
    shape[rank - 2] = rows;
    shape[rank - 1] = columns;
    put(variable.type(), section(variable, origin, shape), 0, rows * columns, into);
  }

  private static void put(Type type, Array values, int from, int count, ByteBuffer into) {
    if (values.getStorage() instanceof float[] floats) {
      into.asFloatBuffer().put(floats, from, count);
      into.position(into.position() + count * type.bytes);
    } else if (values.getStorage() instanceof byte[] bytes && type.bytes == 1) {
      into.put(bytes, from, count);
    } else {
      for (int i = from; i < from + count; i++) {
        type.put(into, values.getDouble(i));
      }
    }
  }

  /** Reads whole planes, or whole rows of a huge plane, around a value, along its chunks. */
  private Slab fetch(Variable variable, long index) {
    ucar.nc2.Variable source = requireNonNull(variables.get(variable.name()));
    int rank = variable.rank();
    int[] origin = new int[rank];
    int[] shape = source.getShape();
    long first = 0;
    for (int axis = 0; axis < rank - 1; axis++) {
      long inner = variable.sizeFrom(axis + 1);
      int at = (int) (index / inner % shape[axis]);
      int wanted = axis == rank - 2 ? shape[axis] : chunk(source, axis);
      long step = Math.max(1, Math.min(wanted, SLAB_VALUES / inner));
      origin[axis] = (int) (at / step * step);
      shape[axis] = (int) Math.min(step, shape[axis] - origin[axis]);
      first += origin[axis] * inner;
      if (step > 1) {
        break;
      }
    }
    return new Slab(first, section(variable, origin, shape));
  }

  private Array section(Variable variable, int[] origin, int[] shape) {
    ucar.nc2.Variable source = requireNonNull(variables.get(variable.name()));
    try {
      return origin.length == 0 ? source.read() : source.read(origin, shape);
    } catch (IOException | InvalidRangeException | RuntimeException | AssertionError e) {
      throw unreadable(path, variable.name(), e);
    }
  }

  @Override
  public int chunk(Variable variable, int axis) {
    return Math.max(
        1, chunk(requireNonNull(variables.get(variable.name())), variable.rank() + axis));
  }

  private static int chunk(ucar.nc2.Variable variable, int axis) {
    ucar.nc2.Attribute sizes = variable.findAttribute("_ChunkSizes");
    return sizes == null || axis >= sizes.getLength() ? 0 : sizes.getNumericValue(axis).intValue();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }
}
