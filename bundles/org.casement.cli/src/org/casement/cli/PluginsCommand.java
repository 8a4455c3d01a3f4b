package org.casement.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import org.casement.plugins.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

  @Command(name = "available", description = "Lists what can be installed or updated.")
  void available(
      @Option(names = "--refresh", description = "Read your repositories again first.")
          boolean refresh)
      throws PluginException {
    Plugins plugins = services.plugins();
    if (refresh) {
      plugins.catalogue().refresh().forEach(new PluginEventPrinter(output)::refused);
    }
    plugins.open(PluginListener.NONE, false);
    List<PluginInfo> installed = plugins.list();
    plugins.catalogue().offers().stream()
        .sorted(Comparator.comparing(offer -> offer.plugin().kind()))
        .forEach(offer -> print(offer, installed));
  }

  @Command(
      name = "install",
      aliases = "update",
      description =
          "Installs a plug-in, or replaces its installed version. Plug-ins run with your rights.")
  void install(
      @Parameters(
              paramLabel = "NAME|PATH",
              description =
                  "A name that \"plugins available\" shows, a bundle jar, or a p2 repository as a folder, zip or URL. Add #FEATURE for one feature of several.")
          String location)
      throws PluginException {
    Plugins plugins = services.plugins();
    FetchedPlugins fetched = plugins.fetch(location, Progress.NONE);
    plugins.open(PluginListener.NONE, false);
    plugins.install(fetched);
    fetched
        .contents()
        .forEach(each -> new PluginEventPrinter(output).installed(each.id(), each.version()));
  }

  @Command(name = "remove", description = "Removes a plug-in, and keeps its settings.")
  void remove(@Parameters(paramLabel = "ID") String name) throws PluginException {
    Plugins plugins = services.plugins();
    plugins.open(PluginListener.NONE, false);
    List<PluginInfo> before = plugins.list();
    String id = plugins.remove(name);
    before.stream()
        .filter(each -> each.id().equals(id))
        .forEach(each -> new PluginEventPrinter(output).removed(id, each.version()));
  }

  @Command(
      name = "disable",
      description = "Stops a plug-in or a built-in provider, and keeps it installed.")
  void disable(@Parameters(paramLabel = "ID") String id) throws PluginException {
    setEnabled(id, false);
  }

  @Command(name = "enable", description = "Runs a disabled plug-in again.")
  void enable(@Parameters(paramLabel = "ID") String id) throws PluginException {
    setEnabled(id, true);
  }

  @Command(name = "repositories", description = "Lists the p2 repositories that you have added.")
  void repositories() throws PluginException {
    services.plugins().catalogue().repositories().forEach(each -> print("repository", each, ""));
  }

  @Command(
      name = "add-repository",
      description = "Remembers a p2 repository, so that its plug-ins are available.")
  void addRepository(@Parameters(paramLabel = "PATH") String location) throws PluginException {
    print("repositoryAdded", services.plugins().catalogue().add(location), "Added ");
  }

  @Command(
      name = "remove-repository",
      description = "Forgets a repository, and keeps what was installed from it.")
  void removeRepository(@Parameters(paramLabel = "PATH") String location) throws PluginException {
    print("repositoryRemoved", services.plugins().catalogue().remove(location), "Removed ");
  }

  /** Names the command that makes a plug-in run. */
  static String remedy(PluginInfo plugin) {
    return plugin.state() == PluginInfo.State.DISABLED
        ? "%s is disabled, so run \"casement plugins enable %s\""
            .formatted(plugin.name(), plugin.shortName())
        : "install its plug-in with \"casement plugins install %s\"".formatted(plugin.shortName());
  }

  private void setEnabled(String name, boolean enabled) throws PluginException {
    Plugins plugins = services.plugins();
    plugins.open(PluginListener.NONE, enabled);
    String id = plugins.setEnabled(name, enabled);
    plugins.list().stream().filter(each -> each.id().equals(id)).forEach(this::print);
  }

  private void print(PluginInfo plugin) {
    String does =
        plugin.provides().isEmpty() ? plugin.summary() : String.join("; ", plugin.provides());
    String details = (does + "  " + plugin.problem()).strip();
    output.print(
        describe("plugin", plugin)
            .with("signer", plugin.signer())
            .with("state", plugin.state().code())
            .with("provides", plugin.provides())
            .with("problem", plugin.problem()),
        "%-33s %-21s %-9s %s"
            .formatted(plugin.id(), plugin.version(), plugin.state().code(), details));
  }

  private void print(Offer offer, List<PluginInfo> installed) {
    PluginInfo plugin = offer.plugin();
    Optional<PluginInfo> old =
        installed.stream().filter(each -> each.id().equals(plugin.id())).findFirst();
    String state =
        old.map(each -> plugin.isNewerThan(each) ? "update" : "installed").orElse("available");
    output.print(
        describe("pluginAvailable", plugin)
            .with("state", state)
            .with("repository", offer.repository()),
        "%-12s %-10s %-21s %-10s %s%s"
            .formatted(
                plugin.shortName(),
                plugin.kind().code(),
                plugin.version(),
                state,
                plugin.summary().isEmpty() ? plugin.name() : plugin.summary(),
                offer.isOwn() ? "" : " (" + offer.repository() + ")"));
  }

  private void print(String event, String repository, String verb) {
    output.print(new Output.Event(event).with("repository", repository), verb + repository);
  }

  private static Output.Event describe(String event, PluginInfo plugin) {
    return new Output.Event(event)
        .with("id", plugin.id())
        .with("shortName", plugin.shortName())
        .with("version", plugin.version())
        .with("name", plugin.name())
        .with("vendor", plugin.vendor())
        .with("kind", plugin.kind().code())
        .with("summary", plugin.summary());
  }
}
