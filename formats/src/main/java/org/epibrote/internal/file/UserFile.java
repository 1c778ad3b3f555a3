package org.epibrote.internal.file;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Spelling;

/**
 * A file that a user brings, on disk or uploaded. It may be opened many times, is unpacked if it is
 * gzipped, and reports whatever goes wrong as {@link BadInput} with its name.
 */
public final class UserFile {
  /** The most bytes that any file may hold, once unpacked. */
  public static final long LARGEST = 2L << 30;

  /** A pipe can be read only once, so it is kept in memory. */
  private static final long MAX_PIPE = 256L << 20;

  private static final int BUFFER = 1 << 16;
  private static final int MAX_NEIGHBOURS = 2000;

  interface Bytes {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Bytes bytes;
  private final long size;
  private final long limit;

  private UserFile(String name, Bytes bytes, long size, long limit) {
    this.name = name;
    this.bytes = bytes;
    this.size = size;
    this.limit = limit;
  }

  /** A file on disk. Throws {@link BadInput} if it is missing or is a folder. */
  public static UserFile of(Path path) {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw BadInput.at(Place.of(name), "file.folder");
    }
    try {
      if (Files.isRegularFile(path)) {
        return new UserFile(name, () -> Files.newInputStream(path), Files.size(path), LARGEST);
      }
      try (InputStream pipe = new LimitedInput(Files.newInputStream(path), MAX_PIPE, name)) {
        return of(name, pipe.readAllBytes());
      }
    } catch (NoSuchFileException e) {
      throw missing(path);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** An upload. The bytes are not copied. */
  public static UserFile of(String name, byte[] content) {
    return new UserFile(name, () -> new ByteArrayInputStream(content), content.length, LARGEST);
  }

  /** The same file, refused if it holds more than this many bytes once unpacked. */
  public UserFile atMost(long most) {
    return new UserFile(name, bytes, size, Math.min(limit, most));
  }

  /** A file inside this one, under the same name and limit. */
  UserFile inside(Bytes content, long length) {
    return new UserFile(name, content, length, limit);
  }

  long limit() {
    return limit;
  }

  /** How messages name the file. */
  public String name() {
    return name;
  }

  public Place place() {
    return Place.of(name);
  }

  /** An error in the file as a whole. */
  public BadInput refusal(String key, Object... arguments) {
    return refusal(0, key, arguments);
  }

  public BadInput refusal(int line, String key, Object... arguments) {
    return BadInput.at(Place.of(name, line), key, arguments);
  }

  /** In lower case, without the dot and without a final {@code .gz}; empty if there is none. */
  public String extension() {
    String lower = name.toLowerCase(Locale.ROOT);
    String inner = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    int dot = inner.lastIndexOf('.');
    boolean inName = dot > Math.max(inner.lastIndexOf('/'), inner.lastIndexOf('\\'));
    return inName ? inner.substring(dot + 1) : "";
  }

  /** Its name without its folder and extensions. */
  public String stem() {
    return name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)(?<=.)(\\.\\w+)(\\.gz)?$", "");
  }

  /** The unpacked bytes. Give an {@link IOException} of reading them to {@link #unreadable}. */
  public InputStream open() {
    if (size > limit) {
      throw LimitedInput.tooLarge(name, limit);
    }
    try {
      InputStream in = new BufferedInputStream(bytes.open(), BUFFER);
      try {
        in.mark(2);
        boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return new LimitedInput(gzipped ? new GZIPInputStream(in, BUFFER) : in, limit, name);
      } catch (IOException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The first unpacked bytes, or all of them if there are fewer. */
  public byte[] head(int count) {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The characters, with no byte-order mark and with line ends as they are in the file. */
  public DecodedText reader() {
    byte[] head = head(Encoding.SAMPLE);
    Encoding encoding = Encoding.of(head).orElseThrow(() -> refusal("file.binary"));
    String start =
        new String(head, encoding.charset())
            .replace("\ufeff", "")
            .stripLeading()
            .toLowerCase(Locale.ROOT);
    if (start.startsWith("{\\rtf")) {
      throw refusal("file.binary.rich");
    } else if (start.startsWith("<!doctype html")
        || start.startsWith("<html")
        || start.startsWith("<table")) {
      throw refusal("file.binary.page");
    }
    return new DecodedText(open(), encoding, name);
  }

  /** The whole text, with every line ended by {@code \n}. Set a limit with {@link #atMost}. */
  public String text() {
    try (Reader in = reader()) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** What to throw when reading fails. */
  public BadInput unreadable(IOException cause) {
    return unreadable(name, cause);
  }

  private static BadInput unreadable(String name, IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return BadInput.at(Place.of(name), "file.unreadable.denied");
    }
    return cause instanceof ZipException || cause instanceof EOFException
        ? BadInput.at(Place.of(name), "file.unreadable.damaged")
        : BadInput.at(Place.of(name), "file.unreadable", String.valueOf(cause.getMessage()));
  }

  private static BadInput missing(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    try (Stream<Path> neighbours = Files.list(folder)) {
      List<String> names =
          neighbours.limit(MAX_NEIGHBOURS).map(p -> p.getFileName().toString()).sorted().toList();
      return Spelling.nearest(path.getFileName().toString(), names)
          .map(near -> BadInput.at(Place.of(path.toString()), "file.missing.near", near))
          .orElseGet(() -> BadInput.at(Place.of(path.toString()), "file.missing"));
    } catch (IOException | UncheckedIOException e) {
      return BadInput.at(Place.of(path.toString()), "file.missing");
    }
  }
}
