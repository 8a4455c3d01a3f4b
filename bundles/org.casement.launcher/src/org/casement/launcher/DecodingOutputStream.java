package org.casement.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Turns UTF-8 back into text, also when a character is split between two writes. */
final class DecodingOutputStream extends OutputStream {
  interface Sink {
    void write(String text) throws IOException;
  }

  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final Sink sink;
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  DecodingOutputStream(Sink sink) {
    this.sink = sink;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer input = ByteBuffer.allocate(unfinished.remaining() + length);
    unfinished = input.put(unfinished).put(bytes, offset, length).flip();
    CharBuffer text = CharBuffer.allocate(input.remaining());
    decoder.decode(input, text, false);
    if (text.flip().hasRemaining()) {
      sink.write(text.toString());
    }
  }
}
