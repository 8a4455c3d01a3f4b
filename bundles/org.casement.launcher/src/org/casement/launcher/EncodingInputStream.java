package org.casement.launcher;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Gives text as UTF-8. A read waits only if nothing is at hand, so each line arrives at once. */
final class EncodingInputStream extends InputStream {
  interface Source {
    /** Waits for more text, and returns none at the end. */
    String read() throws IOException;
  }

  private final Source source;
  private InputStream atHand = nullInputStream();

  EncodingInputStream(Source source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return filled().read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : filled().read(bytes, offset, length);
  }

  private InputStream filled() throws IOException {
    if (atHand.available() == 0) {
      String text = source.read();
      if (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1))) {
        text += source.read();
      }
      atHand = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }
    return atHand;
  }
}
