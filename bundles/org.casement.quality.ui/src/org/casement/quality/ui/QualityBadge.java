package org.casement.quality.ui;

import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.casement.view.Badge;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** Puts signal bars beside each participant. */
@Component
public final class QualityBadge implements Badge {
  private static final int POLL_MILLIS = 500;

  /** Each badge polls, because a room listener for each would get every participant's events. */
  @Override
  public void create(Composite parent, Room room, Participant participant) {
    poll(parent, new Bars(parent), participant);
  }

  private static void poll(Composite parent, Bars bars, Participant participant) {
    if (!parent.isDisposed()) {
      bars.show(participant.name(), participant.networkQuality());
      parent.getDisplay().timerExec(POLL_MILLIS, () -> poll(parent, bars, participant));
    }
  }
}
