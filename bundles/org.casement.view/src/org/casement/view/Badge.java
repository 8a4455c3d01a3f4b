package org.casement.view;

import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.eclipse.swt.widgets.Composite;

/**
 * Adds a small control, such as signal bars, beside each participant's name, and to the status bar
 * for the local participant. Register one as an OSGi service. When the service is unregistered, its
 * controls are disposed of.
 */
public interface Badge {
  /**
   * Builds the control for one participant, about as high as a line of text. It is called on the UI
   * thread.
   *
   * @param parent an empty composite with a fill layout. Free resources in a dispose listener
   */
  void create(Composite parent, Room room, Participant participant);
}
