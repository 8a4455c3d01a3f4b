package org.casement.capture;

import java.util.List;
import java.util.Set;

/**
 * Reports where the screen shows something that guests must not see, such as the invitation link.
 * Register one as an OSGi service. The privacy masks feature blacks those areas out, and remote
 * control keeps a guest's input out of their windows.
 */
public interface Secrets {
  /**
   * Returns the areas to hide. Include an area before it is painted, and keep it for a second after
   * it has moved or gone. This is called for every frame, on any thread, so it must not block.
   */
  List<Place> places();

  /**
   * Returns the ids of sources that show a secret at this moment but have no {@link Place}, such as
   * a view of the workbench. Their whole picture is hidden. Like {@link #places}, this must not
   * block.
   */
  default Set<String> sources() {
    return Set.of();
  }
}
