package org.casement.plugins.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.casement.plugins.PluginException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A bundle's jar that has been copied, verified and had its manifest read.
 *
 * @param copy the copy in the {@link ScratchFolder}, where equal paths mean equal content
 * @param category the manifest's Bundle-Category, or empty
 * @param host the bundle of which this is a fragment, or empty
 */
public record BundleJar(
    Path copy,
    String id,
    Version version,
    String name,
    String vendor,
    String category,
    String summary,
    String signer,
    String host) {
  /** {@code shown} is the file's name in messages. */
  public static BundleJar read(Path file, String shown, ScratchFolder scratch)
      throws PluginException {
    Path copy;
    try {
      copy = scratch.keep(file);
    } catch (IOException e) {
      throw new PluginException(shown + " cannot be read or copied (" + e + ").", e);
    }
    try (var jar = new JarFile(copy.toFile(), true)) {
      String signer = JarVerifier.check(jar);
      Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
      return describe(copy, shown, signer, manifest.getMainAttributes(), jar);
    } catch (SecurityException e) {
      throw new PluginException(
          shown + " was changed after it was signed (" + e.getMessage() + ").", e);
    } catch (IOException e) {
      throw new PluginException(
          shown
              + (isZip(copy)
                  ? " is cut short or damaged; fetch it again."
                  : " is no bundle: it is not a jar file."),
          e);
    }
  }

  public static boolean isZip(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 'P' && in.read() == 'K';
    } catch (IOException e) {
      return false;
    }
  }

  public static boolean isId(String text) {
    return text.matches("[\\w-]+(\\.[\\w-]+)*");
  }

  private static BundleJar describe(
      Path copy, String shown, String signer, Attributes headers, JarFile jar)
      throws PluginException, IOException {
    String id = header(headers, Constants.BUNDLE_SYMBOLICNAME).split(";", 2)[0].strip();
    if (!isId(id)) {
      throw new PluginException(
          shown + " is no bundle: its manifest has no valid Bundle-SymbolicName.");
    }
    Version version;
    try {
      version = Version.parseVersion(header(headers, Constants.BUNDLE_VERSION));
    } catch (IllegalArgumentException e) {
      throw new PluginException(shown + " has a Bundle-Version that is not like 1.2.3.", e);
    }
    Properties texts = texts(jar, header(headers, Constants.BUNDLE_LOCALIZATION));
    UnaryOperator<String> translated =
        text -> text.startsWith("%") ? texts.getProperty(text.substring(1), "") : text;
    String name = translated.apply(header(headers, Constants.BUNDLE_NAME));
    return new BundleJar(
        copy,
        id,
        version,
        name.isEmpty() ? id : name,
        translated.apply(header(headers, Constants.BUNDLE_VENDOR)),
        header(headers, Constants.BUNDLE_CATEGORY),
        translated.apply(header(headers, Constants.BUNDLE_DESCRIPTION)),
        signer,
        header(headers, Constants.FRAGMENT_HOST).split(";", 2)[0].strip());
  }

  private static String header(Attributes headers, String name) {
    return Objects.requireNonNullElse(headers.getValue(name), "").strip();
  }

  private static Properties texts(JarFile jar, String base) throws IOException {
    var texts = new Properties();
    ZipEntry entry =
        jar.getEntry(
            (base.isEmpty() ? Constants.BUNDLE_LOCALIZATION_DEFAULT_BASENAME : base)
                + ".properties");
    if (entry != null) {
      try (InputStream in = jar.getInputStream(entry)) {
        texts.load(in);
      } catch (IllegalArgumentException e) {
        throw new IOException(e);
      }
    }
    return texts;
  }
}
