package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.PluginInfo;
import org.casement.workbench.dialogs.InstallDialog;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The Plug-ins view: lists the installed plug-ins, and installs more. */
public final class PluginsPart {
  private final InstalledPlugins installed;
  private final UiThread ui;
  private final Text location;
  private final Button install;
  private final Composite list;
  private List<PluginInfo> shown = List.of();

  @Inject
  public PluginsPart(Composite frame, InstalledPlugins installed, UiThread ui) {
    Composite parent = Widgets.page(frame);
    this.installed = installed;
    this.ui = ui;
    GridLayoutFactory.fillDefaults().numColumns(4).margins(12, 8).spacing(6, 10).applyTo(parent);
    location = new Text(parent, SWT.BORDER);
    location.setMessage(Texts.get("plugins.location"));
    Widgets.setAccessibleName(location, Texts.get("plugins.location"));
    Widgets.fillWidth().applyTo(location);
    location.addListener(SWT.DefaultSelection, event -> fetch());
    Widgets.button(parent, Texts.get("plugins.file"), this::chooseFile);
    Widgets.button(parent, Texts.get("plugins.folder"), this::chooseFolder);
    install = Widgets.button(parent, Texts.get("plugins.install"), this::fetch);
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(6, 12).applyTo(list);
    location.addListener(SWT.Modify, event -> update());
    installed.observe(list, this::update);
  }

  @Focus
  void focus() {
    location.setFocus();
  }

  private void chooseFolder() {
    var dialog = new DirectoryDialog(location.getShell());
    dialog.setText(Texts.get("plugins.confirm.title"));
    fetchFrom(dialog.open());
  }

  private void chooseFile() {
    var dialog = new FileDialog(location.getShell());
    dialog.setText(Texts.get("plugins.confirm.title"));
    dialog.setFilterExtensions(new String[] {"*.jar;*.zip"});
    fetchFrom(dialog.open());
  }

  private void fetchFrom(@Nullable String path) {
    if (path != null) {
      location.setText(path);
      fetch();
    }
  }

  private void fetch() {
    String typed = location.getText();
    if (install.isEnabled()) {
      installed.submit(
          plugins -> {
            FetchedPlugins fetched = plugins.fetch(typed);
            ui.execute(() -> confirm(fetched));
          });
    }
  }

  private void confirm(FetchedPlugins fetched) {
    if (!location.isDisposed()) {
      Set<String> chosen = new InstallDialog(location.getShell(), fetched.contents(), shown).ask();
      if (!chosen.isEmpty()) {
        installed.submit(plugins -> plugins.install(fetched.only(chosen)));
      }
    }
  }

  private void update() {
    install.setEnabled(!installed.isBusy() && !location.getText().isBlank());
    install.setText(Texts.get(installed.isBusy() ? "plugins.working" : "plugins.install"));
    if (!shown.equals(installed.list())) {
      shown = installed.list();
      List.of(list.getChildren()).forEach(Control::dispose);
      shown.forEach(this::addRow);
      Widgets.reflow(list);
    }
    install.requestLayout();
  }

  private void addRow(PluginInfo plugin) {
    var block = new Composite(list, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
    boolean builtIn = plugin.state() == PluginInfo.State.BUILTIN;
    GridDataFactory.fillDefaults().grab(true, false).span(builtIn ? 3 : 1, 1).applyTo(block);
    Widgets.line(block, plugin.name(), "strong");
    Widgets.line(
        block,
        joined(
            Texts.get("plugins.state." + plugin.state().code()), plugin.version(), plugin.vendor()),
        "quiet");
    if (!plugin.provides().isEmpty()) {
      Widgets.paragraph(block, Texts.get("plugins.provides", String.join(", ", plugin.provides())));
    }
    if (!plugin.problem().isEmpty()) {
      Widgets.style(Widgets.paragraph(block, plugin.problem()), "problem");
    }
    if (!builtIn) {
      boolean off = plugin.state() == PluginInfo.State.DISABLED;
      button(
          off ? "plugins.enable" : "plugins.disable",
          plugin,
          plugins -> plugins.setEnabled(plugin.id(), off));
      button("plugins.remove", plugin, plugins -> plugins.remove(plugin.id()));
    }
  }

  private void button(String key, PluginInfo plugin, InstalledPlugins.Job job) {
    Widgets.setAccessibleName(
        Widgets.button(list, Texts.get(key), () -> installed.submit(job)),
        Texts.get(key) + " " + plugin.name());
  }

  private static String joined(String... details) {
    return Stream.of(details)
        .filter(detail -> !detail.isEmpty())
        .collect(Collectors.joining(" · "));
  }
}
