package org.casement.platform.windows.sound;

import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.platform.SystemAudio;
import org.casement.platform.windows.WindowsService;
import org.casement.platform.windows.win32.Session;
import org.osgi.service.component.annotations.Component;

/** Records what Windows is playing. */
@Component(service = SystemAudio.class)
public final class WindowsSystemAudio extends WindowsService implements SystemAudio {
  @Override
  public Sound.Input record() throws CaptureException {
    return new LoopbackInput(Wasapi::openLoopback, Session::now);
  }
}
