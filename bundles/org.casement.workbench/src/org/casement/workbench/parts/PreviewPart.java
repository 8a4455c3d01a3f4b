package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Optional;
import org.casement.picture.Preview;
import org.casement.room.Attendance;
import org.casement.room.PictureState;
import org.casement.room.RoomState;
import org.casement.workbench.Overlays;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** Shows what goes out, taken from the very picture that the others are sent. */
public final class PreviewPart {
  private static final int POLL_MILLIS = 150;
  private static final int BORDER = 3;

  private final Sharing sharing;
  private final TrackBar tracks;
  private final PictureCanvas picture;
  private final Label message;
  private final Layers layers;
  private long shownVersion = -1;

  @Inject
  public PreviewPart(Composite frame, Sharing sharing, Overlays overlays) {
    Composite parent = Widgets.page(frame);
    this.sharing = sharing;
    GridLayoutFactory.fillDefaults().margins(12, 12).applyTo(parent);
    tracks = new TrackBar(parent, sharing, this::chosen);
    picture = new PictureCanvas(parent, BORDER);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(picture.canvas);
    Widgets.name(picture.canvas, Texts.get("preview.name"));
    message = Widgets.paragraph(parent, "");
    message.setAlignment(SWT.CENTER);
    layers = new Layers(parent, picture, sharing, overlays, tracks::publication);
    var actions = new ActionBar(parent, sharing);
    picture.canvas.addListener(SWT.Resize, event -> shownVersion = -1);
    sharing.observe(
        parent,
        () -> {
          actions.update();
          tracks.update();
          chosen();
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

  private void chosen() {
    shownVersion = -1;
    layers.update();
  }

  private boolean isLive() {
    return tracks.chosen().filter(track -> track.state() == PictureState.LIVE).isPresent();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A preview that never comes is not missed.
  private void poll() {
    if (message.isDisposed()) {
      return;
    }
    Attendance room = sharing.room().orElse(null);
    String track = tracks.chosen().map(RoomState.Shared::track).orElse("");
    if (room != null && picture.isInSight() && room.previewVersion(track) != shownVersion) {
      shownVersion = room.previewVersion(track);
      Point size = message.getParent().getSize();
      int zoom = message.getMonitor().getZoom();
      room.preview(track, Math.max(1, size.x * zoom / 100), Math.max(1, size.y * zoom / 100))
          .thenAcceptAsync(this::receive, sharing::onUiThread);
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
    String state =
        tracks
            .chosen()
            .map(track -> track.state().name())
            .orElse(sharing.state().isPresent() ? "ended" : "idle");
    String text =
        next == null
            ? Texts.get("preview." + state.toLowerCase(Locale.ROOT))
            : Texts.get("preview.caption", next.width(), next.height());
    if (!text.equals(message.getText())) {
      message.setText(text);
      Widgets.across().grab(true, next == null).applyTo(message);
      Widgets.show(picture.canvas, next != null);
      message.getParent().layout();
    }
  }
}
