package org.epibrote.internal.file;

import java.io.IOException;
import java.io.InputStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/** Stops a stream at a size, since a small packed file can unpack to any size. */
final class LimitedInput extends InputStream {
  private static final double MEGABYTE = 1 << 20;

  private final InputStream in;
  private final long limit;
  private final String file;
  private long seen;

  LimitedInput(InputStream in, long limit, String file) {
    this.in = in;
    this.limit = limit;
    this.file = file;
  }

  static BadInput tooLarge(String file, long limit) {
    return BadInput.at(Place.of(file), "file.large", limit / MEGABYTE);
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    count(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Cancellation.check();
    int got = in.read(into, offset, length);
    count(Math.max(got, 0));
    return got;
  }

  private void count(int more) {
    seen += more;
    if (seen > limit) {
      throw tooLarge(file, limit);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
