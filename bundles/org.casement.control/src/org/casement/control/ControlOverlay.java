package org.casement.control;

import org.casement.room.api.Publication;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.Room;
import org.casement.view.Overlay;
import org.osgi.service.component.annotations.Component;

/** Registers the guest's side of remote control in a workbench, for each remote picture. */
@Component
public final class ControlOverlay implements Overlay {
  @Override
  public Layer create(Room room, Publication picture, Runnable changed) {
    return picture instanceof RemotePublication remote
        ? new ControlLayer(room, remote, changed)
        : new Layer() {};
  }
}
