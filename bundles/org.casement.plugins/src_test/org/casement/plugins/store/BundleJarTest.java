package org.casement.plugins.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.casement.plugins.PluginException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BundleJarTest {
  @TempDir Path data;

  private void assertRefused(byte[] content, String cause) throws IOException {
    Path file = Files.write(data.resolve("x.jar"), content);
    var scratch = new ScratchFolder(data.resolve("running"));
    assertThatThrownBy(() -> BundleJar.read(file, "x.jar", scratch))
        .isInstanceOf(PluginException.class)
        .hasMessageStartingWith("x.jar " + cause);
  }

  @ParameterizedTest
  @CsvSource({"<html>Sign in</html>", "''"})
  void aFileThatIsNoJarIsRefused(String content) throws Exception {
    assertRefused(content.getBytes(UTF_8), "is no bundle: it is not a jar");
  }

  @Test
  void halfAJarIsRefused() throws Exception {
    byte[] jar = TestJars.of("Bundle-SymbolicName: a", TestJars.class);

    assertRefused(Arrays.copyOf(jar, jar.length / 2), "is cut short");
  }

  @Test
  void aJarWithAFlippedByteIsRefused() throws Exception {
    byte[] jar = TestJars.of("Bundle-SymbolicName: a", TestJars.class);
    jar[new String(jar, ISO_8859_1).indexOf("TestJars.class") + 200] ^= 0x55;

    assertRefused(jar, "is cut short or damaged");
  }

  @Test
  void aJarWithoutASymbolicNameIsRefused() throws Exception {
    assertRefused(
        TestJars.of("Bundle-Version: 1.0.0"),
        "is no bundle: its manifest has no valid Bundle-SymbolicName");
  }

  @Test
  void aJarWithABadVersionIsRefused() throws Exception {
    assertRefused(
        TestJars.of("Bundle-SymbolicName: a\nBundle-Version: one"),
        "has a Bundle-Version that is not like");
  }
}
