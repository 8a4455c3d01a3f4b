package org.casement.workbench.parts;

import java.util.List;
import java.util.Optional;
import org.casement.room.api.LocalPublication;
import org.casement.room.model.RoomState;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** Lets the user choose which of their own pictures to preview, and stop sharing that one. */
final class TrackBar {
  private final CurrentRoom room;
  private final Composite row;
  private final Combo choice;
  private List<RoomState.Shared> shown = List.of();

  TrackBar(Composite parent, CurrentRoom room, Runnable onChosen) {
    this.room = room;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    choice = new Combo(row, SWT.READ_ONLY);
    Widgets.fillWidth().applyTo(choice);
    choice.addListener(SWT.Selection, event -> onChosen.run());
    Widgets.button(
        row, Texts.get("preview.stop"), () -> publication().ifPresent(LocalPublication::unpublish));
  }

  Optional<RoomState.Shared> chosen() {
    return shown.stream().skip(Math.max(0, choice.getSelectionIndex())).findFirst();
  }

  /** The bar is hidden for a host with a single picture, who uses Stop to end the room instead. */
  void update() {
    List<RoomState.Shared> now = room.state().map(RoomState::shared).orElse(List.of());
    if (!titlesOf(now).equals(titlesOf(shown))) {
      // A new track is selected. Otherwise the position, counted from 1, is kept.
      int position =
          now.size() > shown.size()
              ? now.size()
              : Math.min(now.size(), choice.getSelectionIndex() + 1);
      choice.setItems(titlesOf(now).toArray(String[]::new));
      choice.select(position - 1);
    }
    shown = now;
    boolean wanted = now.size() > 1 || (!now.isEmpty() && !room.isHost());
    if (wanted != row.getVisible()) {
      Widgets.setShown(row, wanted);
      row.getParent().layout();
    }
  }

  private static List<String> titlesOf(List<RoomState.Shared> tracks) {
    return tracks.stream().map(track -> Phrases.title(track.source().title())).toList();
  }

  Optional<LocalPublication> publication() {
    String track = chosen().map(RoomState.Shared::track).orElse("");
    return room.handle().stream()
        .flatMap(handle -> handle.model().localParticipant().publications().stream())
        .filter(each -> each.id().equals(track))
        .findFirst();
  }
}
