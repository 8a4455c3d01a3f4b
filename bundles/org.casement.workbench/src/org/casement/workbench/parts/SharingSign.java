package org.casement.workbench.parts;

import jakarta.annotation.PostConstruct;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.Member;
import org.casement.room.PictureState;
import org.casement.room.RoomState;
import org.casement.room.api.TrackKind;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;

/** The band beside the toolbar, which is red whenever a picture or sound goes out. */
public final class SharingSign {
  @PostConstruct
  void create(Composite parent, Sharing sharing) {
    GridLayoutFactory.fillDefaults().margins(4, 3).applyTo(parent);
    CLabel sign = Widgets.line(parent, "", "idle");
    sign.setAlignment(SWT.CENTER);
    sign.setMargins(8, 5, 8, 5);
    sharing.observe(
        sign,
        () -> {
          RoomState state = sharing.state().orElse(null);
          if (state == null || sharing.isStarting()) {
            String digits =
                state != null && state.door() instanceof RoomState.Visiting visit
                    ? visit.digits()
                    : "";
            Widgets.setText(
                sign,
                digits.isEmpty()
                    ? Texts.get(sharing.isIdle() ? "sign.idle" : "sign.starting")
                    : Texts.get("sign.knocking", Widgets.spaced(digits)));
            Widgets.style(sign, digits.isEmpty() ? "idle" : "paused");
          } else {
            Widgets.setText(sign, describe(state, sharing));
            Widgets.style(
                sign,
                !live(state).isEmpty()
                    ? "sharing"
                    : state.shared().isEmpty() && !state.self().asks() ? "idle" : "paused");
          }
        });
  }

  private static String describe(RoomState state, Sharing sharing) {
    int others = state.size() - 1;
    String titles =
        state.shared().stream()
            .map(track -> track.source().title())
            .collect(Collectors.joining(", "));
    String text;
    if (!live(state).isEmpty()) {
      text = Texts.get("sign.live", live(state), others);
    } else if (titles.isEmpty()) {
      text = Texts.get(state.self().asks() ? "sign.asking" : "sign.inRoom", others);
    } else {
      text =
          Texts.get(
              state.picture() == PictureState.PAUSED ? "sign.paused" : "sign.nothing",
              titles,
              others);
    }
    text =
        Stream.concat(Stream.of(text), state.tools().signs().stream())
            .collect(Collectors.joining(" · "));
    text = state.mediaServer().isPresent() ? Texts.get("sign.server", text) : text;
    int waiting = sharing.guests(false).size();
    text = waiting == 0 ? text : Texts.get("sign.waiting", text, waiting);
    return state.locked() ? Texts.get("sign.locked", text) : text;
  }

  private static String live(RoomState state) {
    return state.self().tracks().stream()
        .filter(track -> track.kind() != TrackKind.DATA && track.state() == PictureState.LIVE)
        .map(Member.Track::name)
        .collect(Collectors.joining(", "));
  }
}
