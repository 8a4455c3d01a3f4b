package org.casement.storage;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Keeps the user's settings in the data folder and feeds them to Config Admin, whose own store is
 * part of Equinox's cache and does not outlive an installation.
 */
@Component(service = Settings.class, immediate = true)
public final class Settings {
  private static final String FROM_FILE = "casement.stored";

  private final SettingsFile file = new SettingsFile(DataFolder.ofThisProcess());
  private final ConfigurationAdmin admin;
  private Map<String, Map<String, String>> sections = Map.of();
  private @Nullable String problem;

  @Activate
  public Settings(@Reference ConfigurationAdmin admin) {
    this.admin = admin;
    try {
      load();
    } catch (StorageException e) {
      problem = e.getMessage();
    }
  }

  /** Why the stored settings are not in force, if so. The file is then left untouched. */
  public synchronized Optional<String> problem() {
    return Optional.ofNullable(problem);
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

  private void load() throws StorageException {
    sections = file.read();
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
