package org.casement.platform;

import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;

/** Lets a guest use the presenter's mouse and keyboard. Register one as an OSGi service. */
public interface InputProvider extends PlatformService {
  /**
   * Returns whether this picture shows a part of the provider's desktop. Guests can ask to control
   * only such a picture. This must not block.
   */
  boolean recognises(InputTarget target);

  /**
   * Starts one guest's control, which the presenter has just granted. It must not wait for the
   * user: if the desktop asks for consent, the injector drops input until that is given.
   *
   * @param secrets the windows of these places must get no input, and neither must those of this
   *     process, in which a guest could admit others or install a plug-in
   * @throws CaptureException with a message for the presenter
   */
  InputInjector open(InputTarget target, Secrets secrets) throws CaptureException;
}
