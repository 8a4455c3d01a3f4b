package org.casement.quality.ui;

import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.view.Badge;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.osgi.service.component.annotations.Component;

/** Puts signal bars beside each participant. */
@Component
public final class QualityBadge implements Badge {
  @Override
  public void create(Composite parent, Room room, Participant participant) {
    var bars = new Bars(parent);
    Display display = parent.getDisplay();
    Runnable update = () -> bars.show(participant.name(), participant.networkQuality());
    var listener =
        new RoomListener() {
          @Override
          public void networkQualityChanged(Participant changed, NetworkQuality quality) {
            if (changed == participant && !display.isDisposed()) {
              display.asyncExec(update);
            }
          }
        };
    room.addListener(listener);
    parent.addListener(SWT.Dispose, event -> room.removeListener(listener));
    update.run();
  }
}
