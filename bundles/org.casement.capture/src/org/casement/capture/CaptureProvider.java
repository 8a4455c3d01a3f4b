package org.casement.capture;

import java.util.List;
import java.util.Set;

/**
 * Lists and opens one or more kinds of source. Register one as an OSGi service.
 *
 * <p>Casement calls it on worker threads, possibly on several at once. A call may block for up to
 * five seconds, and {@link #open} for twenty. When the service is unregistered, its open captures
 * are closed and their tracks end.
 */
public interface CaptureProvider {
  /**
   * Returns the schemes of the source ids that this provider opens. A scheme is the part of an id
   * before any colon, such as {@code window} in {@code window:42}. If providers share a scheme, the
   * one with the highest service ranking that works on this machine is used. Casement calls this
   * once.
   */
  Set<String> schemes();

  /**
   * Returns the sources that can be shared at this moment.
   *
   * @throws CaptureException if this provider cannot work on this machine
   */
  List<SourceInfo> sources() throws CaptureException;

  /**
   * Returns the kinds of source for which the user must enter a folder, a file or a text. Casement
   * calls this once.
   */
  default List<SourcePrompt> prompts() {
    return List.of();
  }

  /** Opens a source, which need not be among {@link #sources}. The caller closes the result. */
  Capture open(String sourceId, CaptureListener listener) throws CaptureException;

  /**
   * Returns whether a source can be opened without the user noticing. Return false if opening shows
   * a permission dialog or turns on a camera's light; Casement then takes no thumbnails.
   */
  default boolean opensSilently() {
    return true;
  }
}
