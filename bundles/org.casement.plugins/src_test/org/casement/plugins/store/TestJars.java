package org.casement.plugins.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** Builds jars for tests. */
public final class TestJars {
  private TestJars() {}

  /** Returns a jar with these manifest headers, one a line, and these classes. */
  public static byte[] of(String headers, Class<?>... classes) throws IOException {
    String text = "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\n" + headers + "\n";
    var manifest = new Manifest(new ByteArrayInputStream(text.getBytes(UTF_8)));
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes, manifest)) {
      for (Class<?> type : classes) {
        String name = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new ZipEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(jar);
        }
      }
    }
    return bytes.toByteArray();
  }
}
