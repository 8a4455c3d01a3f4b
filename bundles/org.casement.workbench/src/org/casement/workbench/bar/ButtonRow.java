package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import org.casement.room.model.TrackState;
import org.casement.workbench.extensions.Badges;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The part of the bar that is always there: what is shared, and the buttons. */
final class ButtonRow {
  private static final int MAX_TITLE_WIDTH = 220;

  final Composite control;
  final BarButton grip;
  private final BarText dot;
  private final BarText title;
  private final BarText watching;
  private final Composite quality;
  private final BarText recorded;
  private final BarButton microphone;
  private final BarButton pause;
  private final BarButton chat;
  private final BarButton open;
  private final BarButton stop;
  private final BarButton fold;

  ButtonRow(Composite parent, BarActions actions, Badges badges, Optional<String> shortcut) {
    control = new Composite(parent, SWT.NO_FOCUS);
    control.setBackground(Palette.ROW);
    control.setBackgroundMode(SWT.INHERIT_DEFAULT);
    String move = Texts.get("bar.move");
    grip =
        button(() -> {})
            .icon(
                "grip",
                shortcut.map(keys -> move + "\n" + Texts.get("bar.keys", keys)).orElse(move))
            .label("", move);
    dot = new BarText(control, "●", Palette.LIVE, 1);
    title = new BarText(control, "", Palette.TEXT, 1).bold(0);
    watching = new BarText(control, "", Palette.QUIET, 1);
    // Other plug-ins' badges could take the focus, or show what guests must not see.
    quality =
        badges.slot(
            control,
            room -> Optional.of(room.localParticipant()),
            badge -> badge.getClass().getPackageName().equals("org.casement.quality.ui"));
    recorded = new BarText(control, Texts.get("bar.recorded"), Palette.LIVE, 1).bold(0);
    microphone = button(actions::toggleMicrophone);
    pause = button(actions::togglePause);
    chat = button(actions::toggleChat);
    open = button(actions.openWorkbench()).icon("open", Texts.get("bar.open"));
    stop =
        new BarButton(control, Palette.DANGER, actions::stop)
            .label(Texts.get("bar.stop"), Texts.get("bar.stopSharing"));
    fold = button(actions::toggleFolded);

    GridLayoutFactory.fillDefaults()
        .numColumns(control.getChildren().length)
        .margins(3, 3)
        .spacing(0, 0)
        .applyTo(control);
    for (Control child : control.getChildren()) {
      boolean spaced =
          List.of(title, watching, quality, recorded, microphone, stop).contains(child);
      GridDataFactory.swtDefaults().indent(spaced ? 8 : 2, 0).applyTo(child);
    }
    ((GridData) dot.getLayoutData()).grabExcessHorizontalSpace = true;
  }

  void show(Status status) {
    boolean live = status.picture() == TrackState.LIVE;
    boolean paused = status.picture() == TrackState.PAUSED;
    Color tone = live ? Palette.LIVE : paused ? Palette.PAUSED : Palette.QUIET;
    dot.setText("●", tone);
    title.setText(status.title(), paused ? tone : Palette.TEXT);
    ((GridData) title.getLayoutData()).widthHint =
        Math.min(MAX_TITLE_WIDTH, title.computeSize(SWT.DEFAULT, SWT.DEFAULT).x);
    watching.setText(Texts.get("bar.watching", status.watching()), Palette.QUIET);
    microphone.icon(
        status.microphone() ? "microphone" : "muted",
        Texts.get(status.microphone() ? "bar.mute" : "bar.unmute"));
    pause.icon(paused ? "resume" : "pause", Texts.get(paused ? "bar.resume" : "bar.pause"));
    pause.setEnabled(status.picture() != TrackState.ENDED);
    String chatName =
        status.unread() > 0
            ? Texts.get("bar.chatUnread", status.unread())
            : Texts.get(status.chatOpen() ? "bar.hideChat" : "bar.chat");
    chat.icon("chat", chatName).label(status.unread() == 0 ? "" : "" + status.unread(), chatName);
    fold.icon(
        status.folded() ? "unfold" : "fold",
        Texts.get(status.folded() ? "bar.unfold" : "bar.fold"));

    List.of(title, watching, quality, pause, open, stop)
        .forEach(each -> Widgets.setShown(each, !status.folded()));
    // Folding must not hide that the microphone is on, or that someone records.
    Widgets.setShown(microphone, !status.folded() || status.microphone());
    Widgets.setShown(recorded, status.recorded());
    Widgets.setShown(chat, !status.folded() || status.unread() > 0 || status.chatOpen());
  }

  private BarButton button(Runnable action) {
    return new BarButton(control, Palette.ROW, action);
  }
}
