package org.casement.platform;

import java.util.Optional;

/**
 * Remembers the user's answer on a desktop that asks what to share each time a source opens.
 * Register one as an OSGi service, beside the capture provider. A plug-in that stores a source
 * calls it, so that the source can open later with nobody there. Its methods may block briefly.
 */
public interface CaptureConsent extends PlatformService {
  /**
   * Returns an id for which the desktop asks only the first time. The caller stores it, and later
   * passes it to {@link #forget}.
   *
   * @param sourceId a plain id
   * @param shown the {@link org.casement.capture.Capture#handle} of an open capture of that source,
   *     if the user means what it shows. They are then not asked again
   * @return empty if the answer cannot be remembered for this source
   */
  Optional<String> remember(String sourceId, Optional<String> shown);

  /** Returns whether an id came from {@link #remember}. */
  boolean isRemembered(String sourceId);

  /** Returns whether the open capture with this handle shows what a remembered id would. */
  boolean isShownBy(String rememberedId, String handle);

  /** Withdraws the answer. Other ids are ignored. */
  void forget(String rememberedId);
}
