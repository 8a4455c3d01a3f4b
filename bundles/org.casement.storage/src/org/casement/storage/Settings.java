package org.casement.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the user's settings in the data folder and feeds them to Config Admin, whose own store is
 * part of Equinox's cache and does not outlive an installation.
 */
@Component(service = Settings.class, immediate = true)
public final class Settings {
  private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
  private static final String FROM_FILE = "casement.stored";

  private final SettingsFile file = new SettingsFile(DataFolder.ofThisProcess());
  private final ConfigurationAdmin admin;
  private SettingsFile.Content content = SettingsFile.Content.NONE;
  private Map<String, Map<String, String>> sections = Map.of();
  private @Nullable StorageException problem;

  @Activate
  public Settings(@Reference ConfigurationAdmin admin) {
    this.admin = admin;
    reload();
  }

  /** Why the stored settings could not be applied, if so. No room may open until that is fixed. */
  public synchronized Optional<String> problem() {
    return Optional.ofNullable(problem).map(Throwable::getMessage);
  }

  /** Whether the problem lies in the file's content, so that {@link #setAside} would solve it. */
  public synchronized boolean isDamaged() {
    return problem != null && problem.damage().isPresent();
  }

  public Path path() {
    return file.folder().path().resolve(SettingsFile.NAME);
  }

  /** Reads the file again. */
  public synchronized void reload() {
    try {
      load();
    } catch (StorageException e) {
      problem = e;
    }
  }

  /** Renames a damaged file, for a user who has chosen to go on with the defaults. */
  public synchronized void setAside() throws StorageException {
    reload();
    Optional<String> damage = Optional.ofNullable(problem).flatMap(StorageException::damage);
    if (damage.isPresent()) {
      file.folder().setAside(SettingsFile.NAME, damage.get());
      reload();
    }
  }

  /**
   * Returns a sentence for each entry that has no effect, judged by the installed bundles' Metatype
   * descriptions. It reads those from the bundles, so do not call it on the UI thread.
   */
  public List<String> warnings() {
    SettingsFile.Content now;
    synchronized (this) {
      now = content;
    }
    return now.json().isEmpty() ? List.of() : Descriptions.check().warnings(now);
  }

  /**
   * Like {@link #section}, but throws if the file is unusable. It is for callers that must not run
   * on defaults in place of the user's choices.
   */
  public synchronized Map<String, String> require(String id) throws StorageException {
    if (problem != null) {
      throw problem;
    }
    return section(id);
  }

  /** The values that the user has set under a Config Admin id. */
  public synchronized Map<String, String> section(String id) {
    return Map.copyOf(sections.getOrDefault(id, Map.of()));
  }

  /** Stores and applies values. An empty value restores the default. */
  public synchronized void change(String id, Map<String, String> changes) throws StorageException {
    file.change(id, changes);
    load();
  }

  /**
   * Waits for a few seconds at most, until components have been given the changes made so far.
   * Equinox delivers all configuration events in one queue, so an event of our own marks the end.
   */
  public void awaitApplied() {
    String marker = "casement.marker." + UUID.randomUUID();
    var delivered = new CompletableFuture<Void>();
    ConfigurationListener listener =
        event -> {
          if (event.getPid().equals(marker)) {
            delivered.complete(null);
          }
        };
    ServiceRegistration<?> registration =
        FrameworkUtil.getBundle(Settings.class)
            .getBundleContext()
            .registerService(ConfigurationListener.class, listener, null);
    try {
      Configuration own = admin.getConfiguration(marker);
      own.update(FrameworkUtil.asDictionary(Map.of()));
      own.delete();
      delivered.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
    } catch (IOException e) {
      LOG.debug("The settings may not have been applied yet", e);
    } finally {
      registration.unregister();
    }
  }

  private void load() throws StorageException {
    content = file.read();
    sections = content.sections();
    problem = null;
    try {
      Configuration[] earlier = admin.listConfigurations("(" + FROM_FILE + "=true)");
      for (Configuration old : earlier == null ? new Configuration[0] : earlier) {
        if (!sections.containsKey(old.getPid())) {
          old.delete();
        }
      }
      for (var section : sections.entrySet()) {
        Map<String, Object> properties = new HashMap<>(section.getValue());
        properties.put(FROM_FILE, "true");
        admin
            .getConfiguration(section.getKey(), "?")
            .updateIfDifferent(FrameworkUtil.asDictionary(properties));
      }
    } catch (IOException | InvalidSyntaxException | IllegalArgumentException e) {
      throw new StorageException("The settings cannot be applied: " + e.getMessage(), e);
    }
  }
}
