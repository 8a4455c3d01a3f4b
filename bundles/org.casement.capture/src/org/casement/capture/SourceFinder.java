package org.casement.capture;

import java.util.List;

/**
 * Looks up sources across all providers, for a plug-in that stores the user's choice of source.
 * Casement registers this service. Its methods block, so keep them off the UI thread. They publish
 * nothing.
 */
public interface SourceFinder {
  /** Returns the sources that can be shared at this moment. */
  List<SourceInfo> sources() throws CaptureException;

  /**
   * Returns the source that this id names at this moment. To find the same source later, store its
   * {@link SourceInfo#stableId}. If the source is not listed and opening it would disturb the user,
   * the result is made from the id alone.
   *
   * @throws CaptureException if there is no such source
   */
  SourceInfo describe(String sourceId) throws CaptureException;
}
