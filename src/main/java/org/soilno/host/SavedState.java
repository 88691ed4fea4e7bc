package org.soilno.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.files.Checksum;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.State;

/**
 * Turns the state of a {@link MemoryHost} into bytes, and back.
 *
 * <p>Version 1 is big-endian. It holds, in this order: the mark, the version, three texts (the
 * scheme, the user's settings and the list of arrays), the number of cells, the last step's time in
 * Unix seconds, the number of steps, the latitudes, the longitudes, the arrays in order of name,
 * and a CRC-32C of all that. A text is its length in bytes, then UTF-8.
 */
final class SavedState {
  /** "SOIL" in ASCII. */
  private static final int MARK = 0x534f494c;

  private static final int VERSION = 1;
  private static final long MOST_BYTES = 2_000_000_000;

  /** When the last step was, and how many steps there have been since the cold start. */
  record Clock(Instant last, long steps) {}

  private final String scheme;
  private final List<String> settings;
  private final Grid grid;
  private final List<State> arrays;

  /** Takes the live arrays, which {@link #restore} fills. */
  SavedState(String scheme, Settings settings, Grid grid, List<State> arrays) {
    this.scheme = scheme;
    this.settings =
        settings.inEffect().stream()
            .filter(Settings.Entry::byUser)
            .map(entry -> entry.key() + " = " + entry.value())
            .sorted()
            .toList();
    this.grid = grid;
    this.arrays = arrays.stream().sorted(Comparator.comparing(State::name)).toList();
  }

  byte[] save(Clock clock) {
    List<byte[]> texts =
        Stream.of(scheme, String.join("\n", settings), arrayList())
            .map(text -> text.getBytes(UTF_8))
            .toList();
    long size =
        4 * Integer.BYTES
            + 2 * Long.BYTES
            + texts.stream().mapToLong(text -> Integer.BYTES + text.length).sum()
            + 2L * Float.BYTES * grid.cells()
            + arrayBytes();
    if (size > MOST_BYTES) {
      throw new InputException(
          "The state is past the limit of 2 GB. Split the grid among several hosts.");
    }
    ByteBuffer out = ByteBuffer.allocate((int) size).putInt(MARK).putInt(VERSION);
    texts.forEach(text -> out.putInt(text.length).put(text));
    out.putInt(grid.cells()).putLong(clock.last.getEpochSecond()).putLong(clock.steps);
    next(out, grid.cells()).asFloatBuffer().put(grid.latitude());
    next(out, grid.cells()).asFloatBuffer().put(grid.longitude());
    for (State array : arrays) {
      Stream.of(array.ints()).forEach(row -> next(out, row.length).asIntBuffer().put(row));
      Stream.of(array.floats()).forEach(row -> next(out, row.length).asFloatBuffer().put(row));
    }
    return out.putInt(checksum(out.array())).array();
  }

  /** Fills the arrays. If it refuses the bytes, it has changed nothing. */
  Clock restore(byte[] bytes, Consumer<String> warnings) {
    ByteBuffer in = open(bytes);
    Clock clock;
    String savedSettings;
    try {
      requireSame("scheme", text(in), scheme);
      savedSettings = text(in);
      requireSame("set of arrays", text(in), arrayList());
      requireSame("grid", in.getInt() + " cells", grid.cells() + " cells");
      clock = new Clock(Instant.ofEpochSecond(in.getLong()), in.getLong());
      requireSamePlaces(in);
    } catch (BufferUnderflowException | DateTimeException e) {
      throw damaged();
    }
    if (in.remaining() != arrayBytes() || clock.steps < 1) {
      throw damaged();
    }
    for (State array : arrays) {
      Stream.of(array.ints()).forEach(row -> next(in, row.length).asIntBuffer().get(row));
      Stream.of(array.floats()).forEach(row -> next(in, row.length).asFloatBuffer().get(row));
    }
    Set<String> changed = changedKeys(savedSettings.lines().toList());
    if (!changed.isEmpty()) {
      warnings.accept(
          "The saved state was made with other settings, which it still reflects: "
              + String.join(", ", changed)
              + ".");
    }
    return clock;
  }

  /** The bytes between the version and the checksum, once both have been checked. */
  private static ByteBuffer open(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < 3 * Integer.BYTES || in.getInt() != MARK) {
      throw new InputException("These bytes are no saved state. Give those that saveState made.");
    }
    int end = bytes.length - Integer.BYTES;
    if (in.getInt(end) != checksum(bytes)) {
      throw damaged();
    }
    int version = in.getInt();
    if (version != VERSION) {
      throw new InputException(
          ("The saved state has format version %s, and this soilno reads version %s. Use a newer"
                  + " soilno.")
              .formatted(version, VERSION));
    }
    return in.limit(end);
  }

  private void requireSamePlaces(ByteBuffer in) {
    float[] lat = new float[grid.cells()];
    float[] lon = new float[grid.cells()];
    next(in, lat.length).asFloatBuffer().get(lat);
    next(in, lon.length).asFloatBuffer().get(lon);
    grid.firstMisplaced(lat, lon)
        .ifPresent(
            cell ->
                requireSame(
                    "grid",
                    grid.place(cell) + " at " + lat[cell] + ", " + lon[cell],
                    "that cell at " + grid.latitude()[cell] + ", " + grid.longitude()[cell]));
  }

  private Set<String> changedKeys(List<String> saved) {
    Set<String> keys = new TreeSet<>();
    Stream.concat(saved.stream(), settings.stream())
        .filter(line -> !saved.contains(line) || !settings.contains(line))
        .forEach(line -> keys.add(line.split(" = ", 2)[0]));
    return keys;
  }

  private String arrayList() {
    return arrays.stream()
        .map(a -> a.name() + " (" + a.ints().length + " int, " + a.floats().length + " float)")
        .collect(joining(", "));
  }

  private long arrayBytes() {
    long rows = arrays.stream().mapToLong(a -> a.ints().length + a.floats().length).sum();
    return rows * grid.cells() * Float.BYTES;
  }

  /** Moves a buffer past so many four-byte values, and returns that part of it. */
  private static ByteBuffer next(ByteBuffer buffer, int values) {
    return nextBytes(buffer, 4L * values);
  }

  private static ByteBuffer nextBytes(ByteBuffer buffer, long count) {
    if (count < 0 || count > buffer.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = buffer.slice(buffer.position(), (int) count);
    buffer.position(buffer.position() + (int) count);
    return part;
  }

  private static String text(ByteBuffer in) {
    return UTF_8.decode(nextBytes(in, in.getInt())).toString();
  }

  /** The checksum of all bytes but the last four, which hold it. */
  private static int checksum(byte[] bytes) {
    Checksum checksum = new Checksum();
    checksum.add(ByteBuffer.wrap(bytes, 0, bytes.length - Integer.BYTES));
    return checksum.value();
  }

  private static void requireSame(String what, String theirs, String ours) {
    if (!theirs.equals(ours)) {
      throw new InputException(
          ("The saved state is of another %s: it has %s, and this host has %s. Set the host up as"
                  + " the one that saved it, or start cold.")
              .formatted(what, theirs, ours));
    }
  }

  private static InputException damaged() {
    return new InputException(
        "The saved state is damaged or cut short. Give every byte that saveState made.");
  }
}
