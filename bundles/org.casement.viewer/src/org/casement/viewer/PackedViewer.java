package org.casement.viewer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.casement.signaling.BrowserModule;
import org.casement.signaling.ViewerFiles;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Supplies the built viewer from this bundle's {@code web} folder, with the plug-ins' halves. */
@Component
public final class PackedViewer implements ViewerFiles {
  private static final Duration MODULE_TIMEOUT = Duration.ofSeconds(5);

  private final Map<ServiceReference<BrowserModule>, InstalledHalf> installed =
      new ConcurrentHashMap<>();
  private final BundleContext context;
  private final List<String> names;
  private final Optional<Half> fallback;

  @Activate
  public PackedViewer(BundleContext context) {
    this.context = context;
    names =
        Collections.list(context.getBundle().getEntryPaths("web")).stream()
            .map(path -> path.substring("web/".length()))
            .sorted()
            .toList();
    fallback = CatalogueHalf.find(productFolder(context));
  }

  /**
   * Gets the service only when it is needed. Its component may use the {@code lan} backend, which
   * in turn waits for this one.
   */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addModule(ServiceReference<BrowserModule> module) {
    String plugin = String.valueOf(module.getBundle());
    installed.put(
        module, new InstalledHalf(plugin, () -> context.getService(module), MODULE_TIMEOUT));
  }

  void removeModule(ServiceReference<BrowserModule> module) {
    installed.remove(module);
  }

  @Override
  public ViewerFiles snapshot() {
    Stream<Half> ranked =
        installed.entrySet().stream()
            .sorted((first, second) -> second.getKey().compareTo(first.getKey()))
            .flatMap(entry -> entry.getValue().read().stream());
    return new ViewerSnapshot(
        names, PackedViewer::read, Stream.concat(ranked, fallback.stream()).toList());
  }

  @Override
  public Optional<File> find(String name) {
    return snapshot().find(name);
  }

  @Override
  public List<String> names() {
    return snapshot().names();
  }

  @Override
  public String policy() {
    return snapshot().policy();
  }

  private static byte[] read(String name) {
    try (InputStream in = PackedViewer.class.getResourceAsStream("/web/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Equinox gives the folder as a file URL in which nothing is escaped. */
  private static Path productFolder(BundleContext context) {
    String area = context.getProperty("osgi.install.area");
    return new java.io.File(area.replaceFirst("^file:", "")).toPath();
  }
}
