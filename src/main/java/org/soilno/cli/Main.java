package org.soilno.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import org.soilno.cli.common.ExitStatus;
import org.soilno.cli.run.RunCommand;
import org.soilno.files.FileException;
import org.soilno.host.MemoryCheck;
import org.soilno.namelist.NamelistException;
import org.soilno.spi.InputException;

/** The {@code soilno} command. */
public final class Main {
  private Main() {}

  /**
   * Standard output that reports a full disk, but not a reader such as head that has seen enough.
   */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        if (!"Broken pipe".equals(e.getMessage())) {
          throw e;
        }
      }
    }
  }

  public static void main(String[] args) {
    System.exit(
        execute(
            new PrintWriter(new OutputStreamWriter(new StandardOutput(), UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            args));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      int status =
          RunCommand.runIfPlain(out, err, args).orElseGet(() -> Commands.execute(out, err, args));
      if (out.checkError()) {
        err.println(
            "The standard output could not be written. Free some space, or send it elsewhere.");
        return ExitStatus.FAILED;
      }
      return status;
    } catch (RuntimeException | Error fault) {
      return report(fault, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static int report(Throwable fault, PrintWriter err) {
    if (fault instanceof InvalidPathException name) {
      return report(FileException.naming(name), err);
    }
    if (fault instanceof InputException
        || fault instanceof NamelistException
        || fault instanceof FileException) {
      err.println(fault.getMessage());
      return fault instanceof FileException file && file.isOfTheMachine()
          ? ExitStatus.FAILED
          : ExitStatus.BAD_INPUT;
    }
    if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      err.println(MemoryCheck.exhausted());
      return ExitStatus.FAILED;
    }
    if (System.getenv("SOILNO_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    err.println(
        "soilno or a plugin failed: "
            + fault
            + ". Please report it, with the output of the same command under SOILNO_DEBUG=1.");
    return ExitStatus.FAILED;
  }
}
