package org.casement.marks.x11;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureException;
import org.casement.marks.Boards;
import org.casement.room.api.LocalPublication;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Draws the marks where the presenter looks: on the shared window or screen itself. */
@Component
public final class ScreenMarks implements Tool {
  private final Boards boards;

  @Activate
  public ScreenMarks(@Reference Boards boards) {
    this.boards = boards;
  }

  @Override
  public Session open(Desk desk) {
    return new Painting(desk);
  }

  private final class Painting implements Session {
    /** No event tells this bundle that a window has moved. */
    private static final long FOLLOW_MILLIS = 200;

    private final Desk desk;
    private final AtomicBoolean due = new AtomicBoolean();
    private final Runnable observer = this::drawSoon;
    private @Nullable Glass glass;
    private boolean following;
    private boolean broken;

    Painting(Desk desk) {
      this.desk = desk;
      boards.observers.add(observer);
    }

    @Override
    public void close() {
      boards.observers.remove(observer);
      putAway();
    }

    private void drawSoon() {
      if (due.compareAndSet(false, true)) {
        desk.later(0, this::draw);
      }
    }

    private void draw() {
      due.set(false);
      List<Glass.Sheet> sheets =
          desk.room().localParticipant().publications().stream()
              .filter(LocalPublication::isEnabled)
              .flatMap(
                  picture ->
                      picture
                          .place()
                          .map(
                              place -> new Glass.Sheet(place, boards.on(desk.room(), picture.id())))
                          .stream())
              .filter(sheet -> !sheet.marks().isEmpty())
              .toList();
      if (sheets.isEmpty() || broken) {
        putAway();
        return;
      }
      try {
        glass = glass == null ? new Glass() : glass;
        glass.show(sheets, author -> Boards.nameOf(desk.room(), author));
      } catch (CaptureException | LinkageError e) {
        broken = true;
        desk.warn(
            "Marks cannot be drawn on your own screen ("
                + e.getMessage()
                + "); guests and the preview still show them.");
      }
      if (!following) {
        following = true;
        desk.later(
            FOLLOW_MILLIS,
            () -> {
              following = false;
              draw();
            });
      }
    }

    private void putAway() {
      Optional.ofNullable(glass).ifPresent(Glass::close);
      glass = null;
    }
  }
}
