package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Optional;
import org.casement.capture.Cursor;
import org.casement.picture.Preview;
import org.casement.room.PictureState;
import org.casement.room.Room;
import org.casement.room.RoomState;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** Shows what goes out, taken from the very picture that guests are sent. */
public final class PreviewPart {
  private static final int POLL_MILLIS = 150;
  private static final int BORDER = 3;
  private static final Color LIVE = new Color(0xc5, 0x26, 0x1c);

  private final Sharing sharing;
  private final Canvas canvas;
  private final Label message;
  private @Nullable Preview preview;
  private @Nullable Image image;
  private long shownVersion = -1;

  @Inject
  public PreviewPart(Composite frame, Sharing sharing) {
    Composite parent = Widgets.page(frame);
    this.sharing = sharing;
    GridLayoutFactory.fillDefaults().margins(12, 12).applyTo(parent);
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
    Widgets.name(canvas, Texts.get("preview.name"));
    message = Widgets.paragraph(parent, "");
    message.setAlignment(SWT.CENTER);
    var actions = new ActionBar(parent, sharing);
    sharing.observe(canvas, actions::update);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> shownVersion = -1);
    canvas.addListener(SWT.Dispose, event -> replaceImage(null));
    sharing.observe(
        canvas,
        () -> {
          shownVersion = -1;
          show(isLive() ? preview : null);
        });
    poll();
  }

  @Focus
  void focus() {
    canvas.getParent().setFocus();
  }

  private boolean isLive() {
    return sharing.state().filter(state -> state.picture() == PictureState.LIVE).isPresent();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A preview that never comes is not missed.
  private void poll() {
    if (canvas.isDisposed()) {
      return;
    }
    Room room = sharing.room().orElse(null);
    boolean inSight = canvas.getParent().isVisible() && !canvas.getShell().getMinimized();
    if (room != null && inSight && room.previewVersion() != shownVersion) {
      shownVersion = room.previewVersion();
      Point size = canvas.getParent().getSize();
      int zoom = canvas.getMonitor().getZoom();
      room.preview(Math.max(1, size.x * zoom / 100), Math.max(1, size.y * zoom / 100))
          .thenAcceptAsync(this::receive, sharing::onUiThread);
    }
    canvas.getDisplay().timerExec(POLL_MILLIS, this::poll);
  }

  private void receive(Optional<Preview> next) {
    if (!canvas.isDisposed()) {
      show(isLive() ? next.orElse(null) : null);
    }
  }

  private void show(@Nullable Preview next) {
    preview = next;
    replaceImage(next == null ? null : new Image(canvas.getDisplay(), Pictures.of(next.picture())));
    String state = sharing.state().map(RoomState::picture).map(Enum::name).orElse("idle");
    String text =
        next == null
            ? Texts.get("preview." + state.toLowerCase(Locale.ROOT))
            : Texts.get("preview.caption", next.width(), next.height());
    if (!text.equals(message.getText())) {
      message.setText(text);
      Widgets.across().grab(true, next == null).applyTo(message);
      Widgets.show(canvas, next != null);
      canvas.getParent().layout();
    }
    canvas.redraw();
  }

  private void replaceImage(@Nullable Image next) {
    if (image != null) {
      image.dispose();
    }
    image = next;
  }

  private void paint(GC gc) {
    if (preview == null || image == null) {
      return;
    }
    Rectangle room = canvas.getClientArea();
    double fit =
        Math.min(
            (room.width - 2.0 * BORDER) / preview.width(),
            (room.height - 2.0 * BORDER) / preview.height());
    double scale = Math.max(0, Math.min(fit, 100.0 / canvas.getMonitor().getZoom()));
    int width = (int) (preview.width() * scale);
    int height = (int) (preview.height() * scale);
    var box = new Rectangle((room.width - width) / 2, (room.height - height) / 2, width, height);
    gc.setBackground(LIVE);
    gc.fillRectangle(box.x - BORDER, box.y - BORDER, width + 2 * BORDER, height + 2 * BORDER);
    gc.setInterpolation(SWT.HIGH);
    draw(gc, image, box);
    Cursor cursor = preview.cursor();
    if (cursor != null) {
      gc.setClipping(box);
      paintCursor(gc, cursor, box, scale);
    }
  }

  private static void paintCursor(GC gc, Cursor cursor, Rectangle box, double scale) {
    Cursor.Shape shape = cursor.shape();
    var pointer = new Image(gc.getDevice(), Pictures.of(shape));
    draw(
        gc,
        pointer,
        new Rectangle(
            box.x + (int) ((cursor.x() - shape.hotX()) * scale),
            box.y + (int) ((cursor.y() - shape.hotY()) * scale),
            (int) Math.ceil(shape.width() * scale),
            (int) Math.ceil(shape.height() * scale)));
    pointer.dispose();
  }

  private static void draw(GC gc, Image source, Rectangle to) {
    Rectangle from = source.getBounds();
    gc.drawImage(source, 0, 0, from.width, from.height, to.x, to.y, to.width, to.height);
  }
}
