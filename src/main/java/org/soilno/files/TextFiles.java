package org.soilno.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a text file however an editor or a spreadsheet saved it. Internal to soilno. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The file's text with {@code \n} line ends and no byte-order mark. Bytes that are not Unicode
   * are taken as Western European.
   */
  public static String read(Path file, int limitMb, Runnable ifNotUnicode) {
    return text(file, bytes(file, limitMb), ifNotUnicode);
  }

  /** The same, from the file's bytes. */
  public static String text(Path file, byte[] bytes, Runnable ifNotUnicode) {
    String text = decode(bytes, ifNotUnicode);
    if (text.indexOf('\0') >= 0) {
      throw new FileException(
          file, " this is not a text file. Check the name, or save it as plain text.");
    }
    return text;
  }

  /** The whole file. One that is too large is refused before it takes any memory. */
  public static byte[] bytes(Path file, int limitMb) {
    int limit = limitMb << 20;
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size until it is read.
      byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new FileException(
            file,
            " larger than the limit of "
                + limitMb
                + " MB for this kind of file. Check that it is the file you meant.");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new FileException(file, " no such file. Check the name and the folder.");
    } catch (IOException e) {
      String why = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new FileException(file, " cannot be read (" + why + "). Name a readable file.");
    }
  }

  public static String decode(byte[] bytes, Runnable ifNotUnicode) {
    CharsetDecoder decoder = unicodeForm(bytes).newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    // Byte by byte, so that one stray byte does not spoil the rest of a UTF-8 file.
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
      ifNotUnicode.run();
    }
    String text = out.flip().toString();
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static Charset unicodeForm(byte[] b) {
    if (b.length < 4) {
      return UTF_8;
    }
    if (b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if ((b[0] == (byte) 0xFF && b[1] == (byte) 0xFE) || b[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if ((b[0] == (byte) 0xFE && b[1] == (byte) 0xFF) || b[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
