package org.casement.plugins.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginInfo.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final String MQTT = "org.casement.mqtt.feature";
  private static final List<String> IDS =
      List.of(MQTT, "org.casement.capture.x11", "com.example.stripes", "a.twin", "b.twin.feature");
  private static final List<Offer> OFFERS =
      List.of(new Offer(PluginInfo.offered(MQTT, "1", "", "", Kind.SIGNALING, ""), ""));

  @ParameterizedTest
  @CsvSource({
    "mqtt, org.casement.mqtt.feature",
    "MQTT, org.casement.mqtt.feature",
    "capture.x11, org.casement.capture.x11",
    "stripes, com.example.stripes",
    "a.twin, a.twin",
    "x11,",
    "feature,"
  })
  void aPlugInIsFoundByItsIdOrShortName(String name, String id) throws Exception {
    assertThat(Names.find(name, IDS).orElse(null)).isEqualTo(id);
  }

  @Test
  void aSharedShortNameIsRefusedWithTheIds() {
    assertThatThrownBy(() -> Names.find("twin", IDS))
        .hasMessageContaining("a.twin, b.twin.feature");
  }

  @ParameterizedTest
  @CsvSource({
    "SIGNALING, mqtt, , OFFERED",
    "SIGNALING, MQTTS, , OFFERED",
    "SIGNALING, mqtt, FAILED, OFFERED",
    "SIGNALING, mqtt, DISABLED, DISABLED",
    "SIGNALING, mqtt, RUNNING,",
    "SIGNALING, mq, ,",
    "CAPTURE, mqtt, ,"
  })
  void theRemedyDependsOnWhatIsInstalled(Kind kind, String scheme, State installed, State remedy) {
    // The first release stored no kind.
    List<PluginInfo> present =
        installed == null ? List.of() : List.of(plugin(MQTT, Kind.TOOLS, installed));

    assertThat(Names.providerOf(kind, scheme, present, OFFERS).map(PluginInfo::state).orElse(null))
        .isEqualTo(remedy);
  }

  @Test
  void aBuiltInProviderThatIsOffIsNamedForItsSchemes() {
    var relay = List.of(plugin("org.casement.signaling.relay", Kind.SIGNALING, State.DISABLED));

    assertThat(Names.providerOf(Kind.SIGNALING, "wss", relay, OFFERS)).contains(relay.get(0));
    assertThat(Names.providerOf(Kind.SIGNALING, "xmpp", relay, OFFERS)).isEmpty();
  }

  private static PluginInfo plugin(String id, Kind kind, State state) {
    return new PluginInfo(
        id, "1", "", "", "", kind, "", PluginInfo.Origin.ADDED, state, List.of(), List.of(), "");
  }
}
