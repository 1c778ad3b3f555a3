package org.epibrote.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  /** Throws {@link BadInput} if one of its files says that it holds more than this many bytes. */
  public void checkSize(String name, long limit) {
    if (entry(name).getSize() > limit) {
      throw LimitedInput.tooLarge(file.name(), limit);
    }
  }

  public InputStream open(String name) throws IOException {
    return new LimitedInput(zip.getInputStream(entry(name)), UserFile.LARGEST, file.name());
  }

  /** One of its files, which messages name as the archive and which keeps to its limit. */
  public UserFile member(String name) {
    if (!zip.canReadEntryData(entry(name))) {
      throw file.refusal("file.unreadable.locked");
    }
    return file.inside(() -> zip.getInputStream(entry(name)), entry(name).getSize());
  }

  private ZipArchiveEntry entry(String name) {
    return Objects.requireNonNull(entries.get(name));
  }
}
