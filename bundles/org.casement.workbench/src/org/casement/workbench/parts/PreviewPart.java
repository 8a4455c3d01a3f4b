package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Optional;
import org.casement.picture.Preview;
import org.casement.room.RoomHandle;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.extensions.OverlayLayers;
import org.casement.workbench.extensions.Overlays;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.PictureCanvas;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** The Preview view: shows the same picture that the other participants are sent. */
public final class PreviewPart {
  private static final int POLL_MILLIS = 150;
  private static final int BORDER = 3;

  private final CurrentRoom room;
  private final UiThread ui;
  private final TrackBar tracks;
  private final PictureCanvas picture;
  private final Label message;
  private final OverlayLayers layers;
  private final PageStrip pages;
  private final Label omissions;
  private long shownVersion = -1;

  @Inject
  public PreviewPart(
      Composite frame,
      CurrentRoom room,
      UiThread ui,
      Observers observers,
      Overlays overlays,
      SecretControls secrets) {
    Composite parent = Widgets.page(frame);
    this.room = room;
    this.ui = ui;
    GridLayoutFactory.fillDefaults().margins(12, 12).applyTo(parent);
    StepGuide.addList(parent, room, observers);
    StepGuide.addStrip(parent, room, observers);
    tracks = new TrackBar(parent, room, this::trackChosen);
    picture = new PictureCanvas(parent, BORDER);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(picture.canvas);
    Widgets.setAccessibleName(picture.canvas, Texts.get("preview.name"));
    message = Widgets.paragraph(parent, "");
    message.setAlignment(SWT.CENTER);
    layers = overlays.attach(parent, picture, tracks::publication);
    var actions = new ActionBar(parent, room);
    pages = new PageStrip(parent, room, ui, secrets);
    omissions = Widgets.paragraph(parent, "");
    Widgets.style(omissions, "problem");
    Widgets.setShown(omissions, false);
    secrets.add(omissions, omissions::getVisible);
    picture.canvas.addListener(SWT.Resize, event -> shownVersion = -1);
    observers.add(
        parent,
        () -> {
          actions.update();
          tracks.update();
          trackChosen();
          showOmissions();
          if (!isLive()) {
            show(null);
          }
        });
    poll();
  }

  @Focus
  void focus() {
    message.getParent().setFocus();
  }

  private void trackChosen() {
    shownVersion = -1;
    layers.update();
    pages.show(tracks.chosen());
  }

  private void showOmissions() {
    String text = Widgets.escape(String.join(" ", room.omissions()));
    if (!text.equals(omissions.getText())) {
      omissions.setText(text);
      Widgets.setShown(omissions, !text.isEmpty());
      omissions.getParent().layout();
    }
  }

  private boolean isLive() {
    return tracks.chosen().filter(track -> track.state() == TrackState.LIVE).isPresent();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If the track ends, no preview is needed.
  private void poll() {
    if (message.isDisposed()) {
      return;
    }
    RoomHandle handle = room.handle().orElse(null);
    String track = tracks.chosen().map(RoomState.Shared::track).orElse("");
    if (handle != null && picture.isOnScreen() && handle.previewVersion(track) != shownVersion) {
      shownVersion = handle.previewVersion(track);
      Point size = message.getParent().getSize();
      int zoom = message.getMonitor().getZoom();
      handle
          .preview(track, Math.max(1, size.x * zoom / 100), Math.max(1, size.y * zoom / 100))
          .thenAcceptAsync(this::receive, ui);
    }
    message.getDisplay().timerExec(POLL_MILLIS, this::poll);
  }

  private void receive(Optional<Preview> next) {
    if (!message.isDisposed()) {
      show(isLive() ? next.orElse(null) : null);
    }
  }

  private void show(@Nullable Preview next) {
    picture.show(next);
    String state = tracks.chosen().map(track -> track.state().name()).orElse("ended");
    String text =
        next == null
            ? Texts.get("preview." + state.toLowerCase(Locale.ROOT))
            : Texts.get("preview.caption", next.width(), next.height());
    // With no room, the three steps take the whole view.
    boolean inRoom = room.state().isPresent();
    if (!text.equals(message.getText()) || inRoom != message.getVisible()) {
      message.setText(text);
      Widgets.fillWidth().grab(true, next == null).applyTo(message);
      Widgets.setShown(message, inRoom);
      Widgets.setShown(picture.canvas, next != null);
      message.getParent().layout();
    }
  }
}
