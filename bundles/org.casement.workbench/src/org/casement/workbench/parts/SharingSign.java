package org.casement.workbench.parts;

import jakarta.annotation.PostConstruct;
import org.casement.room.PictureState;
import org.casement.room.RoomState;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;

/** The band beside the toolbar, which is red whenever a picture goes out. */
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
          if (state == null) {
            Widgets.setText(sign, Texts.get(sharing.isStarting() ? "sign.starting" : "sign.idle"));
            Widgets.style(sign, "idle");
          } else {
            Widgets.setText(sign, describe(state, sharing));
            Widgets.style(sign, state.picture() == PictureState.LIVE ? "sharing" : "paused");
          }
        });
  }

  private static String describe(RoomState state, Sharing sharing) {
    String key =
        switch (state.picture()) {
          case LIVE -> "sign.live";
          case PAUSED -> "sign.paused";
          case HIDDEN, ENDED -> "sign.nothing";
        };
    String text = Texts.get(key, state.source().title(), sharing.guests(true).size());
    int waiting = sharing.guests(false).size();
    text = waiting == 0 ? text : Texts.get("sign.waiting", text, waiting);
    return state.locked() ? Texts.get("sign.locked", text) : text;
  }
}
