package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.casement.platform.Clipboard;
import org.casement.platform.Clipboard.Withheld;
import org.casement.platform.Input;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A workbench guest's clipboard and a presenter's, joined by signals that may be dropped. */
class ClipboardTest implements GuestClipboard.Local {
  private static final Stroke PASTE = Stroke.ofCharacter('v', Input.CONTROL);
  private static final Stroke COPY = Stroke.ofCharacter('c', Input.CONTROL);

  private final FakeDesktop desktop = new FakeDesktop();
  private final List<String> signals = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final GuestInput input = new GuestInput(desktop::receive, true);
  private final GuestClipboard guest = new GuestClipboard(signals::add, input, this, notices::add);
  private final Random random = new Random(1);
  private Optional<String> own = Optional.of("mine");
  private int lossPercent;
  private int sent;

  @BeforeEach
  void share() {
    desktop.clipboard.share(desktop);
    guest.setShared(true);
  }

  @Override
  public Optional<String> read() {
    return own;
  }

  @Override
  public void write(String text) {
    own = Optional.of(text);
  }

  @Test
  void theGuestsTextLeavesOnlyWithAPasteWhichKeepsItsPlaceAmongTheKeys() {
    pass(1_000);
    assertThat(sent).isZero();

    input.tap(Stroke.ofCharacter('a', 0));
    guest.paste(PASTE, desktop.now);
    input.tap(Stroke.ofCharacter('b', 0));
    input.pointer("move", "1 1", 0, 0);
    own = Optional.of("two\r\nlines");
    guest.paste(PASTE, desktop.now);
    guest.paste(PASTE, desktop.now);
    pass(2_000);

    assertThat(desktop.puts).isEqualTo(2);
    assertThat(desktop.events).containsExactly("a 0", "move 0 0", "v 2", "b 0", "v 2", "v 2");
    assertThat(desktop.pasted).containsExactly("mine", "two\nlines", "two\nlines");
    assertThat(sent).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void theLongestTextGoesBothWaysWhole(int loss) {
    lossPercent = loss;
    String text = "\ufeffé山🙂\nabc".repeat(Clipboard.MOST_BYTES / 16);
    own = Optional.of(text);
    guest.paste(PASTE, desktop.now);
    pass(5_000);
    // Input takes up to 34 signals a second of the host's 60, which follow a burst of 180.
    assertThat(sent).isLessThanOrEqualTo(101 + 5 * 20);
    pass(200_000);
    assertThat(desktop.pasted.equals(List.of(text))).isTrue();

    desktop.copy(text.replace('a', 'b'));
    pass(200_000);

    assertThat(own.equals(Optional.of(desktop.content))).isTrue();
    assertThat(notices).isEmpty();
  }

  @Test
  void aTextOverTheLimitIsRefusedWhereItIs() {
    own = Optional.of("é".repeat(Clipboard.MOST_BYTES / 2) + "!");
    guest.paste(PASTE, desktop.now);
    desktop.tooLong = true;
    pass(100);

    assertThat(sent).isZero();
    assertThat(notices).containsExactly("tooLong", "unsent");
    assertThat(desktop.warnings).containsExactly("Too long.");
  }

  @Test
  void aTextThatStallsIsNotPastedAndCanBeSentAgain() {
    own = Optional.of("x".repeat(500_000));
    guest.paste(PASTE, desktop.now);
    input.tap(Stroke.ofCharacter('b', 0));
    pass(50);
    lossPercent = 100;
    pass(TextSender.STALL_MILLIS + 100);
    assertThat(desktop.events).containsExactly("b 0");
    assertThat(desktop.content).isEqualTo("older");
    assertThat(notices).containsExactly("lost");

    lossPercent = 0;
    guest.paste(PASTE, desktop.now);
    pass(20_000);

    assertThat(desktop.pasted).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text 1 0 1 /w==", "text 1 0 1 A", "text 1 0 0 QQ=="})
  void aDamagedTextIsNotPasted(String chunk) {
    desktop.clipboard.receive(chunk, 0);
    desktop.receive("paste 1 0 u76 2");

    assertThat(desktop.events).isEmpty();
    assertThat(desktop.signals).contains("notice lost");
  }

  @Test
  void aPasteWaitsForADesktopThatIsNotReadyWithNoKeyDown() {
    desktop.acceptsText = false;
    input.press('a', Stroke.ofCharacter('a', Input.CONTROL));
    guest.paste(PASTE, desktop.now);
    pass(3_000);
    assertThat(desktop.down).isEmpty();
    desktop.acceptsText = true;
    pass(10);

    assertThat(desktop.pasted).containsExactly("mine");
  }

  @Test
  void aCopyInThePresentersProgramIsPastedThereEvenBeforeTheGuestHearsOfIt() {
    input.tap(COPY);
    guest.paste(PASTE, desktop.now);
    pass(200);
    desktop.copy("an image", Withheld.NOT_TEXT);
    pass(200);
    guest.setAway(true);
    guest.setAway(false);
    guest.paste(PASTE, desktop.now);
    own = Optional.of("newer");
    guest.paste(PASTE, desktop.now);
    pass(500);

    assertThat(desktop.pasted).containsExactly("an image", "an image", "newer");
  }

  @Test
  void textThatTheGuestCopiedEarlierDoesNotOverwriteALaterCopy() {
    guest.paste(PASTE, desktop.now);
    guest.setAway(true);
    own = Optional.of("never pasted");
    guest.setAway(false);
    pass(100);
    desktop.copy("an image", Withheld.NOT_TEXT);
    pass(100);
    guest.paste(PASTE, desktop.now);

    assertThat(desktop.pasted).containsExactly("mine", "an image");
  }

  @Test
  void controlCInATerminalIsNoCopy() {
    input.tap(COPY);
    guest.paste(PASTE, desktop.now);
    pass(PresenterClipboard.COPY_MILLIS + 10);

    assertThat(desktop.pasted).containsExactly("mine");
  }

  @Test
  void neitherOlderTextNorASecretIsPasted() {
    own = Optional.of("");
    input.tap(COPY);
    guest.paste(PASTE, desktop.now);
    pass(2_000);
    desktop.copy("copied");
    pass(100);
    desktop.copy("password", Withheld.SECRET);
    pass(100);
    guest.paste(PASTE, desktop.now);
    pass(100);
    assertThat(desktop.pasted).isEmpty();

    guest.paste(PASTE, desktop.now);
    pass(100);

    assertThat(desktop.pasted).containsExactly("copied");
    assertThat(notices).containsExactly("empty", "empty");
  }

  @Test
  void theGuestIsToldOfAWithheldCopyOnlyIfItIsTheirOwn() {
    desktop.copy("password", Withheld.SECRET);
    pass(100);
    assertThat(notices).isEmpty();

    input.tap(COPY);
    desktop.copy("older", Withheld.SECRET);
    pass(100);

    assertThat(notices).containsExactly("withheld");
  }

  @Test
  void theGuestsOwnSecretStaysWithThem() {
    own = Optional.empty();
    guest.paste(PASTE, desktop.now);
    guest.insert(desktop.now);
    pass(100);

    assertThat(notices).containsExactly("secret", "secret");
    assertThat(desktop.events).isEmpty();
  }

  @Test
  void withoutTheClipboardAGuestPastesOnlyAfterCopying() {
    desktop.clipboard.unshare();
    guest.setShared(false);
    guest.paste(PASTE, desktop.now);
    desktop.clipboard.receive("text 7 0 1 QQ==", desktop.now);
    desktop.receive("keydown Insert 1", "key u56 3", "paste 7 0 u76 2");
    input.tap(COPY);
    desktop.copy("copied");
    guest.paste(PASTE, desktop.now);
    pass(100);

    assertThat(desktop.pasted).containsExactly("copied");
    assertThat(own).contains("mine");
    assertThat(sent).isZero();
    assertThat(notices).hasSize(4).containsOnly("unshared");
    assertThat(desktop.warnings).hasSize(1);
  }

  @Test
  void withoutTheClipboardTextIsTypedWholeOrNotAtAll() {
    guest.setShared(false);
    own = Optional.of("🙂".repeat(GuestClipboard.MOST_TYPED_CHARACTERS));
    guest.insert(desktop.now);
    own = own.map(text -> text + "!");
    guest.insert(desktop.now);

    assertThat(desktop.events).hasSize(GuestClipboard.MOST_TYPED_CHARACTERS);
    assertThat(notices).containsExactly("tooLongToType");
  }

  @Test
  void turningTheClipboardOffStopsATextOnItsWay() {
    desktop.copy("x".repeat(Clipboard.MOST_BYTES));
    pass(500);
    desktop.clipboard.unshare();
    pass(30_000);

    assertThat(own).contains("mine");
  }

  private void pass(long millis) {
    for (long passed = 0; passed < millis; passed += 10) {
      sent += (int) signals.stream().filter(line -> line.startsWith("text")).count();
      take(signals).forEach(line -> desktop.clipboard.receive(line, desktop.now));
      desktop.pass(10);
      take(desktop.signals).forEach(line -> guest.receive(line, desktop.now));
      guest.tick(desktop.now);
    }
  }

  private List<String> take(List<String> queued) {
    queued.forEach(line -> assertThat(line.length()).isLessThanOrEqualTo(4_000));
    List<String> taken = queued.stream().filter(any -> random.nextInt(100) >= lossPercent).toList();
    queued.clear();
    return taken;
  }
}
