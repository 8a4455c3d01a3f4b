package org.casement.room.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectOptionsTest {
  private static final BandwidthProfile PROFILE =
      new BandwidthProfile(BandwidthProfile.Mode.GRID, 500);

  @Test
  void eachCopyKeepsEarlierChangesAndLeavesTheOriginalAlone() {
    var original = new ConnectOptions("Ada");
    ConnectOptions changed =
        original
            .withTracks(List.of(TrackRequest.video("screen")))
            .withBandwidthProfile(PROFILE)
            .withNetworkQualityVerbosity(new Verbosity(3, 3))
            .withAutomaticSubscription(false)
            .withBandwidthProfile(PROFILE);

    assertThat(valuesOf(changed))
        .containsExactly(
            "Ada", false, PROFILE, new Verbosity(3, 3), List.of(TrackRequest.video("screen")));
    assertThat(valuesOf(original))
        .containsExactly("Ada", true, BandwidthProfile.DEFAULT, Verbosity.DEFAULT, List.of());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "4, 0", "1, -1", "1, 4"})
  void aVerbosityOutOfRangeIsRejected(int local, int remote) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Verbosity(local, remote));
  }

  @Test
  void aNegativeBandwidthCapIsRejected() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BandwidthProfile(BandwidthProfile.Mode.GRID, -1));
  }

  private static List<Object> valuesOf(ConnectOptions options) {
    return List.of(
        options.name(),
        options.automaticSubscription(),
        options.bandwidthProfile(),
        options.networkQualityVerbosity(),
        options.tracks());
  }
}
