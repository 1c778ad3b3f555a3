package org.epibrote.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a user's file. Bytes that are not valid UTF-8 are read as Windows-1252, which
 * takes one pass and also suits a file pasted together from both.
 */
public final class DecodedText extends Reader {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final CodePageCheck codePage;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private int markLeft;
  private boolean ended;
  private @Nullable Charset fallback;

  DecodedText(InputStream in, Encoding encoding, String file) {
    this.in = in;
    this.codePage = new CodePageCheck(file);
    this.markLeft = encoding.mark();
    this.decoder = encoding.charset().newDecoder();
    if (!encoding.charset().equals(StandardCharsets.UTF_8)) {
      decoder.onMalformedInput(CodingErrorAction.REPLACE);
      decoder.onUnmappableCharacter(CodingErrorAction.REPLACE);
    }
  }

  /** The name of the encoding, judging by what has been read so far. */
  public String encoding() {
    return fallback == null ? decoder.charset().name() : "Windows-1252";
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    in.skipNBytes(markLeft);
    markLeft = 0;
    bytes.compact();
    int got = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = got < 0;
    bytes.position(bytes.position() + Math.max(got, 0)).flip();
    // No byte gives more than one character, so they all fit.
    chars.clear();
    int strays = 0;
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      fallback = fallback == null ? Charset.forName("windows-1252") : fallback;
      chars.put(new String(new byte[] {bytes.get()}, fallback));
      strays++;
    }
    codePage.inspect(chars.flip(), strays);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
