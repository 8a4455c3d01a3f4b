package org.casement.cli;

import java.util.concurrent.Callable;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomException;
import picocli.CommandLine.Command;

/** Prints one event for each source that can be shared. */
@Command(
    name = "sources",
    description = "Lists the screens, windows and cameras that can be shared.")
final class SourcesCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  SourcesCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Override
  public Integer call() throws RoomException {
    Failures.requireNativeFolder();
    services.plugins().open(new PluginEventPrinter(output), true);
    for (SourceInfo source : services.sources().list()) {
      String size = source.width() == 0 ? "" : source.width() + "x" + source.height();
      output.print(
          new Output.Event("source")
              .with("id", source.id())
              .with("stableId", source.stableId())
              .with("kind", source.scheme())
              .with("title", source.title())
              .with("width", source.width())
              .with("height", source.height()),
          "%-18s %-10s %s".formatted(source.id(), size, source.title()));
    }
    return 0;
  }
}
