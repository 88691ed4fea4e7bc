package org.soilno.netcdf.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.soilno.files.FileException;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;

/** Where and how HDF5 keeps a variable's values, as jHDF finds it. */
final class Hdf5Dataset {
  /** Where a chunk lies in the file. */
  @SuppressWarnings("ArrayRecordComponent")
  record Place(long[] origin, long address, int bytes, BitSet skippedFilters) {}

  private final Path path;
  private final HdfBackingStorage file;
  private final Variable variable;
  private final DataLayoutMessage layout;
  private final List<FilterInfo> filters;
  private final long[] extent;
  private final ByteOrder order;
  private final byte[] fill;

  Hdf5Dataset(Path path, HdfBackingStorage file, long address, Variable variable)
      throws IOException {
    this.path = path;
    this.file = file;
    this.variable = variable;
    ObjectHeader object = HeaderMessages.decode(file, address);
    layout = object.getMessageOfType(DataLayoutMessage.class);
    filters = filters(object);
    Filters.requireKnown(filters);
    extent = object.getMessageOfType(DataSpaceMessage.class).getDataSpace().getDimensionsAsLong();
    DataType type = object.getMessageOfType(DataTypeMessage.class).getDataType();
    order = type instanceof OrderedDataType number ? number.getByteOrder() : ByteOrder.BIG_ENDIAN;
    if (extent.length > variable.rank()
        || type.getSize() != variable.sizeFrom(extent.length) * variable.type().bytes) {
      throw new IOException("its values are not of the size that its header states");
    }
    fill = fill(variable);
  }

  static List<FilterInfo> filters(ObjectHeader object) {
    return object.hasMessageOfType(FilterPipelineMessage.class)
        ? object.getMessageOfType(FilterPipelineMessage.class).getFilters()
        : List.of();
  }

  private static byte[] fill(Variable variable) {
    Attributes a = variable.attributes();
    Type type = Packing.storedType(variable);
    ByteBuffer value = ByteBuffer.allocate(type.bytes);
    type.put(
        value,
        type != Type.CHAR && a.has("_FillValue") ? a.number("_FillValue") : type.unwritten());
    return value.array();
  }

  Path path() {
    return path;
  }

  List<FilterInfo> filters() {
    return filters;
  }

  /** The variable's written length along each axis. An unlimited dimension may be longer. */
  long[] extent() {
    return extent;
  }

  ByteOrder order() {
    return order;
  }

  /** The big-endian value that stands where nothing was written. */
  byte[] fill() {
    return fill;
  }

  /** The chunks that were written. */
  List<Place> chunks() throws IOException {
    if (!(layout instanceof DataLayoutMessage.ChunkedDataLayoutMessage chunked)) {
      throw new IOException("it is in HDF5's newest layout");
    }
    List<Place> places = new ArrayList<>();
    if (chunked.getBTreeAddress() != Constants.UNDEFINED_ADDRESS) {
      long size = file.size();
      for (io.jhdf.dataset.chunked.Chunk chunk :
          BTreeV1.createDataBTree(file, chunked.getBTreeAddress(), extent.length).getChunks()) {
        if (chunk.getAddress() < 0 || chunk.getAddress() > size - chunk.getSize()) {
          throw new IOException("a chunk lies past the end of the file");
        }
        places.add(
            new Place(
                chunk.getChunkOffset(),
                chunk.getAddress(),
                chunk.getSize(),
                chunk.getFilterMask()));
      }
    }
    return places;
  }

  /** The values of a variable that has no chunks. */
  StoredValues inOnePiece() throws IOException {
    for (int axis = 0; axis < extent.length; axis++) {
      if (extent[axis] != variable.length(axis)) {
        throw new IOException("it is not as long as its dimensions");
      }
    }
    int size = variable.type().bytes;
    if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
      ByteBuffer all = compact.getDataBuffer();
      if (all.remaining() < variable.sizeFrom(0) * size) {
        throw new EOFException();
      }
      return (first, into) ->
          toBigEndian(into, piece -> piece.put(all.slice((int) first * size, piece.remaining())));
    }
    long address = ((DataLayoutMessage.ContiguousDataLayoutMessage) layout).getAddress();
    if (address == Constants.UNDEFINED_ADDRESS) {
      return (first, into) -> {
        while (into.hasRemaining()) {
          into.put(fill);
        }
      };
    }
    return (first, into) -> toBigEndian(into, piece -> read(address + first * size, piece));
  }

  /**
   * Lets {@code filler} fill the rest of a buffer with stored values, and makes them big-endian in
   * place.
   */
  private void toBigEndian(ByteBuffer into, Consumer<ByteBuffer> filler) {
    ByteBuffer wanted = into.slice();
    ByteBuffer stored = into.slice().order(order);
    filler.accept(into);
    switch (variable.type().bytes) {
      case Short.BYTES -> wanted.asShortBuffer().put(stored.asShortBuffer());
      case Integer.BYTES -> wanted.asIntBuffer().put(stored.asIntBuffer());
      case Long.BYTES -> wanted.asLongBuffer().put(stored.asLongBuffer());
      default -> {}
    }
  }

  void read(long address, ByteBuffer into) {
    try {
      Storage.fill(file.getFileChannel(), into, address);
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }
}
