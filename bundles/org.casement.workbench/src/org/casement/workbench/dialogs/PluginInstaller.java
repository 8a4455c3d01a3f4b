package org.casement.workbench.dialogs;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Plugins;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.RoomException;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.PluginEntry;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/**
 * Takes the user through installing a plug-in. What comes with the product installs at once. For
 * anything else, the user is first shown who has signed it.
 */
public final class PluginInstaller {
  private record Download(FetchedPlugins fetched, List<PluginInfo> installed) {}

  private final InstalledPlugins plugins;
  private final SecretControls secrets;
  private final Notifications notifications;

  public PluginInstaller(
      InstalledPlugins plugins, SecretControls secrets, Notifications notifications) {
    this.plugins = plugins;
    this.secrets = secrets;
    this.notifications = notifications;
  }

  /** Words an error's remedy, for where no plug-in can be offered on the spot. Blocks. */
  public static Optional<String> remedy(Plugins plugins, MissingProvider missing) {
    return providerOf(plugins, missing)
        .map(
            plugin ->
                Texts.get(
                    isOff(plugin) ? "plugins.remedy.enable" : "plugins.remedy.install",
                    PluginEntry.titleOf(plugin.name())));
  }

  /** Installs or updates a plug-in of the catalogue, and then runs {@code done}. */
  public void install(Offer offer, Runnable done) {
    String id = offer.plugin().id();
    if (offer.isOwn()) {
      // The Plug-ins view, with its progress bar, may be hidden.
      notifications.inform(Texts.get("status.installing", offer.plugin().shortName()));
      plugins.submit(
          id,
          (service, progress) -> install(service, service.catalogue().fetch(offer, progress)),
          installed -> done.run(),
          sentence -> {
            notifications.warn(sentence);
            notifications.showError(sentence);
          });
    } else {
      plugins.submit(
          id,
          (service, progress) ->
              new Download(service.catalogue().fetch(offer, progress), service.list()),
          download -> confirm(id, download, done));
    }
  }

  public void installFromLocation(Shell parent) {
    new LocationDialog<Download>(
            parent,
            "plugins.from",
            plugins,
            secrets,
            typed ->
                (service, progress) -> new Download(service.fetch(typed, progress), service.list()))
        .ask()
        .ifPresent(download -> confirm("plugins.from", download, () -> {}));
  }

  /** Returns the repository's address, unless the user cancels. */
  public Optional<String> addRepository(Shell parent) {
    return new LocationDialog<String>(
            parent,
            "plugins.repository",
            plugins,
            secrets,
            typed -> (service, progress) -> service.catalogue().add(typed))
        .ask();
  }

  /** Offers the plug-in whose lack caused the failure, and once that runs, tries again. */
  public void offerFor(RoomException failure, Runnable retry) {
    MissingProvider missing = failure.missing().orElseThrow();
    plugins.submit(
        "missing",
        (service, progress) -> {
          List<Offer> offers = service.catalogue().offers();
          return providerOf(service, missing).map(plugin -> entryOf(plugin, offers));
        },
        found ->
            found.ifPresentOrElse(
                entry -> offer(entry, retry), () -> notifications.showError(failure.sentence())),
        unreadable -> notifications.showError(failure.sentence()));
  }

  /** Enables a plug-in that is off, or installs one that is on offer. */
  void activate(PluginEntry entry, Runnable done) {
    String id = entry.plugin().id();
    if (isOff(entry.plugin())) {
      plugins.submit(id, (service, progress) -> service.setEnabled(id, true), any -> done.run());
    } else {
      entry.offer().ifPresent(offer -> install(offer, done));
    }
  }

  private void offer(PluginEntry entry, Runnable retry) {
    boolean off = isOff(entry.plugin());
    String question =
        Texts.get(off ? "plugins.missing.off" : "plugins.missing.absent", entry.title());
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            Display.getCurrent().getActiveShell(),
            Texts.get("plugins.missing.title"),
            Widgets.escape(question) + "\n\n" + Widgets.escape(entry.summary()),
            SWT.NONE,
            Texts.get(off ? "plugins.enable" : "plugins.install"),
            IDialogConstants.CANCEL_LABEL);
    if (answer == 0) {
      activate(entry, retry);
    }
  }

  private void confirm(String subject, Download download, Runnable done) {
    Set<String> chosen =
        new InstallDialog(
                Display.getCurrent().getActiveShell(),
                download.fetched.contents(),
                download.installed)
            .ask();
    if (!chosen.isEmpty()) {
      plugins.submit(
          subject,
          (service, progress) -> install(service, download.fetched.only(chosen)),
          installed -> done.run());
    }
  }

  private static FetchedPlugins install(Plugins service, FetchedPlugins fetched)
      throws PluginException {
    service.install(fetched);
    return fetched;
  }

  private static PluginEntry entryOf(PluginInfo plugin, List<Offer> offers) {
    return new PluginEntry(
        plugin, offers.stream().filter(each -> each.plugin().id().equals(plugin.id())).findFirst());
  }

  private static Optional<PluginInfo> providerOf(Plugins plugins, MissingProvider missing) {
    return Kind.of(missing.kind()).flatMap(kind -> plugins.providerOf(kind, missing.scheme()));
  }

  private static boolean isOff(PluginInfo plugin) {
    return plugin.state() == PluginInfo.State.DISABLED;
  }
}
