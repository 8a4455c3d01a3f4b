package org.casement.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists, installs, removes, enables and disables the data folder's plug-ins. */
@Command(
    name = "plugins",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Manages plug-ins. A Casement that runs with the same data folder applies the change at once.")
final class PluginsCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  PluginsCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Override
  public Integer call() {
    list();
    return 0;
  }

  @Command(name = "list", description = "Lists what is installed, and what each provides.")
  void list() {
    Plugins plugins = services.plugins();
    plugins.open(new PluginEventPrinter(output), true);
    plugins.list().forEach(this::print);
  }

  @Command(
      name = "install",
      aliases = "update",
      description =
          "Installs a plug-in, or replaces its installed version. Plug-ins run with your rights.")
  void install(
      @Parameters(
              paramLabel = "PATH",
              description =
                  "A bundle jar, or a p2 repository as a folder, zip or URL. Add #FEATURE for one feature of several.")
          String location)
      throws PluginException {
    Plugins plugins = services.plugins();
    FetchedPlugins fetched = plugins.fetch(location);
    plugins.open(PluginListener.NONE, false);
    plugins.install(fetched);
    fetched
        .contents()
        .forEach(each -> new PluginEventPrinter(output).installed(each.id(), each.version()));
  }

  @Command(name = "remove", description = "Removes a plug-in, and keeps its settings.")
  void remove(@Parameters(paramLabel = "ID") String id) throws PluginException {
    Plugins plugins = services.plugins();
    plugins.open(PluginListener.NONE, false);
    List<PluginInfo> before = plugins.list();
    plugins.remove(id);
    before.stream()
        .filter(each -> each.id().equals(id))
        .forEach(each -> new PluginEventPrinter(output).removed(id, each.version()));
  }

  @Command(name = "disable", description = "Stops a plug-in, and keeps it installed.")
  void disable(@Parameters(paramLabel = "ID") String id) throws PluginException {
    setEnabled(id, false);
  }

  @Command(name = "enable", description = "Runs a disabled plug-in again.")
  void enable(@Parameters(paramLabel = "ID") String id) throws PluginException {
    setEnabled(id, true);
  }

  private void setEnabled(String id, boolean enabled) throws PluginException {
    Plugins plugins = services.plugins();
    plugins.open(PluginListener.NONE, enabled);
    plugins.setEnabled(id, enabled);
    plugins.list().stream().filter(each -> each.id().equals(id)).forEach(this::print);
  }

  private void print(PluginInfo plugin) {
    String details = (String.join("; ", plugin.provides()) + "  " + plugin.problem()).strip();
    output.print(
        new Output.Event("plugin")
            .with("id", plugin.id())
            .with("version", plugin.version())
            .with("name", plugin.name())
            .with("vendor", plugin.vendor())
            .with("signer", plugin.signer())
            .with("state", plugin.state().code())
            .with("provides", plugin.provides())
            .with("problem", plugin.problem()),
        "%-32s %-21s %-9s %s"
            .formatted(plugin.id(), plugin.version(), plugin.state().code(), details));
  }
}
