package org.casement.cli;

import java.util.Objects;
import org.casement.doctor.Doctor;
import org.casement.plugins.Kind;
import org.casement.plugins.Plugins;
import org.casement.room.Rooms;
import org.casement.room.model.MissingProvider;
import org.casement.room.source.Sources;
import org.casement.signaling.ViewerFiles;
import org.casement.storage.Settings;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * Looks up the OSGi services that commands use. Each is started only when a command asks for it.
 */
final class Services {
  Rooms rooms() {
    return get(Rooms.class);
  }

  Sources sources() {
    return get(Sources.class);
  }

  Settings settings() {
    return get(Settings.class);
  }

  Plugins plugins() {
    Plugins plugins = get(Plugins.class);
    MissingProvider.findRemediesWith(
        missing ->
            Kind.of(missing.kind())
                .flatMap(kind -> plugins.providerOf(kind, missing.scheme()))
                .map(PluginsCommand::remedy));
    return plugins;
  }

  Doctor doctor() {
    return get(Doctor.class);
  }

  ViewerFiles viewer() {
    return get(ViewerFiles.class);
  }

  private static <T> T get(Class<T> type) {
    BundleContext context = FrameworkUtil.getBundle(Services.class).getBundleContext();
    var reference = context.getServiceReference(type);
    return context.getService(
        Objects.requireNonNull(reference, () -> "This installation lacks " + type.getName()));
  }
}
