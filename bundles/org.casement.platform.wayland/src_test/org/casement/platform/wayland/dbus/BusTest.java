package org.casement.platform.wayland.dbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class BusTest {
  @Test
  void usesOnlyABusThatIsThere(@TempDir Path folder) throws IOException {
    Map<String, String> runtime = Map.of("XDG_RUNTIME_DIR", folder.toString(), "DISPLAY", ":0");
    assertThat(Bus.address(runtime)).isEmpty();
    assertThat(Bus.address(Map.of("DBUS_SESSION_BUS_ADDRESS", "autolaunch:"))).isEmpty();
    assertThat(Bus.address(Map.of("DBUS_SESSION_BUS_ADDRESS", "unix:path=/a")))
        .contains("unix:path=/a");
    Path socket = Files.createFile(folder.resolve("bus"));
    assertThat(Bus.address(runtime)).contains("unix:path=" + socket);
  }

  @Test
  void givesUpOnABusThatNeverAnswers(@TempDir Path folder) throws IOException {
    Path socket = folder.resolve("bus");
    try (var silent = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      silent.bind(UnixDomainSocketAddress.of(socket));
      assertThatThrownBy(() -> Bus.open("unix:path=" + socket, Duration.ofMillis(200)))
          .hasMessage("the session bus does not answer");
    }
  }

  @Test
  void valuesComeBackAsTheyWent() {
    List<Object> values =
        List.of("/a", Map.of("it's \\", "é'>", "n", 7, "b", true), Map.of(), -1, 1e-4);
    Pointer tuple = Variants.tuple("oa{sv}a{sv}id", values);
    assertThat(Variants.children(tuple)).isEqualTo(values);
    Gio.GIO.g_variant_unref(tuple);
  }
}
