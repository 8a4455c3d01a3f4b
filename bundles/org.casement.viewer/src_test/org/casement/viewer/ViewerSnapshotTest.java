package org.casement.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.casement.signaling.ViewerFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerSnapshotTest {
  private static final byte[] PAGE =
      "<meta name=\"signaling-modules\" content=\"\">".getBytes(UTF_8);

  private static Half half(String scheme, String script, String... origins) {
    return new Half(scheme, List.of(origins), script, () -> script.getBytes(UTF_8));
  }

  private static ViewerFiles viewer(Half... ranked) {
    return new ViewerSnapshot(List.of("index.html", "wire.d.ts"), name -> PAGE, List.of(ranked));
  }

  private static String text(ViewerFiles viewer, String name) {
    return new String(viewer.find(name).orElseThrow().content(), UTF_8);
  }

  @Test
  void theBestHalfOfEachSchemeIsListedServedAndAllowed() {
    Half best = half("a", "best", "https://a.test");
    Half other = half("b", "other", "https://a.test", "http://*.b.test:81");
    ViewerFiles viewer = viewer(best, other, half("a", "worse", "https://worse.test"));
    assertThat(viewer.names()).containsExactly("signaling-a.js", "signaling-b.js", "index.html");
    assertThat(text(viewer, "signaling-a.js")).isEqualTo("best");
    assertThat(text(viewer, "index.html"))
        .contains("\"a=" + best.version() + "&amp;b=" + other.version() + "\"");
    assertThat(viewer.policy())
        .isEqualTo(viewer().policy().replace("wss:;", "wss: https://a.test http://*.b.test:81;"));
    assertThat(viewer.find("signaling-c.js")).isEmpty();
    assertThat(viewer.find("../index.html")).isEmpty();
  }

  @Test
  void theVersionChangesWithTheScriptAndWithTheOrigins() {
    assertThat(List.of(half("a", "1"), half("a", "2"), half("a", "1", "https://a.test")))
        .map(Half::version)
        .doesNotHaveDuplicates()
        .contains(half("a", "1").version());
  }

  @Test
  void mqttsHalfComesFromTheCatalogueIfThereIsOne(@TempDir Path product) throws Exception {
    assertThat(CatalogueHalf.find(product)).isEmpty();
    Path plugins = Files.createDirectories(product.resolve("catalogue/plugins"));
    Path jar = Files.createFile(plugins.resolve("org.casement.signaling.mqtt_1.0.0.jar"));
    // The jar is still empty, which shows that listing the half does not open it.
    ViewerFiles viewer = viewer(CatalogueHalf.find(product).orElseThrow());
    assertThat(text(viewer, "index.html")).contains("\"mqtt=");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("web/module.js"));
      zip.write("script".getBytes(UTF_8));
    }
    assertThat(text(viewer, "signaling-mqtt.js")).isEqualTo("script");
  }
}
