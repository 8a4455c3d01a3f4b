package org.casement.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sends texts to a {@link TextReceiver} in chunks, one text after the other. It leaves most of the
 * rate limit for signals to input, keeps little in flight, and repeats what was dropped.
 */
final class TextSender {
  /** Its base64 fits in one signal. */
  private static final int CHUNK_BYTES = 2_925;

  /** A text is given up after this long without progress. */
  static final long STALL_MILLIS = 15_000;

  static final int WINDOW = 2 * TextReceiver.CHUNKS_PER_RECEIPT;

  private static final long RETRY_MILLIS = 2_000;
  private static final long MILLIS_PER_CHUNK = 50;
  private static final long BURST_MILLIS = 100 * MILLIS_PER_CHUNK;
  private static final Pattern RECEIPT = Pattern.compile("got (\\d{1,9}) (\\d{1,3})");

  private record Text(int id, int chunks, String text) {}

  private final Consumer<String> signal;
  private final Deque<Text> texts = new ArrayDeque<>();
  private byte[] bytes = {};
  private int sent;
  private int received;
  private long progressAt;
  private long retryAt;

  /** The time up to which the chunks so far have used the rate. */
  private long usedUntil = Long.MIN_VALUE;

  TextSender(Consumer<String> signal) {
    this.signal = signal;
  }

  /** Queues a text that is not empty. Ids must rise. */
  void send(int id, String text, long now) {
    int chunks = (text.getBytes(UTF_8).length + CHUNK_BYTES - 1) / CHUNK_BYTES;
    texts.add(new Text(id, chunks, text));
    if (texts.size() == 1) {
      begin(now);
    }
  }

  /** Takes the receiver's receipts, and ignores other signals. */
  void receive(String line, long now) {
    Matcher receipt = RECEIPT.matcher(line);
    Text current = texts.peek();
    if (current == null
        || !receipt.matches()
        || Integer.parseInt(receipt.group(1)) != current.id
        || Integer.parseInt(receipt.group(2)) <= received) {
      return;
    }
    received = Integer.parseInt(receipt.group(2));
    sent = Math.max(sent, received);
    if (received >= current.chunks) {
      texts.remove();
      begin(now);
    } else {
      noteProgress(now);
    }
  }

  /** Sends what is due. Returns false if it has given up, and dropped all its texts. */
  boolean tick(long now) {
    if (!texts.isEmpty() && now - progressAt >= STALL_MILLIS) {
      clear();
      return false;
    }
    if (now >= retryAt) {
      sent = received;
      retryAt = now + RETRY_MILLIS;
    }
    fillWindow(now);
    return true;
  }

  /** How much of a text of many chunks has arrived, while one is being sent. */
  OptionalInt percent() {
    int chunks = texts.isEmpty() ? 0 : texts.element().chunks;
    return chunks > WINDOW ? OptionalInt.of(100 * received / chunks) : OptionalInt.empty();
  }

  void clear() {
    texts.clear();
    bytes = new byte[0];
  }

  private void begin(long now) {
    bytes = texts.isEmpty() ? new byte[0] : texts.element().text.getBytes(UTF_8);
    sent = 0;
    received = 0;
    noteProgress(now);
  }

  private void noteProgress(long now) {
    progressAt = now;
    retryAt = now + RETRY_MILLIS;
    fillWindow(now);
  }

  private void fillWindow(long now) {
    Text current = texts.peek();
    while (current != null
        && sent < Math.min(current.chunks, received + WINDOW)
        && usedUntil < now + BURST_MILLIS) {
      usedUntil = Math.max(usedUntil, now) + MILLIS_PER_CHUNK;
      int index = sent++;
      int from = index * CHUNK_BYTES;
      byte[] chunk = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + CHUNK_BYTES));
      // In base64, the host cannot take a line of the text for one about a private track.
      signal.accept(
          String.join(
              " ",
              "text " + current.id,
              index + " " + current.chunks,
              Base64.getEncoder().encodeToString(chunk)));
    }
  }
}
