package org.casement.screens.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowerTest {
  private static final long EDITOR = 1;
  private static final long SLIDES = 2;
  private static final long NOTES = 3;
  private static final long NOTHING = 0;
  private static final long LONG = 3 * Follower.SETTLE_MILLIS;

  private final Desk desk = new Desk();
  private final Set<Long> seen = new HashSet<>();
  private Follower follower = new Follower(EDITOR);
  private long now;

  /** Lets time pass, and returns what guests see at its end. */
  private long after(long millis) {
    long end = now + millis;
    while (true) {
      long shown = follower.choose(desk.program(), now).map(AppWindow::id).orElse(NOTHING);
      seen.add(shown);
      if (now >= end) {
        return shown;
      }
      now += 50;
    }
  }

  private void startEditor(String className) {
    desk.className = className;
    desk.main(EDITOR, "talk - Editor", false);
    assertThat(after(LONG)).isEqualTo(EDITOR);
  }

  @Test
  void followsNewWindowsAndTheFocusAndOutlivesThePickedWindow() {
    startEditor("gedit");
    desk.main(5, "notes.txt", false);
    assertThat(after(100)).isEqualTo(EDITOR);
    assertThat(after(LONG)).isEqualTo(5);
    desk.focused = AppWindow.NONE;
    assertThat(after(LONG)).isEqualTo(5);
    desk.focused = EDITOR;
    assertThat(after(0)).isEqualTo(EDITOR);
    desk.close(EDITOR);
    assertThat(after(0)).isEqualTo(5);
  }

  @Test
  void startsOnThePickedWindowWhereverTheFocusIs() {
    desk.main(EDITOR, "one", false);
    desk.main(5, "two", false);
    assertThat(after(LONG)).isEqualTo(EDITOR);
    assertThat(seen).containsExactly(EDITOR);
  }

  @ParameterizedTest
  @CsvSource({
    "libreoffice, true, talk - Editor, libreoffice, 5000",
    "libreoffice, true, Console: talk, libreoffice, 5000",
    "libreoffice, true, Ohjauspaneeli: talk, libreoffice, 700",
    "SALFRAME, false, Konsole: talk, SALFRAME, 5000",
    "screenClass, false, Esittäjänäkymä, PodiumParent, 5000",
    "viewer, false, talk - Editor, viewer, 5000",
    "viewer, false, 演示者视图, viewer, 5000",
  })
  void showsTheSlidesAndNeverTheConsoleInAnyOrder(
      String slidesClass, boolean idsAscend, String title, String notesClass, int maxGap) {
    var random = new Random(title.hashCode());
    desk.idsAscend = idsAscend;
    startEditor(slidesClass.equals("screenClass") ? "PPTFrameClass" : slidesClass);
    for (long round = 0; round < 400; round += 10) {
      long slides = SLIDES + round;
      long notes = NOTES + round;
      boolean notesFirst = random.nextBoolean();
      for (long id : notesFirst ? List.of(notes, slides) : List.of(slides, notes)) {
        desk.className = id == notes ? notesClass : slidesClass;
        desk.main(id, id == notes ? title : "Esitys: talk", true);
        after(random.nextInt(maxGap));
      }
      desk.focused = random.nextBoolean() ? notes : EDITOR;
      assertThat(after(LONG)).isEqualTo(slides);
      assertThat(follower.withholds(desk.program())).isTrue();
      for (long id : random.nextBoolean() ? List.of(notes, slides) : List.of(slides, notes)) {
        desk.close(id);
        after(random.nextInt(5000));
      }
      assertThat(after(0)).isEqualTo(EDITOR);
      assertThat(seen).doesNotContain(notes);
    }
  }

  @Test
  void showsNeitherOfTwoFullScreenWindowsThatNothingTellsApart() {
    startEditor("viewer");
    desk.main(SLIDES, "a", true);
    after(300);
    desk.main(NOTES, "b", true);
    after(LONG);
    desk.close(SLIDES);
    after(LONG);
    assertThat(seen).containsExactly(EDITOR);
  }

  @Test
  void withholdsAnOrdinaryWindowThatCameWithTheShowEvenAfterIt() {
    startEditor("viewer");
    desk.main(NOTES, "b", false);
    after(300);
    desk.main(SLIDES, "a", true);
    assertThat(after(LONG)).isEqualTo(SLIDES);
    desk.close(SLIDES);
    desk.close(EDITOR);
    desk.focused = NOTES;
    assertThat(after(LONG)).isEqualTo(NOTHING);
  }

  @Test
  void pickingTheConsoleSharesItsProgramAndNotTheConsole() {
    desk.className = "libreoffice";
    desk.main(EDITOR, "talk - Editor", false);
    desk.main(SLIDES, "Esitys: talk", true);
    desk.main(NOTES, "Ohjauspaneeli: talk", true);
    follower = new Follower(NOTES);
    assertThat(after(LONG)).isEqualTo(SLIDES);
    desk.close(SLIDES);
    assertThat(after(LONG)).isEqualTo(EDITOR);
    assertThat(seen).doesNotContain(NOTES);
  }

  @ParameterizedTest
  @CsvSource({
    "chromium Chromium browser, Another page, true",
    "chromium Chromium browser, Presenter view - Google Slides, false",
    "chromium Chromium pop-up, Muistiinpanot, false",
    "Navigator firefox-esr browser, Muistiinpanot, false",
    "Chrome_WidgetWin_1, Muistiinpanot, false",
    "MozillaWindowClass, Muistiinpanot, false",
  })
  void followsABrowserOnlyToAWindowThatNoPageHasOpened(
      String className, String title, boolean follows) {
    startEditor(className);
    desk.main(5, title, false);
    after(LONG);
    assertThat(seen.contains(5L)).isEqualTo(follows);
  }

  @Test
  void hidesTheShownWindowWhileItIsThePresenterView() {
    startEditor("Navigator");
    desk.main(EDITOR, "Speaker View", false);
    assertThat(after(0)).isEqualTo(NOTHING);
    desk.main(EDITOR, "talk", false);
    assertThat(after(0)).isEqualTo(EDITOR);
  }
}
