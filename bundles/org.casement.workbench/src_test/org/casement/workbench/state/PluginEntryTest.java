package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginInfo.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginEntryTest {
  private static PluginInfo installed(String name, String version, Origin origin) {
    return new PluginInfo(
        name,
        version,
        name,
        "",
        "",
        Kind.TOOLS,
        "",
        origin,
        PluginInfo.State.DISABLED,
        List.of(),
        List.of(),
        "");
  }

  private static Offer offer(String name, String version) {
    return new Offer(PluginInfo.offered(name, version, name, "", Kind.CAPTURE, "Shows."), "");
  }

  @Test
  void eachPlugInHasOneEntryAndTheProductsCoreHasNone() {
    List<PluginEntry> entries =
        PluginEntry.merge(
            List.of(
                installed("Casement Slides", "1", Origin.ADDED),
                installed("Room", "1", Origin.CORE)),
            List.of(offer("Casement Slides", "1"), offer("ink", "1")));

    assertThat(entries).map(PluginEntry::title).containsExactly("ink", "Slides");
    assertThat(entries).map(PluginEntry::isInstalled).containsExactly(false, true);
    assertThat(entries).map(PluginEntry::kind).containsOnly(Kind.CAPTURE);
    assertThat(entries).map(PluginEntry::summary).containsOnly("Shows.");
  }

  @ParameterizedTest
  @CsvSource({
    "1.9.0, 1.10.0, true",
    "1.0.0.a, 1.0.0.b, true",
    "1.0.0, 1.0.0, false",
    "2, 1, false"
  })
  void onlyANewerOfferIsAnUpdate(String have, String offered, boolean isUpdate) {
    List<PluginEntry> entries =
        PluginEntry.merge(
            List.of(installed("a", have, Origin.ADDED)), List.of(offer("a", offered)));

    assertThat(entries.get(0).update().isPresent()).isEqualTo(isUpdate);
  }
}
