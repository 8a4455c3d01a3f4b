package org.casement.workbench.extensions;

import java.util.Optional;
import java.util.function.Supplier;
import org.casement.room.api.Publication;
import org.casement.view.Overlay;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.widgets.PictureCanvas;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;

/** Puts the {@link Overlay} services' layers, such as pens and pointers, on pictures. */
public final class Overlays {
  private final CurrentRoom room;
  private final UiThread ui;
  private final TrackedServices<Overlay> services;

  public Overlays(CurrentRoom room, UiThread ui, Observers observers) {
    this.room = room;
    this.ui = ui;
    services = new TrackedServices<>(Overlay.class, ui, observers);
    // Filters run in the order in which they were added, and e4 adds its key bindings' later.
    for (int type : new int[] {SWT.KeyDown, SWT.Traverse}) {
      Display.getCurrent().addFilter(type, OverlayLayers::filterKey);
    }
  }

  public void start() {
    services.start();
  }

  /**
   * Adds the layers to a picture, and the row of their buttons to {@code parent}.
   *
   * @param publication returns the track that the picture shows at the moment
   */
  public OverlayLayers attach(
      Composite parent,
      PictureCanvas picture,
      Supplier<Optional<? extends Publication>> publication) {
    return new OverlayLayers(parent, picture, room, ui, services, publication);
  }
}
