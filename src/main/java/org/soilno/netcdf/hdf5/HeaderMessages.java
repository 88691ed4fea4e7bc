package org.soilno.netcdf.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists the messages of an HDF5 object without decoding them, in the order in which NetCDF-Java
 * meets them. An object is a group, a variable or a dimension. A message states one fact about it,
 * such as its shape or an attribute.
 *
 * <p>The layouts are those of the HDF5 File Format Specification, sections III.A.2 and IV.A. Only
 * the ones that the NetCDF library writes are known here. Any other is an {@link IOException}.
 */
final class HeaderMessages {
  /**
   * A message's type and its little-endian bytes.
   *
   * @param order counts attributes as they were made; 0 if that is unknown, or if they are listed
   *     in that order anyway
   */
  record Message(int type, int order, ByteBuffer body) {}

  static final int LINK_INFO = 2;
  static final int LINK = 6;
  static final int ATTRIBUTE = 12;
  static final int ATTRIBUTE_INFO = 21;
  private static final int UNUSED_SPACE = 0;
  private static final int CONTINUATION = 16;

  // The signatures OHDR, OCHK, BTHD, BTIN and BTLF, as little-endian numbers.
  private static final int OBJECT = 0x5244484f;
  private static final int CONTINUED_OBJECT = 0x4b48434f;
  private static final int INDEX = 0x44485442;
  private static final int INDEX_BRANCH = 0x4e495442;
  private static final int INDEX_LEAF = 0x464c5442;

  private static final int CHECKSUM_BYTES = 4;
  private static final int NODE_BYTES = 512;

  // These end a walk that goes round in circles in a damaged file.
  private static final int MOST_BLOCKS = 200;
  private static final int MOST_MESSAGES = 20_000;

  private final HdfBackingStorage file;
  private final boolean forDecoding;
  private final List<Message> messages = new ArrayList<>();
  private int blocks;

  private HeaderMessages(HdfBackingStorage file, boolean forDecoding) {
    this.file = file;
    this.forDecoding = forDecoding;
  }

  /** Like NetCDF-Java, this does not check the object's checksums. */
  static List<Message> of(HdfBackingStorage file, long address) throws IOException {
    return new HeaderMessages(file, false).readObject(address);
  }

  /**
   * An object as jHDF decodes it, with its checksums checked. It may lack the attributes, which
   * take jHDF most of its time.
   */
  static ObjectHeader decode(HdfBackingStorage file, long address) {
    try {
      List<io.jhdf.object.message.Message> decoded = new ArrayList<>();
      for (Message message : new HeaderMessages(file, true).readObject(address)) {
        if (message.type != ATTRIBUTE) {
          int length = message.body.limit();
          ByteBuffer stored = ByteBuffer.allocate(4 + length).order(ByteOrder.LITTLE_ENDIAN);
          stored.put((byte) message.type).putShort((short) length).put((byte) 0).put(message.body);
          decoded.add(
              io.jhdf.object.message.Message.readObjectHeaderV2Message(stored.flip(), file, false));
        }
      }
      return new ObjectHeader.ObjectHeaderV2(address, decoded);
    } catch (IOException | RuntimeException unusual) {
      return ObjectHeader.readObjectHeader(file, address);
    }
  }

  static void require(boolean usual) throws IOException {
    if (!usual) {
      throw new IOException("the header is not of the usual kind");
    }
  }

  /** Reads an unsigned number whose width is 1, 2, 4 or 8 bytes for a code of 0, 1, 2 or 3. */
  static int number(ByteBuffer from, int widthCode) {
    return Math.toIntExact(
        switch (widthCode) {
          case 0 -> Byte.toUnsignedLong(from.get());
          case 1 -> Short.toUnsignedLong(from.getShort());
          case 2 -> Integer.toUnsignedLong(from.getInt());
          default -> from.getLong();
        });
  }

  /** The next bytes of a buffer, which moves past them. */
  static ByteBuffer take(ByteBuffer from, int bytes) {
    ByteBuffer piece = from.slice(from.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
    from.position(from.position() + bytes);
    return piece;
  }

  private List<Message> readObject(long address) throws IOException {
    ByteBuffer start = file.readBufferFromAddress(address, 34);
    require(start.getInt() == OBJECT && start.get() == 2);
    int flags = start.get();
    int timeBytes = (flags & 32) == 0 ? 0 : 16;
    int limitBytes = (flags & 16) == 0 ? 0 : 4;
    int length = number(start.position(start.position() + timeBytes + limitBytes), flags & 3);
    ByteBuffer block =
        file.readBufferFromAddress(address, start.position() + length + CHECKSUM_BYTES);
    readBlock(block.position(start.position()), (flags & 4) != 0);
    return messages;
  }

  private void readBlock(ByteBuffer block, boolean ordered) throws IOException {
    require(++blocks < MOST_BLOCKS);
    if (forDecoding) {
      ChecksumUtils.validateChecksum(block.slice(0, block.limit()).order(ByteOrder.LITTLE_ENDIAN));
    }
    while (block.remaining() >= 4 + CHECKSUM_BYTES) {
      int type = block.get();
      int length = Short.toUnsignedInt(block.getShort());
      boolean sharedWithOtherObjects = (block.get() & 2) != 0;
      require(!sharedWithOtherObjects);
      int order = ordered ? block.getShort() : 0;
      ByteBuffer body = take(block, length);
      switch (type) {
        case UNUSED_SPACE -> {}
        case CONTINUATION -> {
          ByteBuffer next = file.readBufferFromAddress(body.getLong(), number(body, 3));
          require(next.getInt() == CONTINUED_OBJECT);
          readBlock(next, ordered);
        }
        case LINK_INFO, ATTRIBUTE_INFO -> {
          if (!forDecoding) {
            readHeap(type, body);
          }
        }
        default -> add(type, order, body);
      }
    }
  }

  private void add(int type, int order, ByteBuffer body) throws IOException {
    require(messages.size() < MOST_MESSAGES);
    messages.add(new Message(type, order, body));
  }

  /**
   * An object with more than eight links or attributes keeps them in a heap, with an index. jHDF
   * reads the heap, but cannot read the index by order of creation, which NetCDF-Java prefers.
   */
  private void readHeap(int infoType, ByteBuffer info) throws IOException {
    boolean links = infoType == LINK_INFO;
    add(infoType, 0, take(info, 2));
    int flags = info.get(1);
    boolean byCreation = (flags & 2) != 0;
    info.position(info.position() + ((flags & 1) == 0 ? 0 : links ? 8 : 2));
    long heapAddress = info.getLong();
    long indexByName = info.getLong();
    if (heapAddress == Constants.UNDEFINED_ADDRESS) {
      return;
    }
    ByteBuffer index = file.readBufferFromAddress(byCreation ? info.getLong() : indexByName, 26);
    int kind = (links ? 5 : 8) + (byCreation ? 1 : 0);
    require(index.getInt() == INDEX && index.get() == 0 && index.get() == kind);
    require(index.getInt() == NODE_BYTES);
    int entryBytes = index.getShort();
    int depth = index.getShort();
    require(entryBytes == (links ? byCreation ? 15 : 11 : byCreation ? 13 : 17));
    require(depth >= 0 && depth <= 2);
    List<ByteBuffer> entries = new ArrayList<>();
    readIndex(index.getLong(16), depth, index.getShort(24), kind, entryBytes, entries);
    FractalHeap heap = new FractalHeap(file, heapAddress);
    for (ByteBuffer entry : entries) {
      ByteBuffer id = links ? take(entry.position(entryBytes - 7), 7) : take(entry, 8);
      add(links ? LINK : ATTRIBUTE, 0, heap.getId(id).order(ByteOrder.LITTLE_ENDIAN));
    }
  }

  /**
   * Adds the entries of a node of an index, each after those of the branch that comes before it.
   */
  private void readIndex(
      long address, int depth, int count, int kind, int entryBytes, List<ByteBuffer> into)
      throws IOException {
    ByteBuffer node = file.readBufferFromAddress(address, NODE_BYTES);
    require(node.getInt() == (depth == 0 ? INDEX_LEAF : INDEX_BRANCH));
    require(node.get() == 0 && node.get() == kind);
    ByteBuffer entries = take(node, count * entryBytes);
    for (int i = 0; i <= count; i++) {
      if (depth > 0) {
        // A branch is an address, a count, and the sum of the counts below it if there are any.
        ByteBuffer branch = take(node, depth == 1 ? 9 : 11);
        readIndex(branch.getLong(), depth - 1, branch.get(), kind, entryBytes, into);
      }
      if (i < count) {
        into.add(take(entries, entryBytes));
      }
    }
  }
}
