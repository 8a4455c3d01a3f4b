package org.casement.screens.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.capture.Rect;
import org.casement.screens.windows.AppWindow.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PopupsTest {
  private static final Rect INSIDE = new Rect(150, 150, 50, 50);
  private static final Rect FAR = new Rect(2000, 150, 50, 50);

  private final Desk desk = new Desk();
  private final Popups popups = new Popups();
  private final AppWindow shared = desk.main(1, "Shared", false);

  private List<Long> shown() {
    return popups.of(shared, desk.program()).keySet().stream().map(AppWindow::id).toList();
  }

  @Test
  void followsOwnersAndLeavesOutThoseOfAnotherWindow() {
    desk.main(2, "Other", false);
    desk.popup(3, Kind.DIALOG, 1, FAR);
    desk.popup(4, Kind.MENU, 3, FAR);
    desk.popup(5, Kind.DIALOG, 2, INSIDE);
    desk.popup(6, Kind.MENU, 5, INSIDE);
    desk.popup(7, Kind.DIALOG, AppWindow.NONE, INSIDE);
    desk.popup(8, Kind.MENU, 8, INSIDE);
    desk.focused = 1;
    assertThat(shown()).containsExactly(3L, 4L);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 0, true",
    "false, 0, 1, true",
    "false, 0, 0, false",
    "true, 1, 1, true",
    "true, 1, 0, true",
    "true, 1, 2, false",
    "true, 2, 1, false",
    "true, 0, 1, false",
  })
  void aMenuWithNoOwnerIsShownOnlyIfItCannotBeAnotherWindows(
      boolean hasRival, long focused, long hovered, boolean isShown) {
    if (hasRival) {
      desk.main(2, "Other", false);
    }
    desk.popup(3, Kind.MENU, AppWindow.NONE, INSIDE);
    desk.focused = focused;
    desk.hovered = hovered;
    assertThat(shown().contains(3L)).isEqualTo(isShown);
  }

  @Test
  void aVerdictLastsUntilTheMenuIsHidden() {
    desk.main(2, "Other", false);
    desk.popup(3, Kind.MENU, AppWindow.NONE, INSIDE);
    assertThat(shown()).isEmpty();
    desk.focused = 1;
    assertThat(shown()).isEmpty();
    popups.forget(3);
    assertThat(shown()).containsExactly(3L);
  }

  @Test
  void leavesOutADistantMenu() {
    desk.popup(3, Kind.MENU, AppWindow.NONE, FAR);
    assertThat(shown()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Enter Password, false",
    "Kennwort eingeben, false",
    "Speaker Notes, false",
    "Find, true"
  })
  void leavesOutPrivateDialogsWithTheirMenus(String title, boolean isShown) {
    desk.put(new AppWindow(2, Kind.DIALOG, 1, INSIDE, INSIDE, title, "", true, false));
    desk.popup(3, Kind.MENU, 2, INSIDE);
    assertThat(shown()).isEqualTo(isShown ? List.of(2L, 3L) : List.of());
  }
}
