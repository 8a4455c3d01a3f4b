package org.casement.screens.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard;
import org.casement.screens.control.Copies.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopiesTest {
  private long now;
  private final Copies copies = new Copies(() -> now);

  /** A step is ORIGIN=TEXT, ORIGIN:WHAT-HAPPENS, put=TEXT, empty or later. */
  @ParameterizedTest
  @CsvSource({
    "OLD=a COPIED=b COPIED=b, b b",
    "OLD=a COPIED=b empty COPIED=a, b SECRET",
    "SECRET=a COPIED=b later COPIED=a, SECRET b SECRET",
    "UNCHECKED=a COPIED=a, unread SECRET SECRET",
    "put=a COPIED=a COPIED=a, ''",
    "put=a COPIED=b COPIED=a, b a",
    "OLD=a put=a COPIED=a, ''",
    "OLD:image COPIED:image SECRET:image, NOT_TEXT SECRET",
    "OLD:long COPIED:long SECRET:long, long SECRET",
    "OLD:hangs COPIED=a, a",
    "OLD:hangs empty COPIED=a COPIED=b COPIED=a, SECRET b SECRET",
    "OLD:hangs empty later COPIED=a, a",
    "OLD:hangs put=a empty COPIED=b, b",
    "UNCHECKED:hangs empty COPIED=a, unread SECRET a",
    "COPIED:hangs empty COPIED=a, unread a",
    "SECRET:replaced COPIED= COPIED=a, SECRET",
    "UNCHECKED:replaced empty UNCHECKED:replaced COPIED=a, SECRET",
    "empty UNCHECKED:replaced COPIED=a, a"
  })
  void theGuestGetsOnlyNewTextThatIsNoSecret(String steps, String expected) {
    List<String> results = new ArrayList<>();
    for (String step : steps.split(" ", -1)) {
      perform(step);
      try {
        copies.takeCopied().ifPresent(results::add);
      } catch (CaptureException e) {
        results.add(String.valueOf(e.getMessage()).contains("1 MB") ? "long" : "unread");
      }
      copies.takeWithheld().ifPresent(reason -> results.add(reason.name()));
    }
    assertThat(String.join(" ", results)).isEqualTo(expected);
  }

  @Test
  void linesEndInALineFeedAndOnlyTheLastCopyIsTaken() throws CaptureException {
    copies.read(Origin.COPIED, "first");
    copies.read(Origin.COPIED, " a\r\nb\rc\n\0");
    assertThat(copies.takeCopied()).contains(" a\nb\nc\n");
    assertThat(copies.takeCopied()).isEmpty();
  }

  @Test
  void theLimitCountsBytesOfUtf8() throws CaptureException {
    String most = "é".repeat(Clipboard.MOST_BYTES / 2);
    copies.read(Origin.COPIED, most);
    assertThat(copies.takeCopied()).contains(most);
    copies.read(Origin.COPIED, most + "a");
    assertThatThrownBy(copies::takeCopied).hasMessageContaining("over 1 MB");
    assertThat(copies.takeCopied()).isEmpty();
  }

  @Test
  void privateTextNeverLeavesHoweverAManagerOffersItAgain() throws CaptureException {
    var random = new Random(20);
    Set<String> hidden = new HashSet<>();
    int taken = 0;
    for (int step = 0; step < 5_000; step++) {
      String text = "line\n" + (step / 4 + random.nextInt(8));
      Origin origin = random.nextInt(4) == 0 ? Origin.values()[random.nextInt(2)] : Origin.COPIED;
      if (origin != Origin.COPIED) {
        hidden.add(text);
      }
      copies.read(origin, random.nextBoolean() ? text : text.replace("\n", "\r\n") + " \n");
      String result = copies.takeCopied().map(String::strip).orElse("");
      assertThat(result).isEqualTo(hidden.contains(text) ? "" : text);
      taken += result.isEmpty() ? 0 : 1;
    }
    assertThat(taken).isGreaterThan(1_000);
  }

  private void perform(String step) {
    String[] words = step.split("[=:]", -1);
    if (step.equals("empty")) {
      copies.mayBeRestored();
    } else if (step.equals("later")) {
      now += 10_000;
    } else if (words[0].equals("put")) {
      copies.put(words[1]);
    } else {
      Origin origin = Origin.valueOf(words[0]);
      switch (words[1]) {
        case "image" -> copies.notText(origin);
        case "long" -> copies.tooLong(origin);
        case "hangs" -> copies.unreadable(origin);
        case "replaced" -> copies.superseded(origin);
        default -> copies.read(origin, words[1]);
      }
    }
  }
}
