package org.casement.marks;

import java.util.List;
import java.util.Optional;
import org.casement.room.api.Publication;
import org.casement.room.api.Room;
import org.casement.view.Overlay;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Draws the marks on the workbench's pictures, and turns mouse input there into marks. */
@Component
public final class MarksOverlay implements Overlay {
  private static final String POINTER = "Pointer";
  private static final String FADING_PEN = "Fading Pen";
  private static final String PEN = "Pen";

  private final MarkRegistry registry;
  private int lastStroke;

  @Activate
  public MarksOverlay(@Reference MarkRegistry registry) {
    this.registry = registry;
  }

  @Override
  public Layer create(Room room, Publication picture, Runnable changed) {
    return new MarksLayer(room, picture.id(), changed);
  }

  private final class MarksLayer implements Layer {
    private final Room room;
    private final String track;
    private final Runnable changed;
    private int stroke;

    MarksLayer(Room room, String track, Runnable changed) {
      this.room = room;
      this.track = track;
      this.changed = changed;
      registry.observers.add(changed);
    }

    @Override
    public List<String> modes() {
      return session().filter(MarksSession::isEnabled).isPresent()
          ? List.of(POINTER, FADING_PEN, PEN)
          : List.of();
    }

    @Override
    public void paint(GC gc, Rectangle box) {
      gc.setAntialias(SWT.ON);
      gc.setLineAttributes(new LineAttributes(3, SWT.CAP_ROUND, SWT.JOIN_ROUND));
      for (MarkModel.Visible visible : registry.visibleOn(room, track)) {
        Mark mark = visible.mark();
        int rgb = Mark.colourOf(mark.author());
        var colour = new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
        int[] points = mark.toPixels(box.x, box.y, box.width, box.height);
        gc.setAlpha((int) (255 * visible.opacity()));
        gc.setForeground(colour);
        gc.setBackground(colour);
        if (mark.kind() == Mark.Kind.POINT) {
          gc.fillOval(points[0] - 6, points[1] - 6, 12, 12);
          gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
          gc.drawString(
              " " + MarkRegistry.nameOf(room, mark.author()) + " ", points[0] + 8, points[1] + 8);
        } else {
          gc.fillOval(points[0] - 2, points[1] - 2, 4, 4);
          gc.drawPolyline(points);
        }
      }
    }

    @Override
    public void handle(String mode, Event event, double x, double y) {
      int[] point = {Mark.toScale(x), Mark.toScale(y)};
      if (event.type == SWT.MouseDown && !mode.equals(POINTER)) {
        stroke = ++lastStroke;
      }
      if (event.type == SWT.MouseDown || event.type == SWT.MouseMove || event.type == SWT.MouseUp) {
        draw(Mark.Kind.POINT, point);
        if (stroke != 0) {
          draw(mode.equals(PEN) ? Mark.Kind.PEN : Mark.Kind.FADE, point);
        }
      } else if (event.type == SWT.MouseExit || event.type == SWT.Deactivate) {
        draw(Mark.Kind.AWAY, new int[0]);
      }
      stroke = event.type == SWT.MouseUp || event.type == SWT.Deactivate ? 0 : stroke;
    }

    @Override
    public void close() {
      registry.observers.remove(changed);
    }

    private void draw(Mark.Kind kind, int[] point) {
      session()
          .ifPresent(
              session ->
                  session.draw(new Mark(room.localParticipant().id(), track, kind, stroke, point)));
    }

    private Optional<MarksSession> session() {
      return Optional.ofNullable(registry.sessions.get(room));
    }
  }
}
