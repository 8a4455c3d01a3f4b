package org.casement.capture.audio;

import org.casement.view.View;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The Sound view, for choosing and testing the microphone and the speaker. */
@Component(
    property = {
      View.ID + "=org.casement.sound",
      View.TITLE + "=Sound",
      View.ICON + "=icons/view.svg",
      View.ON_DEMAND + "=true"
    })
public final class SoundView implements View {
  private final AudioDevices devices;

  @Activate
  public SoundView(@Reference AudioDevices devices) {
    this.devices = devices;
  }

  @Override
  public void create(Composite parent) {
    new SoundPanel(parent, devices).start();
  }
}
