package org.casement.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.platform.Clipboard;

/**
 * Puts the chunks of a {@link TextSender} together. A text comes out whole, once, or not at all.
 */
final class TextReceiver {
  static final int CHUNKS_PER_RECEIPT = 4;

  private static final Pattern CHUNK =
      Pattern.compile("text (\\d{1,9}) (\\d{1,3}) (\\d{1,3}) ([A-Za-z0-9+/=]++)");

  record Text(int id, String text) {
    /** Keeps the text out of any log. */
    @Override
    public String toString() {
      return "Text " + id;
    }
  }

  private final Consumer<String> signal;
  private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int id;
  private int chunks;
  private int received;
  private long progressAt = Long.MIN_VALUE;

  TextReceiver(Consumer<String> signal) {
    this.signal = signal;
  }

  /** Returns the text that this signal completes, and ignores signals that are no chunks. */
  Optional<Text> receive(String line, long now) {
    Matcher chunk = CHUNK.matcher(line);
    if (!chunk.matches() || Integer.parseInt(chunk.group(1)) < id) {
      return Optional.empty();
    }
    if (Integer.parseInt(chunk.group(1)) > id) {
      drop();
      id = Integer.parseInt(chunk.group(1));
      chunks = Integer.parseInt(chunk.group(3));
    }
    int index = Integer.parseInt(chunk.group(2));
    boolean isNext = index == received && received < chunks;
    Optional<Text> whole = isNext ? append(chunk.group(4), now) : Optional.empty();
    if ((index + 1) % CHUNKS_PER_RECEIPT == 0 || index + 1 == chunks) {
      signal.accept("got " + id + " " + received);
    }
    return whole;
  }

  /** The id of the latest text of which anything has arrived. */
  int latest() {
    return id;
  }

  /** Returns whether the latest text still lacks chunks. */
  boolean isIncomplete() {
    return received < chunks;
  }

  /** Returns whether a text is on its way, and has not stalled. */
  boolean isBusy(long now) {
    return isIncomplete() && now < progressAt + TextSender.STALL_MILLIS;
  }

  /** How much of a text of many chunks has arrived, while one is on its way. */
  OptionalInt percent(long now) {
    return isBusy(now) && chunks > TextSender.WINDOW
        ? OptionalInt.of(100 * received / chunks)
        : OptionalInt.empty();
  }

  /** Forgets the text that is on its way, and takes no more of it. */
  void drop() {
    bytes = new ByteArrayOutputStream();
    chunks = 0;
    received = 0;
  }

  private Optional<Text> append(String base64, long now) {
    try {
      bytes.writeBytes(Base64.getDecoder().decode(base64));
      progressAt = now;
      if (bytes.size() > Clipboard.MOST_BYTES) {
        drop();
      } else if (++received == chunks) {
        String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
        bytes = new ByteArrayOutputStream();
        return Optional.of(new Text(id, text.replace("\r\n", "\n")));
      }
    } catch (IllegalArgumentException | CharacterCodingException e) {
      drop();
    }
    return Optional.empty();
  }
}
