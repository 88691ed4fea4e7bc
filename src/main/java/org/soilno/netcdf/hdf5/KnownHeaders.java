package org.soilno.netcdf.hdf5;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The last few headers that NetCDF-Java has decoded for a series of files. Threads may share it.
 *
 * <p>Decoding the header of a wrfout file takes far longer than reading the values that a run
 * needs, and all files of one model run have the same header. So a file whose {@link HeaderContent}
 * equals that of an earlier file gets that file's header. The two then share one object, which
 * nobody may change.
 */
public final class KnownHeaders {
  /** Enough for the kinds of file that one model run writes, and for the next run. */
  private static final int MOST_KEPT = 8;

  private record Known(HeaderContent content, Hdf5Header header) {}

  private final Deque<Known> lastUsedFirst = new ArrayDeque<>();

  Hdf5Header read(Path path, FileChannel channel) throws IOException {
    Optional<HeaderContent> content = HeaderContent.of(channel);
    Known known = content.flatMap(this::find).orElse(null);
    if (known != null) {
      return new Hdf5Header(
          known.header, address -> known.content.addressIn(content.orElseThrow(), address));
    }
    Hdf5Header header = new Hdf5Header(new PagedFile(path, channel));
    content.ifPresent(found -> keep(new Known(found, header)));
    return header;
  }

  private synchronized Optional<Known> find(HeaderContent content) {
    for (Known known : lastUsedFirst) {
      if (known.content.isSameAs(content)) {
        lastUsedFirst.remove(known);
        lastUsedFirst.addFirst(known);
        return Optional.of(known);
      }
    }
    return Optional.empty();
  }

  private synchronized void keep(Known known) {
    lastUsedFirst.addFirst(known);
    if (lastUsedFirst.size() > MOST_KEPT) {
      lastUsedFirst.removeLast();
    }
  }
}
