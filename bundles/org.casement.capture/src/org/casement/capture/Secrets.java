package org.casement.capture;

import java.util.List;
import java.util.Set;

/**
 * Parts of the screen that show something which guests must not get, such as the invitation.
 * Register one as an OSGi service, and the masks feature hides them.
 */
public interface Secrets {
  /**
   * Called for each frame, from any thread, so it returns at once. Name an area before it is
   * painted, and for a second after it has moved or gone.
   */
  List<Place> places();

  /**
   * The ids of sources that show such a thing now and have no place on the screen, as a view of the
   * workbench. All of such a picture is hidden. It is called as {@link #places} is.
   */
  default Set<String> sources() {
    return Set.of();
  }
}
