package org.casement.view;

import java.util.List;
import org.casement.room.api.Publication;
import org.casement.room.api.Room;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;

/**
 * Draws on the workbench's pictures, own and remote, and takes input there. Register one as an OSGi
 * service. All calls come on the UI thread.
 */
public interface Overlay {
  /** An overlay's part in one picture. */
  interface Layer {
    /**
     * The labels of its toggle buttons under the picture, at present. Of all, one at most is on.
     */
    default List<String> modes() {
      return List.of();
    }

    /** {@code box} is where the picture lies. */
    default void paint(GC gc, Rectangle box) {}

    /**
     * Takes a mouse or key event while one of its modes is on, and {@code SWT.Activate} and {@code
     * SWT.Deactivate} when that begins and ends.
     *
     * @param x with {@code y}, the pointer's place as a share of the picture; outside it, not from
     *     0 to 1
     */
    default void handle(String mode, Event event, double x, double y) {}

    default void close() {}
  }

  /**
   * Any thread may run {@code changed}, to have the layer painted and asked for its modes again.
   */
  Layer create(Room room, Publication picture, Runnable changed);
}
