package org.casement.plugins.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import jdk.security.jarsigner.JarSigner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarVerifierTest {
  @TempDir static Path folder;
  private static final Map<String, byte[]> SIGNED = new LinkedHashMap<>();

  @BeforeAll
  static void sign() throws Exception {
    Path keys = folder.resolve("keys");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "key",
            "-dname",
            "CN=Somebody",
            "-keystore",
            keys.toString(),
            "-storepass",
            "for tests")
        .start()
        .waitFor();
    char[] password = "for tests".toCharArray();
    var key =
        (KeyStore.PrivateKeyEntry)
            KeyStore.getInstance(keys.toFile(), password)
                .getEntry("key", new KeyStore.PasswordProtection(password));
    Path signed = folder.resolve("signed.jar");
    try (var plain =
            new ZipFile(
                write(
                    Map.of(
                        "a/",
                        new byte[0],
                        "a/A.class",
                        new byte[] {1},
                        "a/B.class",
                        new byte[] {2})));
        OutputStream out = Files.newOutputStream(signed)) {
      new JarSigner.Builder(key).build().sign(plain, out);
    }
    try (var zip = new ZipFile(signed.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        SIGNED.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
  }

  private static File write(Map<String, byte[]> entries) throws IOException {
    Path file = Files.createTempFile(folder, "bundle", ".jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file.toFile();
  }

  private static String check(Map<String, byte[]> entries) throws IOException {
    try (var jar = new JarFile(write(entries), true)) {
      return JarVerifier.check(jar);
    }
  }

  @Test
  void anUnchangedJarNamesItsSigner() throws Exception {
    assertThat(check(SIGNED)).isEqualTo("unverified: CN=Somebody");
  }

  @ParameterizedTest
  @CsvSource({
    ", a/X.class/, 1",
    ", a/X.class, 1",
    ", a/A.class/, 0",
    "a/A.class, a/A.class/, 1",
    "a/A.class, a/A.class/, 0",
    "a/A.class, a/A.class, 3",
    "a/, a/, 1",
    "a/A.class, b/, 0"
  })
  void aChangedJarIsRefused(String removed, String added, int bytes) {
    Map<String, byte[]> entries = new LinkedHashMap<>(SIGNED);
    entries.remove(removed);
    entries.put(added, new byte[bytes]);
    assertThatThrownBy(() -> check(entries)).isInstanceOf(SecurityException.class);
  }
}
