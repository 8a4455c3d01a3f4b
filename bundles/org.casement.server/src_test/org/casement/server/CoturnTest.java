package org.casement.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The system tests run the real coturn. These are the starts that fail. */
class CoturnTest {
  @TempDir Path folder;

  private static CoturnConfig config(int port) throws Exception {
    return new CoturnConfig(Addresses.find("127.0.0.1", "", ""), port, "hush");
  }

  private void install(String script) throws Exception {
    Path program = Files.writeString(folder.resolve("turnserver"), "#!/bin/sh\n" + script);
    assertThat(program.toFile().setExecutable(true)).isTrue();
  }

  @Test
  void aMissingProgramNamesItsPackage() {
    assertThatThrownBy(() -> Coturn.start(config(0), folder, folder.toString()))
        .hasMessageContaining("apt install coturn");
  }

  @Test
  void aBusyPortNamesTheSystemsService() throws Exception {
    install("exit 0");
    try (var other = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      assertThatThrownBy(() -> Coturn.start(config(other.getLocalPort()), folder, "" + folder))
          .hasMessageContaining("port " + other.getLocalPort())
          .hasMessageContaining("disable --now coturn");
    }
  }

  @Test
  void aFailedStartIsExplainedInCoturnsWords() throws Exception {
    install("echo 'ERROR: no such thing'; echo bye; exit 1");
    assertThatThrownBy(() -> Coturn.start(config(0), folder.resolve("run"), folder.toString()))
        .hasMessage("coturn did not start (ERROR: no such thing).");
  }

  @Test
  void tlsIsOfferedOnlyOnARelayThatHasIt() throws Exception {
    assertThat(config(3478).urls("h", OptionalInt.empty()))
        .containsExactly("stun:h:3478", "turn:h:3478", "turn:h:3478?transport=tcp");
    assertThat(config(3478).urls("h", OptionalInt.of(443))).endsWith("turns:h:443?transport=tcp");
  }
}
