package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;

/**
 * What the bar's row of buttons shows. Guests may see the row, so it holds nothing that they do not
 * know already.
 *
 * @param picture {@code ENDED} if nothing is shared
 */
record Status(
    String title,
    TrackState picture,
    int watching,
    boolean recorded,
    boolean microphone,
    int unread,
    boolean chatOpen,
    boolean folded) {
  /** Says what is shared. The title of a picture for one guest may name that guest. */
  static String titleOf(RoomState state) {
    if (state.shared().isEmpty()) {
      return Texts.get("bar.notSharing");
    }
    Optional<String> main = state.mainSource().map(SourceInfo::title).map(Phrases::title);
    int others = state.shared().size() - 1;
    String what =
        main.orElseGet(() -> Texts.get("bar.private")) + (others == 0 ? "" : " +" + others);
    return Texts.get(
        switch (pictureOf(state)) {
          case LIVE -> "bar.live";
          case PAUSED -> "bar.paused";
          case HIDDEN, ENDED -> "bar.noPicture";
        },
        what);
  }

  /** The bar must not say that sharing is paused while any picture goes out. */
  static TrackState pictureOf(RoomState state) {
    List<TrackState> all = state.shared().stream().map(RoomState.Shared::state).toList();
    return all.contains(TrackState.LIVE)
        ? TrackState.LIVE
        : all.stream().findFirst().orElse(TrackState.ENDED);
  }
}
