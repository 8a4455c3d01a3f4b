package org.casement.workbench.window;

import jakarta.annotation.PostConstruct;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.api.TrackKind;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Ellipsis;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/**
 * The banner below the toolbar that says what is being shared. It is red while video or audio goes
 * out.
 */
public final class SharingBanner {
  /** The text with no title shortened. */
  private String whole = "";

  @PostConstruct
  void create(Composite parent, CurrentRoom room, Observers observers) {
    GridLayoutFactory.fillDefaults().margins(4, 3).applyTo(parent);
    // The parent is the whole trim. A toolbar with no room to spare may wrap its last buttons away.
    for (Control toolbar : parent.getChildren()) {
      Widgets.fillWidth().applyTo(toolbar);
    }
    CLabel banner = Widgets.lineKeepingItsEnd(parent, "idle");
    banner.setAlignment(SWT.CENTER);
    banner.setMargins(8, 5, 8, 5);
    banner
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = whole));
    observers.add(
        banner,
        () -> {
          RoomState state = room.state().orElse(null);
          if (state == null || room.isStarting()) {
            String digits =
                state != null && state.side() instanceof RoomState.Joined joined
                    ? joined.digits()
                    : "";
            whole =
                digits.isEmpty()
                    ? Texts.get(room.isIdle() ? "banner.idle" : "banner.starting")
                    : Texts.get("banner.joining", Widgets.formatDigits(digits));
            show(banner, whole);
            Widgets.style(banner, digits.isEmpty() ? "idle" : "paused");
          } else {
            whole = describe(state, UnaryOperator.identity());
            show(banner, describe(state, Ellipsis::title));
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

  private void show(CLabel banner, String text) {
    Widgets.setText(banner, text);
    banner.setToolTipText(text.equals(whole) ? null : Widgets.escape(whole));
  }

  private static String describe(RoomState state, UnaryOperator<String> shorten) {
    int others = state.size() - 1;
    String titles =
        state.shared().stream()
            .map(track -> shorten.apply(Phrases.title(track.source().title())))
            .collect(Collectors.joining(", "));
    String live = liveTrackNames(state).stream().map(shorten).collect(Collectors.joining(", "));
    String text;
    if (!live.isEmpty()) {
      text = Texts.get("banner.live", live, others);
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
        Stream.concat(Stream.of(text), state.tools().signs().stream().map(Phrases::of))
            .collect(Collectors.joining(" · "));
    text = state.mediaServer().isPresent() ? Texts.get("banner.server", text) : text;
    long waiting = state.guests().stream().filter(guest -> !guest.admitted()).count();
    text = waiting == 0 ? text : Texts.get("banner.waiting", text, waiting);
    return state.locked() ? Texts.get("banner.locked", text) : text;
  }

  private static List<String> liveTrackNames(RoomState state) {
    return state.self().tracks().stream()
        .filter(track -> track.kind() != TrackKind.DATA && track.state() == TrackState.LIVE)
        .map(track -> Phrases.title(wholeName(track, state)))
        .toList();
  }

  /** A room cuts a long name, but the source still has its title. */
  private static String wholeName(TrackInfo track, RoomState state) {
    return state.shared().stream()
        .filter(shared -> shared.track().equals(track.id()))
        .map(shared -> shared.source().title())
        .filter(title -> title.startsWith(track.name()))
        .findFirst()
        .orElse(track.name());
  }
}
