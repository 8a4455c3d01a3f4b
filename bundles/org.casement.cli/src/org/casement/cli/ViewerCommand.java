package org.casement.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.casement.room.model.RoomException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Exports the viewer for a static site. */
@Command(
    name = "viewer",
    description = "Writes the browser viewer, with its plug-ins' halves, for a static https site.")
final class ViewerCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to. An earlier export there is replaced.")
  String folder = "";

  ViewerCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Override
  public Integer call() throws RoomException {
    Failures.require(!folder.isBlank(), "--export needs a folder.");
    services.plugins().open(new PluginEventPrinter(output), true);
    Path target = Path.of(folder).toAbsolutePath().normalize();
    var export = new ViewerExport(services.viewer());
    export.writeTo(target);
    List<String> modules = export.schemes();
    output.print(
        new Output.Event("viewerExported")
            .with("folder", target.toString())
            .with("files", export.names())
            .with("modules", modules)
            .with("policy", export.policy()),
        "Wrote the viewer to %s, with %s."
            .formatted(
                target,
                modules.isEmpty()
                    ? "no signaling plug-in"
                    : "signaling over " + String.join(", ", modules)));
    output.printForPeople(
        "Put the folder on an https site. Hosts give the address of its index.html as their"
            + " backend's option \"page\".");
    return 0;
  }
}
