package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureListener;
import org.casement.platform.IdleInhibitor;
import org.casement.platform.VirtualMonitors;
import org.junit.jupiter.api.Test;

class DesktopChecksTest {
  private record Fake(boolean appliesHere, Optional<String> whyUnavailable)
      implements VirtualMonitors, IdleInhibitor {
    @Override
    public Capture open(int width, int height, CaptureListener listener) {
      throw new AssertionError("The doctor must not add a monitor.");
    }

    @Override
    public Inhibition inhibit() {
      throw new AssertionError("The doctor must not change the idle timer.");
    }
  }

  private static final Fake WORKING = new Fake(true, Optional.empty());
  private static final Fake LACKING = new Fake(true, Optional.of("The portal is too old."));
  private static final Fake FOREIGN = new Fake(false, Optional.of("There is no X server."));

  private static Finding check(List<VirtualMonitors> monitors, List<IdleInhibitor> inhibitors) {
    return new DesktopChecks(List.of(), monitors, List.of(), inhibitors).run();
  }

  @Test
  void whatThePlatformNeverHasIsNamedWithoutAWarning() {
    assertThat(check(List.of(WORKING, FOREIGN), List.of(LACKING, WORKING)))
        .isEqualTo(
            Finding.ok(
                "desktop",
                "This desktop offers a second screen, holding off the screen saver."
                    + " Not offered here: remote control, masks that follow windows."));
  }

  @Test
  void whatTheBestProviderLacksIsAWarningThatComesFirstAndOnce() {
    Finding finding = check(List.of(WORKING, LACKING), List.of(LACKING));

    assertThat(finding.status()).isEqualTo(Finding.Status.WARNING);
    assertThat(finding.message()).startsWith("The portal is too old. Not offered here:");
  }
}
