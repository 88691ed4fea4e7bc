package org.soilno.netcdf.hdf5;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.soilno.netcdf.hdf5.HeaderMessages.number;
import static org.soilno.netcdf.hdf5.HeaderMessages.require;
import static org.soilno.netcdf.hdf5.HeaderMessages.take;

import io.jhdf.GlobalHeap;
import io.jhdf.Superblock;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.netcdf.hdf5.HeaderMessages.Message;

/**
 * The bytes of a NetCDF-4 header, without the addresses. Two files with the same content declare
 * the same dimensions, variables, attributes, chunks and filters. They have them in the same order,
 * except that NetCDF-Java may list the attributes of a variable in another.
 *
 * <p>The addresses are left out because they differ between the files of one model run: each hour's
 * values compress to another size, and move whatever comes after them.
 */
final class HeaderContent {
  // Types of message.
  private static final int SHAPE = 1;
  private static final int DATA_TYPE = 3;
  private static final int OLD_FILL_VALUE = 4;
  private static final int FILL_VALUE = 5;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;
  private static final int FILTERS = 11;

  // Classes of data type.
  private static final int INTEGER = 0;
  private static final int REAL = 1;
  private static final int TEXT = 3;
  private static final int REFERENCE = 7;
  private static final int VARYING_LENGTH = 9;

  /** A dimension's list of the variables that use it. NetCDF-Java does not read its values. */
  private static final ByteBuffer USERS = US_ASCII.encode("REFERENCE_LIST\0");

  private static final Comparator<Message> AS_MADE = Comparator.comparingInt(Message::order);
  private static final int MOST_BYTES = 1 << 22;

  private final List<Long> addresses = new ArrayList<>();
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final Map<Long, GlobalHeap> heaps = new HashMap<>();
  private final HdfBackingStorage file;
  private byte[] bytes = new byte[1 << 17];
  private int length;

  /**
   * Empty if the file is cut short or damaged, or holds anything that is not known here, such as a
   * group or a type of its own. The full reading then reads the file or says what is wrong.
   */
  static Optional<HeaderContent> of(FileChannel channel) {
    try {
      return Optional.of(new HeaderContent(channel));
    } catch (IOException | RuntimeException unusual) {
      return Optional.empty();
    }
  }

  private HeaderContent(FileChannel channel) throws IOException {
    Superblock start = Superblock.readSuperblock(channel, 0);
    require(start.getVersionOfSuperblock() <= 2 && start.getBaseAddressByte() == 0);
    require(start.getSizeOfOffsets() == 8 && start.getSizeOfLengths() == 8);
    require(start.getEndOfFileAddress() <= channel.size());
    file = new ReadAhead(channel, start);
    List<Message> root = HeaderMessages.of(file, rootAddress(start));
    // The links come first, because an attribute can refer to any object.
    for (Message message : root) {
      if (message.type() == HeaderMessages.LINK) {
        addLink(message.body());
      }
    }
    for (Message message : root) {
      switch (message.type()) {
        case HeaderMessages.LINK -> {}
        case HeaderMessages.ATTRIBUTE -> addAttribute(message.body(), false);
        case HeaderMessages.LINK_INFO, HeaderMessages.ATTRIBUTE_INFO, GROUP_INFO ->
            add(message.type(), message.body());
        default -> require(false);
      }
    }
    for (long address : addresses) {
      addVariable(HeaderMessages.of(file, address));
    }
    heaps.clear();
  }

  private long rootAddress(Superblock start) {
    return start instanceof Superblock.SuperblockV0V1 old
        ? file.readBufferFromAddress(old.getRootGroupSymbolTableAddress(), 16).getLong(8)
        : ((Superblock.SuperblockV2V3) start).getRootGroupObjectHeaderAddress();
  }

  boolean isSameAs(HeaderContent other) {
    return Arrays.equals(bytes, 0, length, other.bytes, 0, other.length);
  }

  /** Where the object at an address of this file lies in another file with the same content. */
  long addressIn(HeaderContent other, long address) {
    return other.addresses.get(requireNonNull(numbers.get(address)));
  }

  /** A link gives the name and the address of a variable or a dimension. */
  private void addLink(ByteBuffer link) throws IOException {
    int flags = link.get(1);
    boolean direct = (flags & 8) == 0;
    require(link.get(0) == 1 && direct);
    int orderBytes = (flags & 4) == 0 ? 0 : 8;
    int encodingBytes = (flags & 16) == 0 ? 0 : 1;
    int nameBytes = number(link.position(2 + orderBytes + encodingBytes), flags & 3);
    int end = link.position() + nameBytes;
    long address = link.getLong(end);
    require(numbers.put(address, addresses.size()) == null);
    addresses.add(address);
    add(HeaderMessages.LINK, link.limit(end));
  }

  /**
   * HDF5 stores a dimension as a variable too. It puts a variable's attributes wherever the file
   * has room, so they are sorted here.
   */
  private void addVariable(List<Message> messages) throws IOException {
    add(messages.size());
    List<Message> attributes = new ArrayList<>();
    for (Message message : messages) {
      ByteBuffer body = message.body();
      switch (message.type()) {
        case SHAPE, OLD_FILL_VALUE, FILL_VALUE, FILTERS, HeaderMessages.ATTRIBUTE_INFO ->
            add(message.type(), body);
        case DATA_TYPE -> {
          int dataClass = body.get(0) & 15;
          require(isPlain(dataClass) || dataClass == VARYING_LENGTH);
          add(DATA_TYPE, body);
        }
        case LAYOUT -> addLayout(body);
        case HeaderMessages.ATTRIBUTE -> attributes.add(message);
        default -> require(false);
      }
    }
    attributes.sort(AS_MADE);
    for (Message attribute : attributes) {
      addAttribute(attribute.body(), true);
    }
  }

  /** Leaves out where the values are. {@link Hdf5Dataset} looks that up in each file. */
  private void addLayout(ByteBuffer layout) throws IOException {
    require(layout.get(0) == 3);
    switch (layout.get(1)) {
      case 0 -> add(LAYOUT, take(layout, 4)); // The values themselves follow.
      case 1, 2 -> {
        add(LAYOUT, take(layout, layout.get(1) == 1 ? 2 : 3));
        add(LAYOUT, take(layout.position(layout.position() + Long.BYTES), layout.remaining()));
      }
      default -> require(false);
    }
  }

  private void addAttribute(ByteBuffer attribute, boolean ofVariable) throws IOException {
    int version = attribute.get(0);
    require(version >= 1 && version <= 3 && attribute.get(1) == 0);
    int padding = version == 1 ? 7 : 0;
    int name = version == 3 ? 9 : 8;
    int type = name + padded(attribute.getShort(2), padding);
    if (isPlain(attribute.get(type) & 15)) {
      add(HeaderMessages.ATTRIBUTE, attribute);
      return;
    }
    int values =
        type + padded(attribute.getShort(4), padding) + padded(attribute.getShort(6), padding);
    add(HeaderMessages.ATTRIBUTE, take(attribute, values));
    if ((attribute.get(type) & 15) == VARYING_LENGTH) {
      addHeapValues(attribute, attribute.get(type + 8) & 15);
    } else {
      require(ofVariable && attribute.slice(name, attribute.getShort(2)).equals(USERS));
    }
  }

  /**
   * Values of varying length lie in a heap elsewhere in the file. They are strings, or the
   * addresses of a variable's dimensions.
   */
  private void addHeapValues(ByteBuffer places, int dataClass) throws IOException {
    require(isPlain(dataClass) || dataClass == REFERENCE);
    add(places.remaining() / 16);
    while (places.remaining() >= 16) {
      int count = places.getInt();
      long address = places.getLong();
      int index = places.getInt();
      add(count);
      if (address == 0) {
        add(-1);
        continue;
      }
      ByteBuffer value =
          heaps
              .computeIfAbsent(address, at -> new GlobalHeap(file, at))
              .getObjectData(index)
              .order(ByteOrder.LITTLE_ENDIAN);
      if (dataClass == REFERENCE) {
        int dimension = numbers.getOrDefault(value.getLong(0), -1);
        require(count == 1 && dimension >= 0);
        add(dimension);
      } else {
        add(VARYING_LENGTH, value);
      }
    }
  }

  private static int padded(short bytes, int padding) {
    return (Short.toUnsignedInt(bytes) + padding) & ~padding;
  }

  /** Whether values of this class can hold no address. */
  private static boolean isPlain(int dataClass) {
    return dataClass == INTEGER || dataClass == REAL || dataClass == TEXT;
  }

  /** Adds a piece from its start, after its type and length, so that pieces cannot run together. */
  private void add(int type, ByteBuffer piece) throws IOException {
    add(type);
    add(piece.limit());
    makeRoom(piece.limit());
    piece.get(0, bytes, length, piece.limit());
    length += piece.limit();
  }

  private void add(int number) throws IOException {
    makeRoom(Integer.BYTES);
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      bytes[length++] = (byte) (number >> shift);
    }
  }

  private void makeRoom(int more) throws IOException {
    if (length + more > bytes.length) {
      require(length + more < MOST_BYTES);
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }
}
