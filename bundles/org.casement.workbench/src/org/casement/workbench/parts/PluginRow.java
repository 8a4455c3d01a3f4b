package org.casement.workbench.parts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginInfo;
import org.casement.storage.Settings;
import org.casement.workbench.dialogs.BackendDialog;
import org.casement.workbench.dialogs.PluginInstaller;
import org.casement.workbench.dialogs.SettingsRecovery;
import org.casement.workbench.preferences.PreferencePages;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.PluginEntry;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.JobBar;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** One plug-in in the Plug-ins view, with a button for each thing that can be done with it. */
final class PluginRow {
  private static final int BUTTON_WIDTH = 84;

  private final PluginEntry entry;
  private final PluginInfo plugin;
  private final IEclipseContext context;
  private final InstalledPlugins plugins;
  private final Composite row;

  PluginRow(Composite list, PluginEntry entry, IEclipseContext context) {
    this.entry = entry;
    this.context = context;
    plugin = entry.plugin();
    plugins = context.get(InstalledPlugins.class);
    row = new Composite(list, SWT.NONE);
    row.setData(plugin.id());
    Widgets.fillWidth().applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(10, 0).applyTo(row);
    addIcon();
    var text = new Composite(row, SWT.NONE);
    Widgets.fillWidth().applyTo(text);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(text);
    addTexts(text);
    addMainButton();
    addOtherButtons(text);
    var bar = new JobBar(text);
    Widgets.fillWidth().applyTo(bar.control());
    plugins.observeProgress(row, () -> bar.show(plugins.progressOf(plugin.id())));
  }

  /** Gives a button at the end of a row the width of the others, if its text fits. */
  static void sizeButton(Button button) {
    GridDataFactory.swtDefaults()
        .align(SWT.END, SWT.BEGINNING)
        .hint(Math.max(BUTTON_WIDTH, button.computeSize(SWT.DEFAULT, SWT.DEFAULT).x), SWT.DEFAULT)
        .applyTo(button);
  }

  private void addIcon() {
    var icon = new Label(row, SWT.NONE);
    String file = "/icons/kind-" + entry.kind().code() + ".svg";
    icon.setImage(
        JFaceResources.managerFor(icon)
            .create(ImageDescriptor.createFromURL(PluginRow.class.getResource(file))));
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(icon);
  }

  private void addTexts(Composite text) {
    Widgets.line(text, entry.title(), "strong");
    if (!entry.summary().isEmpty()) {
      Widgets.style(Widgets.paragraph(text, entry.summary()), "");
    } else if (!plugin.provides().isEmpty()) {
      String provides = Texts.get("plugins.provides", String.join(", ", plugin.provides()));
      Widgets.style(Widgets.paragraph(text, provides), "");
    }
    Widgets.paragraph(
        text,
        Stream.of(
                Texts.get("plugins.state." + plugin.state().code()),
                version(),
                entry.isBuiltIn() ? "" : plugin.vendor(),
                signer())
            .filter(detail -> !detail.isEmpty())
            .collect(Collectors.joining(" · ")));
    if (!plugin.problem().isEmpty()) {
      Widgets.style(Widgets.paragraph(text, plugin.problem()), "problem");
    }
  }

  /** A build's timestamp is shown only if nothing else tells an update from what is installed. */
  private String version() {
    String own = withoutQualifier(plugin.version());
    return entry
        .update()
        .map(update -> update.plugin().version())
        .map(next -> withoutQualifier(next).equals(own) ? next : withoutQualifier(next))
        .map(next -> Texts.get("plugins.version.update", own, next))
        .orElse(own);
  }

  private String signer() {
    if (entry.isBuiltIn()) {
      return plugin.origin() == PluginInfo.Origin.FALLBACK ? Texts.get("plugins.fallback") : "";
    }
    if (!entry.isInstalled() && !entry.offer().orElseThrow().isOwn()) {
      return Texts.get("plugins.signer.later", entry.offer().orElseThrow().repository());
    }
    return plugin.signer().isEmpty()
        ? Texts.get("plugins.confirm.unsigned")
        : Texts.get("plugins.signer", plugin.signer());
  }

  /** The button at the end of the row does what is most likely wanted. */
  private void addMainButton() {
    Optional<Offer> offer = entry.isInstalled() ? entry.update() : entry.offer();
    if (offer.isPresent()) {
      sizeButton(
          button(
              row,
              entry.isInstalled() ? "plugins.update" : "plugins.install",
              () -> context.get(PluginInstaller.class).install(offer.get(), () -> {})));
    } else if (plugin.origin() == PluginInfo.Origin.BUILT_IN) {
      sizeButton(addSwitch(row));
    }
  }

  private void addOtherButtons(Composite text) {
    var buttons = new Composite(text, SWT.NONE);
    Widgets.fillWidth().indent(0, 2).applyTo(buttons);
    RowLayoutFactory.fillDefaults().wrap(true).spacing(6).applyTo(buttons);
    boolean runs =
        List.of(PluginInfo.State.RUNNING, PluginInfo.State.BUILTIN).contains(plugin.state());
    if (runs && (entry.kind() == Kind.SIGNALING || entry.kind() == Kind.TRANSPORT)) {
      button(
          buttons,
          "plugins.use",
          () -> BackendDialog.open(row.getShell(), entry.kind(), plugin.id(), context));
    }
    if (runs && !plugin.settings().isEmpty()) {
      button(buttons, "plugins.settings", this::openSettings);
    }
    if (entry.isInstalled() && !entry.isBuiltIn()) {
      addSwitch(buttons);
      jobButton(buttons, "plugins.remove", (service, progress) -> service.remove(plugin.id()));
    }
    if (buttons.getChildren().length == 0) {
      buttons.dispose();
    }
  }

  private Button addSwitch(Composite parent) {
    boolean off = plugin.state() == PluginInfo.State.DISABLED;
    return jobButton(
        parent,
        off ? "plugins.enable" : "plugins.disable",
        (service, progress) -> service.setEnabled(plugin.id(), off));
  }

  private void openSettings() {
    SettingsRecovery recovery = context.get(SettingsRecovery.class);
    if (recovery.ensureReadable()) {
      PreferencePages.open(
          row.getShell(),
          context.get(Settings.class),
          recovery::settingsChanged,
          plugin.settings().get(0));
    }
  }

  private Button jobButton(Composite parent, String key, InstalledPlugins.Job<String> job) {
    return button(parent, key, () -> plugins.submit(plugin.id(), job, id -> {}));
  }

  /** A disabled button would lose the keyboard's focus, so a busy one only does nothing. */
  private Button button(Composite parent, String key, Runnable action) {
    Button button =
        Widgets.button(
            parent,
            Texts.get(key),
            () -> {
              if (plugins.progressOf(plugin.id()).isEmpty()) {
                action.run();
              }
            });
    Widgets.setAccessibleName(button, Texts.get("plugins.named", Texts.get(key), entry.title()));
    return button;
  }

  private static String withoutQualifier(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1");
  }
}
