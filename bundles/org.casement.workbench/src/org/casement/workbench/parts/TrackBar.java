package org.casement.workbench.parts;

import java.util.List;
import java.util.Optional;
import org.casement.room.RoomState;
import org.casement.room.api.LocalPublication;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** Picks which of this participant's pictures is previewed, and stops it. */
final class TrackBar {
  private final Sharing sharing;
  private final Composite row;
  private final Combo choice;
  private List<RoomState.Shared> shown = List.of();

  TrackBar(Composite parent, Sharing sharing, Runnable onChosen) {
    this.sharing = sharing;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    choice = new Combo(row, SWT.READ_ONLY);
    Widgets.across().applyTo(choice);
    choice.addListener(SWT.Selection, event -> onChosen.run());
    Widgets.button(
        row, Texts.get("preview.stop"), () -> publication().ifPresent(LocalPublication::unpublish));
  }

  Optional<RoomState.Shared> chosen() {
    return shown.stream().skip(Math.max(0, choice.getSelectionIndex())).findFirst();
  }

  /** A host's only picture needs no bar: Stop ends the room. */
  void update() {
    List<RoomState.Shared> now = sharing.state().map(RoomState::shared).orElse(List.of());
    if (!now.equals(shown)) {
      int place =
          now.size() > shown.size()
              ? now.size()
              : Math.min(now.size(), choice.getSelectionIndex() + 1);
      shown = now;
      choice.setItems(now.stream().map(track -> track.source().title()).toArray(String[]::new));
      choice.select(place - 1);
    }
    boolean wanted = now.size() > 1 || (!now.isEmpty() && !sharing.isHost());
    if (wanted != row.getVisible()) {
      Widgets.show(row, wanted);
      row.getParent().layout();
    }
  }

  Optional<LocalPublication> publication() {
    String track = chosen().map(RoomState.Shared::track).orElse("");
    return sharing.room().stream()
        .flatMap(room -> room.model().localParticipant().publications().stream())
        .filter(each -> each.id().equals(track))
        .findFirst();
  }
}
