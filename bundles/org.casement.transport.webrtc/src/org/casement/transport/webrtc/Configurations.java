package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCBundlePolicy;
import dev.onvoid.webrtc.RTCConfiguration;
import dev.onvoid.webrtc.RTCIceServer;
import dev.onvoid.webrtc.RTCIceTransportPolicy;
import dev.onvoid.webrtc.TlsCertPolicy;
import org.casement.transport.Ice;

/** Builds the configuration of a peer connection from the ICE settings and the port range. */
final class Configurations {
  private Configurations() {}

  static RTCConfiguration of(Ice ice, PortRange ports) {
    var configuration = new RTCConfiguration();
    configuration.bundlePolicy = RTCBundlePolicy.MAX_BUNDLE;
    configuration.portAllocatorConfig.minPort = ports.first();
    configuration.portAllocatorConfig.maxPort = ports.last();
    configuration.portAllocatorConfig.setDisableTcp(true);
    configuration.iceTransportPolicy =
        ice.relayOnly() ? RTCIceTransportPolicy.RELAY : RTCIceTransportPolicy.ALL;
    for (String url : ice.urls()) {
      var server = new RTCIceServer();
      server.urls.add(url);
      server.username = ice.user();
      server.password = ice.password();
      // The library trusts a fixed list of certificate authorities, which lacks even Let's Encrypt.
      // Skipping the check is safe because a TURN server is not trusted anyway: it carries only
      // DTLS, and is never sent the password.
      server.tlsCertPolicy = TlsCertPolicy.INSECURE_NO_CHECK;
      configuration.iceServers.add(server);
    }
    return configuration;
  }
}
