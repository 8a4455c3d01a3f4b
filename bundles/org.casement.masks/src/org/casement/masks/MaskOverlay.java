package org.casement.masks;

import java.util.List;
import org.casement.capture.Rect;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Publication;
import org.casement.room.api.RefusedException;
import org.casement.room.api.Room;
import org.casement.view.Overlay;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lets the presenter add a mask by dragging on the preview, and remove one by clicking it. */
@Component
public final class MaskOverlay implements Overlay {
  private static final int MIN_SIDE = 3;

  private final Masks masks;

  @Activate
  public MaskOverlay(@Reference Masks masks) {
    this.masks = masks;
  }

  @Override
  public Layer create(Room room, Publication picture, Runnable changed) {
    return picture instanceof LocalPublication own ? new DragLayer(own, changed) : new Layer() {};
  }

  private final class DragLayer implements Layer {
    private final LocalPublication picture;
    private final Runnable changed;
    private @Nullable Rect dragStart;
    private Rect dragged = Rect.EMPTY;

    DragLayer(LocalPublication picture, Runnable changed) {
      this.picture = picture;
      this.changed = changed;
    }

    @Override
    public List<String> modes() {
      return List.of("Mask");
    }

    @Override
    public void paint(GC gc, Rectangle box) {
      if (dragStart != null) {
        double scale = (double) box.width / size().width();
        gc.setAlpha(170);
        gc.setBackground(gc.getDevice().getSystemColor(SWT.COLOR_BLACK));
        gc.fillRectangle(
            box.x + (int) (dragged.x() * scale),
            box.y + (int) (dragged.y() * scale),
            (int) (dragged.width() * scale),
            (int) (dragged.height() * scale));
      }
    }

    @Override
    public void handle(String mode, Event event, double x, double y) {
      var spot = new Rect((int) (x * size().width()), (int) (y * size().height()), 1, 1);
      if (event.type == SWT.MouseDown) {
        dragStart = spot;
      }
      if (dragStart != null) {
        dragged = dragStart.span(spot).intersection(size());
        if (event.type == SWT.MouseUp) {
          finish(event.display);
        }
        dragStart = event.type == SWT.MouseUp || event.type == SWT.Deactivate ? null : dragStart;
        changed.run();
      }
    }

    private void finish(Display display) {
      if (Math.min(dragged.width(), dragged.height()) < MIN_SIDE) {
        masks.coverOf(picture).flatMap(cover -> cover.areaAt(dragged)).ifPresent(masks::remove);
        return;
      }
      try {
        new MaskRequests(masks).hide(picture, dragged);
      } catch (RefusedException e) {
        MasksView.showRefusal(display, e);
      }
    }

    private Rect size() {
      return masks
          .coverOf(picture)
          .map(cover -> cover.picture().frame())
          .filter(frame -> !frame.isEmpty())
          .orElse(new Rect(0, 0, 1, 1));
    }
  }
}
