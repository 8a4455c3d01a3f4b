package org.casement.plugins.fetch;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Progress;
import org.casement.plugins.store.BundleJar;
import org.casement.plugins.store.PluginVersion;
import org.casement.plugins.store.ScratchFolder;
import org.casement.proxy.Proxies;
import org.casement.storage.Redaction;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.IProvisioningAgentProvider;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepository;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepositoryManager;
import org.eclipse.equinox.p2.repository.metadata.IMetadataRepositoryManager;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.startlevel.FrameworkStartLevel;

/**
 * Reads features from a p2 repository. p2's engine is not used, because its installs take effect
 * only at the next start.
 */
final class P2Repository implements AutoCloseable {
  /** p2's bundles start only at this start level, because most runs never need them. */
  private static final int START_LEVEL = 7;

  /** p2 asks for another try whenever one more mirror or child may have the file. */
  private static final int MAX_ATTEMPTS = 20;

  private final String shown;
  private final Path work;
  private final IProvisioningAgent agent;
  private final URI address;

  P2Repository(BundleContext context, URI address, String shown, Path work) throws PluginException {
    this.address = address;
    this.shown = shown;
    this.work = work;
    var reached = new CompletableFuture<FrameworkEvent>();
    context
        .getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
        .adapt(FrameworkStartLevel.class)
        .setStartLevel(START_LEVEL, reached::complete);
    reached.join();
    try {
      agent =
          context
              .getService(context.getServiceReference(IProvisioningAgentProvider.class))
              .createAgent(work.resolve("p2").toUri());
    } catch (ProvisionException e) {
      throw unreadable(e.getStatus());
    }
  }

  /** Describes every feature that no other includes. */
  List<PluginInfo> list(List<Bundle> product) throws PluginException {
    P2Metadata metadata = metadata(product);
    List<PluginInfo> features = new ArrayList<>();
    for (IInstallableUnit feature : metadata.features("")) {
      features.add(metadata.describe(feature));
    }
    return features;
  }

  /** Downloads the named feature, or if the name is empty, every feature that no other includes. */
  List<PluginVersion> features(
      String name, List<Bundle> product, ScratchFolder scratch, Progress progress)
      throws PluginException, IOException {
    P2Metadata metadata = metadata(product);
    IArtifactRepository artifacts = artifacts();
    Map<IInstallableUnit, List<IArtifactDescriptor>> wanted = new LinkedHashMap<>();
    for (IInstallableUnit feature : metadata.features(name)) {
      wanted.put(feature, descriptorsOf(feature, metadata, artifacts));
    }
    var meter =
        new Meter(
            wanted.values().stream().flatMap(List::stream).mapToLong(P2Repository::sizeOf).sum(),
            progress);
    List<PluginVersion> plugins = new ArrayList<>();
    for (var feature : wanted.entrySet()) {
      List<BundleJar> jars = new ArrayList<>();
      for (IArtifactDescriptor bundle : feature.getValue()) {
        String what = bundle.getArtifactKey().getId() + " in " + shown;
        jars.add(BundleJar.read(download(artifacts, bundle, what, meter), what, scratch));
      }
      plugins.add(metadata.versionOf(feature.getKey(), jars));
    }
    return plugins;
  }

  @Override
  public void close() {
    agent.stop();
  }

  private P2Metadata metadata(List<Bundle> product) throws PluginException {
    try {
      return new P2Metadata(
          agent
              .getService(IMetadataRepositoryManager.class)
              .loadRepository(address, null)
              .query(QueryUtil.ALL_UNITS, null)
              .toUnmodifiableSet(),
          product,
          shown);
    } catch (ProvisionException e) {
      throw unreadable(e.getStatus());
    }
  }

  private IArtifactRepository artifacts() throws PluginException {
    try {
      return agent.getService(IArtifactRepositoryManager.class).loadRepository(address, null);
    } catch (ProvisionException e) {
      throw unreadable(e.getStatus());
    }
  }

  private List<IArtifactDescriptor> descriptorsOf(
      IInstallableUnit feature, P2Metadata metadata, IArtifactRepository artifacts)
      throws PluginException {
    List<IArtifactDescriptor> found = new ArrayList<>();
    for (IArtifactKey bundle : metadata.bundlesOf(feature)) {
      found.add(
          Arrays.stream(artifacts.getArtifactDescriptors(bundle))
              .filter(each -> each.getProcessingSteps().length == 0)
              .findFirst()
              .orElseThrow(
                  () ->
                      new PluginException(
                          shown + " lists " + bundle.getId() + " but does not hold it.")));
    }
    if (found.isEmpty()) {
      throw new PluginException(
          "The feature " + P2Metadata.idOf(feature) + " holds nothing that Casement lacks.");
    }
    return found;
  }

  private static long sizeOf(IArtifactDescriptor bundle) {
    String size = bundle.getProperty(IArtifactDescriptor.DOWNLOAD_SIZE);
    return size != null && size.matches("\\d{1,12}") ? Long.parseLong(size) : 0;
  }

  private Path download(
      IArtifactRepository artifacts, IArtifactDescriptor bundle, String what, Meter meter)
      throws PluginException, IOException {
    Path file = Files.createTempFile(work, "bundle", ".jar");
    IStatus status;
    int tries = 0;
    do {
      try (OutputStream out = meter.around(Files.newOutputStream(file))) {
        status = artifacts.getArtifact(bundle, out, new NullProgressMonitor());
      }
    } while (status.getCode() == IArtifactRepository.CODE_RETRY && ++tries < MAX_ATTEMPTS);
    if (status.matches(IStatus.ERROR | IStatus.CANCEL)
        || status.getCode() == IArtifactRepository.CODE_RETRY) {
      throw new PluginException(what + " is missing or damaged (" + causeOf(status) + ").");
    }
    return file;
  }

  private PluginException unreadable(IStatus status) {
    if (status.getCode() == ProvisionException.REPOSITORY_FAILED_AUTHENTICATION) {
      return new PluginException(
          "The repository "
              + shown
              + " needs a log-in, which works only in the URL of a jar or zip; use the repository's zip.");
    }
    return new PluginException(
        status.getCode() == ProvisionException.REPOSITORY_NOT_FOUND
            ? "There is no p2 repository at "
                + shown
                + Proxies.through(address)
                + "; check the address."
            : "The repository "
                + shown
                + " cannot be read"
                + Proxies.through(address)
                + " ("
                + causeOf(status)
                + ").");
  }

  private static String causeOf(IStatus status) {
    for (IStatus child : status.getChildren()) {
      if (child.matches(IStatus.ERROR)) {
        return causeOf(child);
      }
    }
    String cause =
        status.getException() == null ? status.getMessage() : status.getException().toString();
    return Redaction.of(cause).replaceFirst("\\.$", "");
  }
}
