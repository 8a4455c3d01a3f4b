package org.casement.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.casement.room.Rooms;
import org.casement.room.Sources;
import org.casement.storage.Settings;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** The Equinox application behind every command that opens no window. */
public final class CliApplication implements IApplication {
  @Override
  public Object start(IApplicationContext application) {
    application.applicationRunning();
    Object given = application.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    var out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    var err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    // Whatever a library prints must not end up among the events.
    System.setOut(err);
    var services =
        new Services(
            () -> service(Rooms.class),
            () -> service(Sources.class),
            () -> service(Settings.class));
    return CasementCommand.run(
        given instanceof String[] words ? words : new String[0], services, out, err);
  }

  @Override
  public void stop() {}

  private static <T> T service(Class<T> type) {
    BundleContext context = FrameworkUtil.getBundle(CliApplication.class).getBundleContext();
    var reference = context.getServiceReference(type);
    return context.getService(
        Objects.requireNonNull(reference, () -> "This installation lacks " + type.getName()));
  }
}
