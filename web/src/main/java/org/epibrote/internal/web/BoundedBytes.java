package org.epibrote.internal.web;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.epibrote.Result;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** Collects bytes, and refuses them once they pass a limit. */
final class BoundedBytes extends ByteArrayOutputStream {
  private final int most;

  private BoundedBytes(int most) {
    this.most = most;
  }

  static byte[] of(int most, Result.Content content) {
    BoundedBytes out = new BoundedBytes(most);
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  @Override
  public synchronized void write(int value) {
    admit(1);
    super.write(value);
  }

  @Override
  public synchronized void write(byte[] values, int from, int length) {
    admit(length);
    super.write(values, from, length);
  }

  private void admit(int length) {
    if (length > most - size()) {
      throw new ComputationFailed(Problem.error("web.size.answer", most / ServerLimits.MEGABYTE));
    }
  }
}
