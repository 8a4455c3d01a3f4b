package org.casement.platform.windows.clipboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard.Withheld;
import org.casement.screens.control.Copies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClipboardPollerTest {
  private static final int UNREADABLE = -1;

  private final Fake system = new Fake();
  private final Copies copies = new Copies();
  private final ClipboardPoller poller = new ClipboardPoller(system, copies);
  private long now;

  @Test
  void onlyWhatIsCopiedLaterIsTaken() throws CaptureException {
    assertThat(pollFor(100)).isEmpty();
    system.copy("one\r\ntwo", Map.of());
    assertThat(pollFor(100)).contains("one\ntwo");
    system.copy("old", Map.of());
    assertThat(pollFor(100)).isEmpty();
    system.copy("x".repeat(Copies.MOST_READ + 5), Map.of());
    assertThatThrownBy(() -> pollFor(100)).hasMessageContaining("over 1 MB");
  }

  @ParameterizedTest
  @CsvSource({
    "ExcludeClipboardContentFromMonitorProcessing, 1, true",
    "Clipboard Viewer Ignore, -1, true",
    "CanIncludeInClipboardHistory, 0, true",
    "CanUploadToCloudClipboard, 0, true",
    "CanUploadToCloudClipboard, -1, true",
    "CanIncludeInClipboardHistory, 1, false",
    "HTML Format, 0, false"
  })
  void aMarkKeepsTextBack(String format, int value, boolean secret) throws CaptureException {
    pollFor(100);
    system.copy("text", Map.of(format, value));
    assertThat(pollFor(100).isEmpty()).isEqualTo(secret);
    assertThat(copies.takeWithheld()).isEqualTo(Optional.of(Withheld.SECRET).filter(it -> secret));
  }

  @Test
  void oldTextStaysBackEvenIfTheClipboardWasBusyUntilItWasRewritten() throws CaptureException {
    system.busy = true;
    assertThat(pollFor(5_000)).isEmpty();
    system.copy("old", Map.of());
    system.busy = false;
    assertThat(pollFor(100)).isEmpty();
  }

  @Test
  void aBusyClipboardIsReportedOnceAndReadLater() throws CaptureException {
    pollFor(100);
    system.copy("new", Map.of());
    system.busy = true;
    assertThatThrownBy(() -> pollFor(5_000)).hasMessageContaining("could not be read");
    assertThat(pollFor(5_000)).isEmpty();
    system.busy = false;
    assertThat(pollFor(100)).contains("new");
  }

  @Test
  void theGuestsTextIsWrittenWithCrlfAndNotEchoed() throws CaptureException {
    system.busy = true;
    assertThat(poller.put("a\0\nb", now)).isFalse();
    pollFor(1_000);
    assertThat(poller.put("a\0\nb", now)).isFalse();
    system.busy = false;
    pollFor(100);
    assertThat(poller.put("a\0\nb", now)).isTrue();
    assertThat(system.text).isEqualTo("a\r\nb");
    system.sequence++;
    assertThat(pollFor(100)).isEmpty();
  }

  @Test
  void textThatCannotBeWrittenInTimeNeverIs() throws CaptureException {
    system.busy = true;
    poller.put("late", now);
    pollFor(3_100);
    assertThatThrownBy(() -> poller.put("late", now)).hasMessageContaining("busy");
    system.busy = false;
    pollFor(100);
    assertThat(system.text).isEqualTo("old");
  }

  @Test
  void norIsItOnceTheCallerHasGivenUpOnASlowOpening() throws CaptureException {
    poller.put("late", now);
    system.whileOpening =
        () -> assertThatThrownBy(() -> poller.put("late", 3_100)).hasMessageContaining("busy");
    pollFor(100);
    assertThat(system.text).isEqualTo("old");
  }

  private Optional<String> pollFor(long millis) throws CaptureException {
    for (long end = now + millis; now < end; now += 30) {
      poller.poll(now);
      assertThat(system.isOpen).isFalse();
    }
    return copies.takeCopied();
  }

  private static final class Fake implements SystemClipboard {
    String text = "old";
    Map<String, Integer> formats = Map.of();
    int sequence;
    boolean busy;
    boolean isOpen;
    Runnable whileOpening = () -> {};

    void copy(String copied, Map<String, Integer> marks) {
      text = copied;
      formats = marks;
      sequence++;
    }

    @Override
    public int sequence() {
      return sequence;
    }

    @Override
    public boolean open() {
      whileOpening.run();
      isOpen = !busy;
      return isOpen;
    }

    @Override
    public void close() {
      isOpen = false;
    }

    @Override
    public boolean isEmpty() {
      return false;
    }

    @Override
    public boolean has(String format) {
      return formats.containsKey(format);
    }

    @Override
    public OptionalInt number(String format) {
      int value = formats.get(format);
      return value == UNREADABLE ? OptionalInt.empty() : OptionalInt.of(value);
    }

    @Override
    public boolean hasText() {
      return true;
    }

    @Override
    public Optional<String> text(int most) {
      return Optional.of(text.substring(0, Math.min(most, text.length()))).filter(it -> isOpen);
    }

    @Override
    public boolean replaceWith(String written) {
      copy(written, Map.of());
      return isOpen;
    }
  }
}
