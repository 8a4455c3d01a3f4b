package org.casement.platform.windows.layout;

import org.casement.platform.WindowLayout;
import org.casement.platform.WindowSystem;
import org.casement.platform.windows.WindowsService;
import org.osgi.service.component.annotations.Component;

/** Tells where the windows and monitors of Windows are. */
@Component(service = WindowSystem.class)
public final class WindowsWindowSystem extends WindowsService implements WindowSystem {
  @Override
  public WindowLayout open() {
    return new WindowsLayout();
  }
}
