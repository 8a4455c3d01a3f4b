package org.casement.capture;

import java.util.List;

/**
 * The sources of all providers, as an OSGi service for those who store a choice of source. Its
 * methods block, and publish nothing.
 */
public interface SourceFinder {
  /** What can be shared now. */
  List<SourceInfo> sources() throws CaptureException;

  /**
   * What this id stands for now. Store its {@link SourceInfo#stableId}. A source that is not listed
   * and would disturb the user if it were opened is described by its id alone.
   *
   * @throws CaptureException if there is no such source
   */
  SourceInfo describe(String sourceId) throws CaptureException;
}
