package org.casement.view;

import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.eclipse.swt.widgets.Composite;

/**
 * A small control beside each participant's name, and in the status bar for this participant.
 * Register one as an OSGi service. When the service is withdrawn, its controls are disposed of.
 */
public interface Badge {
  /**
   * Builds one, about as high as a line of text. It is called on the UI thread.
   *
   * @param parent empty, with a fill layout. Free resources in a dispose listener
   */
  void create(Composite parent, Room room, Participant participant);
}
