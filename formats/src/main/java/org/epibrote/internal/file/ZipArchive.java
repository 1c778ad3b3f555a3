package org.epibrote.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.epibrote.internal.text.BadInput;

/** A zip file, kept packed in memory: an archive, or the parts of a workbook. */
public final class ZipArchive {
  private static final long LARGEST_PACKED = 128L << 20;

  private final UserFile file;
  private final byte[] packed;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
  private long verified;

  public ZipArchive(UserFile file) throws IOException {
    this.file = file;
    try (InputStream in = file.atMost(LARGEST_PACKED).open()) {
      packed = in.readAllBytes();
    }
    zip = ZipFile.builder().setByteArray(packed).get();
    Collections.list(zip.getEntries()).stream()
        .filter(entry -> !entry.isDirectory())
        .forEach(entry -> entries.put(entry.getName(), entry));
  }

  /** Whether the file starts as a zip does. */
  public static boolean holds(UserFile file) {
    return Arrays.equals(file.head(4), new byte[] {'P', 'K', 3, 4});
  }

  /** The paths of its files. */
  public Set<String> names() {
    return entries.keySet();
  }

  public byte[] packed() {
    return packed;
  }

  /**
   * Throws {@link BadInput} if one of its files holds more than this many bytes, and {@link
   * IOException} if it fails its checksum. The libraries check none, and a damaged file often
   * unpacks to other numbers.
   */
  public void verify(String name, long limit) throws IOException {
    ZipArchiveEntry entry = entry(name);
    verified += entry.getSize();
    if (entry.getSize() > limit || verified > UserFile.LARGEST) {
      throw LimitedInput.tooLarge(file.name(), entry.getSize() > limit ? limit : UserFile.LARGEST);
    } else if (!zip.canReadEntryData(entry)) {
      throw file.refusal("file.unreadable.locked");
    }
    try (CheckedInputStream in = new CheckedInputStream(open(name), new CRC32())) {
      in.skipNBytes(entry.getSize());
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(name);
      }
    }
  }

  public InputStream open(String name) throws IOException {
    return new LimitedInput(zip.getInputStream(entry(name)), UserFile.LARGEST, file.name());
  }

  /** One of its files, which messages name as the archive and which keeps to its limit. */
  public UserFile member(String name) throws IOException {
    verify(name, file.limit());
    return file.inside(() -> zip.getInputStream(entry(name)), entry(name).getSize());
  }

  private ZipArchiveEntry entry(String name) {
    return Objects.requireNonNull(entries.get(name));
  }
}
