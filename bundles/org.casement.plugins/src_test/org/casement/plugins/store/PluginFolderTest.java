package org.casement.plugins.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Version;

class PluginFolderTest {
  @TempDir Path data;
  private Path folder;
  private ScratchFolder scratch;
  private PluginFolder plugins;

  @BeforeEach
  void open() throws Exception {
    folder = Files.createDirectory(data.resolve("plugins"));
    scratch = new ScratchFolder(data.resolve("running"));
    plugins = new PluginFolder(folder, scratch);
  }

  private static byte[] bundle(String id) throws Exception {
    var bytes = new ByteArrayOutputStream();
    String headers =
        "Manifest-Version: 1.0\nBundle-SymbolicName: "
            + id
            + ";singleton:=true\nBundle-Name: %name\n";
    try (var jar =
        new JarOutputStream(
            bytes, new Manifest(new ByteArrayInputStream(headers.getBytes(UTF_8))))) {
      jar.putNextEntry(new ZipEntry("OSGI-INF/l10n/bundle.properties"));
      jar.write("name=Translated".getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aFileIsReadOnlyOnceItHasStoppedChanging() throws Exception {
    byte[] whole = bundle("a");
    for (int length : new int[] {0, 100, whole.length}) {
      Files.write(folder.resolve("a.jar"), Arrays.copyOf(whole, length));
      assertThat(plugins.scan(true)).isFalse();
    }
    assertThat(plugins.scan(true)).isTrue();
    assertThat(plugins.items().get(0).plugin().name()).isEqualTo("Translated");
  }

  @Test
  void noPrefixOfAJarIsTakenForABundle() throws Exception {
    byte[] whole = bundle("a");
    for (int length = 0; length < whole.length; length++) {
      Path file = Files.write(data.resolve("cut.jar"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> BundleJar.read(file, "cut.jar", scratch))
          .hasMessageMatching("cut.jar is (cut short|no bundle).*");
    }
  }

  @Test
  void anIdCannotLeaveTheFolder() throws Exception {
    Path file = Files.write(data.resolve("x.jar"), bundle("../outside"));
    assertThatThrownBy(() -> BundleJar.read(file, "x.jar", scratch))
        .hasMessageContaining("Bundle-SymbolicName");
  }

  @Test
  void aFeatureComesBackAsItWasPutAndOverwritesNothing() throws Exception {
    BundleJar jar =
        BundleJar.read(Files.write(data.resolve("x.jar"), bundle("a")), "x.jar", scratch);
    var feature =
        new PluginVersion(
            "f",
            new Version("1.2.3"),
            "Näme",
            "Vendor",
            "capture",
            "Shows things.",
            List.of(jar),
            true);
    assertThat(plugins.put(feature)).isNotEqualTo(plugins.put(feature));
    plugins.scan(false);
    assertThat(plugins.items()).map(PluginFolder.Item::plugin).containsExactly(feature, feature);
  }
}
