package org.soilno.netcdf.hdf5;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import ucar.ma2.DataType;
import ucar.nc2.NetcdfFile;
import ucar.nc2.iosp.hdf5.H5header;
import ucar.nc2.iosp.hdf5.H5iosp;

/**
 * The header of a NetCDF-4 file, read by NetCDF-Java. The library is given an open file, because it
 * could take a name for a URL.
 */
final class Hdf5Header {
  private static final int FILTER_MESSAGE = 11;

  /** NetCDF puts this before a variable that has the name of a dimension, but not its shape. */
  private static final String NOT_A_COORDINATE = "_nc4_non_coord_";

  private static final class Opened extends NetcdfFile {
    Opened(H5iosp reader, PagedFile file) throws IOException {
      super(reader, file, file.getLocation(), null);
    }

    /**
     * Does nothing. The library's version lists variables by their full names, and loads an HTTP
     * client to escape them.
     */
    @Override
    public void finish() {}
  }

  private final Header header;
  private final Map<String, Chunking> chunkings;
  private final Map<String, Long> addresses;
  private final Map<String, Long> leftOut;

  /** From an address in the file that was decoded to that of the same object in this file. */
  private final LongUnaryOperator move;

  Hdf5Header(PagedFile file) throws IOException {
    header = new Header();
    chunkings = new HashMap<>();
    addresses = new HashMap<>();
    leftOut = new HashMap<>();
    move = LongUnaryOperator.identity();
    H5iosp reader = new H5iosp();
    ucar.nc2.Group root = new Opened(reader, file).getRootGroup();
    root.getDimensions().forEach(d -> header.add(dimension(d)));
    root.getGroups().forEach(group -> header.groups().add(group.getShortName()));
    copy(root.getAttributes(), header.attributes());
    root.getVariables().forEach(this::declare);
    ((H5header) reader.sendIospMessage("header")).getDataObjects().forEach(this::locate);
  }

  /** The header of a file that differs from a decoded one only in where its objects lie. */
  Hdf5Header(Hdf5Header decoded, LongUnaryOperator move) {
    header = decoded.header;
    chunkings = decoded.chunkings;
    addresses = decoded.addresses;
    leftOut = decoded.leftOut;
    this.move = move;
  }

  private void declare(ucar.nc2.Variable v) {
    Dimension[] axes =
        v.getDimensions().stream().map(Hdf5Header::dimension).toArray(Dimension[]::new);
    String name = v.getShortName();
    copy(v.getAttributes(), header.variable(name, type(v.getDataType()), axes));
    // Do not use the attribute _ChunkSizes. Tools copy it from file to file, so it may be wrong.
    if (v.getSPobject() instanceof H5header.Vinfo info && info.isChunked() && axes.length > 0) {
      int[] lengths = Arrays.copyOf(info.getChunking(), axes.length);
      chunkings.put(name, new Chunking(header.find(name).orElseThrow(), lengths));
    }
  }

  private void locate(H5header.DataObject object) {
    String stored = Objects.toString(object.getName(), "");
    String name = variableName(stored);
    if (header.has(name)) {
      addresses.merge(name, object.getAddress(), (old, own) -> isRenamed(stored) ? own : old);
    } else if (object.getMessages().stream().anyMatch(m -> m.getType() == FILTER_MESSAGE)) {
      leftOut.put(name, object.getAddress());
    }
  }

  Header header() {
    return header;
  }

  Optional<Chunking> chunking(Variable variable) {
    return Optional.ofNullable(chunkings.get(variable.name()));
  }

  /**
   * The address of a variable's HDF5 object. Empty if the file has groups, because the name alone
   * is then ambiguous.
   */
  OptionalLong address(Variable variable) {
    Long address = addresses.get(variable.name());
    return address == null || !header.groups().isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(move.applyAsLong(address));
  }

  /** The HDF5 name, among {@code names}, under which a variable is stored. */
  static String storedName(Variable variable, Collection<String> names) {
    return names.stream()
        .filter(stored -> variableName(stored).equals(variable.name()))
        .max(Comparator.comparing(Hdf5Header::isRenamed))
        .orElseThrow();
  }

  private static boolean isRenamed(String stored) {
    return stored.startsWith(NOT_A_COORDINATE);
  }

  private static String variableName(String stored) {
    return NetcdfFile.makeValidCdmObjectName(
        isRenamed(stored) ? stored.substring(NOT_A_COORDINATE.length()) : stored);
  }

  /**
   * The addresses of the HDF5 objects that have filters, but that NetCDF-Java left out of the
   * header.
   */
  Map<String, Long> leftOut() {
    Map<String, Long> moved = new HashMap<>(leftOut);
    moved.replaceAll((name, address) -> move.applyAsLong(address));
    return moved;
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
}
