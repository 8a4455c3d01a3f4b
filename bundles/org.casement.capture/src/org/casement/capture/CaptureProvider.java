package org.casement.capture;

import java.util.List;
import java.util.Set;

/**
 * Offers sources of pictures. Register one as an OSGi service.
 *
 * <p>Methods are called on worker threads, possibly at the same time, and may block for up to five
 * seconds ({@link #open}: twenty). When the service is withdrawn, its open captures are closed and
 * their tracks end.
 */
public interface CaptureProvider {
  /**
   * The source ids that this provider opens, by their part before any colon: {@code window} stands
   * for {@code window:42}. Where providers share a scheme, the one with the highest service ranking
   * that works on this machine serves it. Asked once.
   */
  Set<String> schemes();

  /**
   * What can be shared right now.
   *
   * @throws CaptureException if this provider cannot work on this machine
   */
  List<SourceInfo> sources() throws CaptureException;

  /** The kinds of source for which the user gives a folder, a file or a text. Asked once. */
  default List<SourcePrompt> prompts() {
    return List.of();
  }

  /** Opens a source, listed or not. The caller closes the result. */
  Capture open(String sourceId, CaptureListener listener) throws CaptureException;

  /** False if opening asks the user or lights a lamp, so that no thumbnails are taken. */
  default boolean opensSilently() {
    return true;
  }
}
