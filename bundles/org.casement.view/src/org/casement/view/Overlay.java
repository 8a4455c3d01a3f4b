package org.casement.view;

import java.util.List;
import org.casement.room.api.Publication;
import org.casement.room.api.Room;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;

/**
 * Draws on top of the workbench's pictures, local and remote, and takes mouse and keyboard input
 * there. Register one as an OSGi service. All calls come on the UI thread.
 */
public interface Overlay {
  /** An overlay's state for one picture. */
  interface Layer {
    /**
     * Returns the labels of the toggle buttons that this layer wants under the picture at this
     * moment. Each button turns on an input mode. At most one mode is on, across all the picture's
     * layers.
     */
    default List<String> modes() {
      return List.of();
    }

    /**
     * Draws the layer over the picture.
     *
     * @param box the picture's bounds in the coordinates of {@code gc}
     */
    default void paint(GC gc, Rectangle box) {}

    /**
     * Receives a mouse or key event while one of this layer's modes is on. It also receives {@code
     * SWT.Activate} when the mode is turned on, and {@code SWT.Deactivate} when it is turned off.
     *
     * @param mode the label of the mode
     * @param x the pointer's position as a fraction of the picture's width. It is below 0 or above
     *     1 if the pointer is outside the picture
     * @param y the same, as a fraction of the height
     */
    default void handle(String mode, Event event, double x, double y) {}

    /**
     * Returns whether the mode that is on wants the whole keyboard at this moment. While the
     * picture has the focus, the workbench's own shortcuts are then off, and {@link #handle} also
     * receives {@code SWT.KeyUp}, {@code SWT.FocusIn} and {@code SWT.FocusOut}.
     *
     * @since 1.2
     */
    default boolean takesKeyboard() {
      return false;
    }

    /**
     * Returns the labels of the menu buttons that this layer wants under the picture at this
     * moment.
     *
     * @since 1.2
     */
    default List<String> menus() {
      return List.of();
    }

    /**
     * Adds the items to an empty menu, each time that one of the {@link #menus} opens.
     *
     * @since 1.2
     */
    default void fillMenu(String label, Menu menu) {}

    /** Releases the layer's resources and listeners. No other call follows. */
    default void close() {}
  }

  /**
   * Creates the layer for one picture. The workbench closes it.
   *
   * @param changed repaints the layer and asks for its modes again. Any thread may run it
   */
  Layer create(Room room, Publication picture, Runnable changed);
}
