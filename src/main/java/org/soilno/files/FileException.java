package org.soilno.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file that cannot be read or written. The message names the file and the cure. */
public final class FileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FileException(Path file, String message) {
    super(file + ": " + message);
  }

  private FileException(String message) {
    super(message);
  }

  /** For a name that the operating system, or Java's encoding of names, does not allow. */
  public static FileException naming(InvalidPathException cause) {
    return new FileException(
        "'%s' cannot be a file's name here (%s). Use a name without such characters%s"
            .formatted(
                cause.getInput(),
                cause.getReason(),
                File.separatorChar == '/' ? ", or set LC_ALL=C.UTF-8 for accents." : "."));
  }

  public static FileException reading(Path file, IOException cause) {
    return new FileException(
        file,
        cause instanceof NoSuchFileException
            ? "no such file. Check the name and the folder."
            : "cannot be read (" + reason(cause) + "). Name a readable file.");
  }

  public static FileException writing(Path file, IOException cause) {
    FileException fault =
        new FileException(
            file,
            "cannot be written (%s%s"
                .formatted(
                    reason(cause),
                    isFullOrFailing(cause)
                        ? "). Free some space, or write to another disk."
                        : "). Name a file in a folder that you may write to."));
    fault.initCause(cause);
    return fault;
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "a file stands where a folder should";
    }
    if (cause instanceof FileSystemException fault) {
      return Objects.toString(fault.getReason(), "no such folder can be made");
    }
    return String.valueOf(cause.getMessage());
  }

  /** Whether the fault is a full or failing disk, rather than anything that the user gave. */
  public boolean isOfTheMachine() {
    return getCause() instanceof IOException cause && isFullOrFailing(cause);
  }

  /** Java has a class for most faults of a name or a permission, but none for a full disk. */
  private static boolean isFullOrFailing(IOException cause) {
    return cause.getClass() == IOException.class
        || reason(cause).matches("(?is).*(no space|not enough space|quota).*");
  }
}
