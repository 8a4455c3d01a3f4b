package org.casement.workbench.window;

import jakarta.annotation.PostConstruct;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.api.TrackKind;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/**
 * The banner below the toolbar that says what is being shared. It is red while video or audio goes
 * out.
 */
public final class SharingBanner {
  @PostConstruct
  void create(Composite parent, CurrentRoom room, Observers observers) {
    GridLayoutFactory.fillDefaults().margins(4, 3).applyTo(parent);
    // The parent is the whole trim. A toolbar with no room to spare may wrap its last buttons away.
    for (Control toolbar : parent.getChildren()) {
      Widgets.fillWidth().applyTo(toolbar);
    }
    CLabel banner = Widgets.line(parent, "", "idle");
    banner.setAlignment(SWT.CENTER);
    banner.setMargins(8, 5, 8, 5);
    observers.add(
        banner,
        () -> {
          RoomState state = room.state().orElse(null);
          if (state == null || room.isStarting()) {
            String digits =
                state != null && state.side() instanceof RoomState.Joined joined
                    ? joined.digits()
                    : "";
            Widgets.setText(
                banner,
                digits.isEmpty()
                    ? Texts.get(room.isIdle() ? "banner.idle" : "banner.starting")
                    : Texts.get("banner.joining", Widgets.formatDigits(digits)));
            Widgets.style(banner, digits.isEmpty() ? "idle" : "paused");
          } else {
            Widgets.setText(banner, describe(state));
            Widgets.style(
                banner,
                !liveTrackNames(state).isEmpty()
                    ? "sharing"
                    : state.shared().isEmpty() && !state.self().asksToPublish()
                        ? "idle"
                        : "paused");
          }
        });
  }

  private static String describe(RoomState state) {
    int others = state.size() - 1;
    String titles =
        state.shared().stream()
            .map(track -> track.source().title())
            .collect(Collectors.joining(", "));
    String text;
    if (!liveTrackNames(state).isEmpty()) {
      text = Texts.get("banner.live", liveTrackNames(state), others);
    } else if (titles.isEmpty()) {
      text = Texts.get(state.self().asksToPublish() ? "banner.asking" : "banner.inRoom", others);
    } else {
      text =
          Texts.get(
              state.picture() == TrackState.PAUSED ? "banner.paused" : "banner.nothing",
              titles,
              others);
    }
    text =
        Stream.concat(Stream.of(text), state.tools().signs().stream())
            .collect(Collectors.joining(" · "));
    text = state.mediaServer().isPresent() ? Texts.get("banner.server", text) : text;
    long waiting = state.guests().stream().filter(guest -> !guest.admitted()).count();
    text = waiting == 0 ? text : Texts.get("banner.waiting", text, waiting);
    return state.locked() ? Texts.get("banner.locked", text) : text;
  }

  private static String liveTrackNames(RoomState state) {
    return state.self().tracks().stream()
        .filter(track -> track.kind() != TrackKind.DATA && track.state() == TrackState.LIVE)
        .map(TrackInfo::name)
        .collect(Collectors.joining(", "));
  }
}
