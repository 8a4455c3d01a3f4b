package org.casement.screens.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard;
import org.casement.platform.Clipboard.Withheld;

/**
 * Decides which of the presenter's copies a guest gets. A clipboard manager offers old text anew,
 * and without its marks, so private text is known again by its hash. Thread-safe.
 */
public final class Copies {
  /** No more need be read, because even with CRLF it is over the limit. */
  public static final int MOST_READ = 2 * Clipboard.MOST_BYTES;

  /** Where the clipboard's content comes from. */
  public enum Origin {
    /** It was there when the clipboard was opened. */
    OLD,
    SECRET,
    /** Its marks could not be read. */
    UNCHECKED,
    COPIED
  }

  private static final String TOO_LONG =
      "The copied text is over 1 MB, so the guest did not get it.";
  private static final String UNREADABLE =
      "The copied text could not be read from its program, so the guest did not get it.";

  /** A clipboard manager refills an empty clipboard at once. This allows for a busy computer. */
  private static final long RESTORE_MILLIS = 3_000;

  private final LongSupplier millis;
  private final Set<String> privateHashes = new HashSet<>();
  private Optional<String> guestsHash = Optional.empty();

  /** Whether the last text may have been private, and has no hash. */
  private boolean missedPrivate;

  private long restoredBefore = Long.MIN_VALUE;
  private Optional<String> copied = Optional.empty();
  private Optional<Withheld> withheld = Optional.empty();
  private Optional<String> problem = Optional.empty();

  public Copies() {
    this(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
  }

  Copies(LongSupplier millis) {
    this.millis = millis;
  }

  /** Takes the text that the clipboard has now. */
  public synchronized void read(Origin origin, String raw) {
    String text = normalised(raw);
    if (text.isEmpty()) {
      mayBeRestored();
      return;
    }
    String hash = hashOf(text);
    if (origin != Origin.COPIED || (missedPrivate && millis.getAsLong() < restoredBefore)) {
      privateHashes.add(hash);
    }
    missedPrivate = false;
    if (origin == Origin.COPIED && guestsHash.equals(Optional.of(hash))) {
      return;
    }
    replace();
    if (privateHashes.contains(hash)) {
      withhold(origin);
    } else if (text.getBytes(UTF_8).length > Clipboard.MOST_BYTES) {
      problem = Optional.of(TOO_LONG);
    } else {
      copied = Optional.of(text);
    }
  }

  /** The clipboard has more than {@link #MOST_READ} bytes or characters of text. */
  public synchronized void tooLong(Origin origin) {
    failed(origin, TOO_LONG);
  }

  /** The clipboard's owner has refused, or does not answer. */
  public synchronized void unreadable(Origin origin) {
    // An owner that has not even listed its formats has given no clipboard manager its text.
    if (origin != Origin.UNCHECKED) {
      superseded(origin);
    }
    failed(origin, UNREADABLE);
  }

  /** The content was replaced before it had been read. */
  public synchronized void superseded(Origin origin) {
    if (origin != Origin.COPIED && !missedPrivate) {
      missedPrivate = true;
      restoredBefore = Long.MIN_VALUE;
    }
  }

  /** The clipboard has something else, such as an image. */
  public synchronized void notText(Origin origin) {
    replace();
    if (origin == Origin.COPIED) {
      withheld = Optional.of(Withheld.NOT_TEXT);
    } else {
      withhold(origin);
    }
  }

  /** The next text may be a clipboard manager's: the clipboard is empty, or one has taken it. */
  public synchronized void mayBeRestored() {
    restoredBefore = millis.getAsLong() + RESTORE_MILLIS;
  }

  /** The guest's text is on the clipboard. */
  public synchronized void put(String text) {
    replace();
    missedPrivate = false;
    guestsHash = Optional.of(hashOf(normalised(text)));
  }

  /** See {@link Clipboard#takeCopied}. */
  public synchronized Optional<String> takeCopied() throws CaptureException {
    Optional<String> text = copied;
    Optional<String> message = problem;
    copied = Optional.empty();
    problem = Optional.empty();
    if (message.isPresent()) {
      throw new CaptureException(message.get());
    }
    return text;
  }

  /** See {@link Clipboard#takeWithheld}. */
  public synchronized Optional<Withheld> takeWithheld() {
    Optional<Withheld> reason = withheld;
    withheld = Optional.empty();
    return reason;
  }

  private void failed(Origin origin, String message) {
    replace();
    if (origin == Origin.COPIED) {
      problem = Optional.of(message);
    } else {
      withhold(origin);
    }
  }

  private void withhold(Origin origin) {
    if (origin != Origin.OLD) {
      withheld = Optional.of(Withheld.SECRET);
    }
    if (origin == Origin.UNCHECKED) {
      problem = Optional.of(UNREADABLE);
    }
  }

  private void replace() {
    guestsHash = Optional.empty();
    copied = Optional.empty();
    withheld = Optional.empty();
    problem = Optional.empty();
  }

  /** Some programs count a C string's terminator as text. */
  private static String normalised(String raw) {
    int end = raw.length();
    while (end > 0 && raw.charAt(end - 1) == 0) {
      end--;
    }
    return raw.substring(0, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Clipboard managers may trim the text that they keep. */
  private static String hashOf(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.strip().getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
