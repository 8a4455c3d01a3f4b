package org.casement.workbench;

import java.util.List;
import org.casement.view.Overlay;

/** The {@link Overlay} services, for the parts that show a picture. */
public final class Overlays {
  final Whiteboard<Overlay> services;

  Overlays(Sharing sharing) {
    services = new Whiteboard<>(Overlay.class, sharing);
  }

  public List<Overlay> offered() {
    return services.offered();
  }
}
