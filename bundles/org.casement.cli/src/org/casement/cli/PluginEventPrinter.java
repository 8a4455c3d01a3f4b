package org.casement.cli;

import org.casement.plugins.PluginListener;
import org.casement.room.model.Problem;

/** Prints the events about plug-ins that are installed, removed or refused. */
record PluginEventPrinter(Output output) implements PluginListener {
  @Override
  public void installed(String id, String version) {
    output.print(event("pluginInstalled", id, version), "Installed " + id + " " + version + ".");
  }

  @Override
  public void removed(String id, String version) {
    output.print(
        event("pluginRemoved", id, version), ("Removed " + id + " " + version).strip() + ".");
  }

  @Override
  public void refused(String sentence) {
    output.warning(Problem.PLUGIN_REFUSED, sentence);
  }

  private static Output.Event event(String name, String id, String version) {
    return new Output.Event(name).with("id", id).with("version", version);
  }
}
