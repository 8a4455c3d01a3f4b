package org.casement.workbench.parts;

import java.util.List;
import org.casement.workbench.dialogs.PluginInstaller;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.PluginListing;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** The Plug-ins view's buttons for what comes from elsewhere, and its list of repositories. */
final class RepositoryBar {
  private static final String CHECK = "plugins.check";

  private final InstalledPlugins plugins;
  private final Composite buttons;
  private final Label outcome;

  RepositoryBar(Composite parent, InstalledPlugins plugins, PluginInstaller installer) {
    this.plugins = plugins;
    Widgets.fillWidth().applyTo(new Label(parent, SWT.SEPARATOR | SWT.HORIZONTAL));
    outcome = Widgets.paragraph(parent, "");
    Widgets.fillWidth().indent(12, 0).applyTo(outcome);
    Widgets.setShown(outcome, false);
    buttons = new Composite(parent, SWT.NONE);
    Widgets.fillWidth().indent(12, 0).applyTo(buttons);
    RowLayoutFactory.fillDefaults().wrap(true).spacing(6).applyTo(buttons);
    Widgets.button(
        buttons, Texts.get("plugins.from"), () -> installer.installFromLocation(parent.getShell()));
    Widgets.button(
        buttons,
        Texts.get("plugins.repository"),
        () ->
            installer
                .addRepository(parent.getShell())
                .ifPresent(added -> show(Texts.get("plugins.repository.added", added), "quiet")));
    Button check = Widgets.button(buttons, Texts.get(CHECK), this::check);
    plugins.observeProgress(check, () -> check.setEnabled(plugins.progressOf(CHECK).isEmpty()));
  }

  void focus() {
    buttons.setFocus();
  }

  void addRows(Composite list, PluginListing listing) {
    show("", "quiet");
    if (!listing.repositories().isEmpty()) {
      Widgets.fillWidth()
          .indent(0, 8)
          .applyTo(Widgets.line(list, Texts.get("plugins.repositories"), "large"));
    }
    for (String repository : listing.repositories()) {
      var row = new Composite(list, SWT.NONE);
      Widgets.fillWidth().applyTo(row);
      GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
      Widgets.line(row, repository, "");
      PluginRow.sizeButton(
          Widgets.button(row, Texts.get("plugins.repository.remove"), () -> forget(repository)));
    }
  }

  private void forget(String repository) {
    plugins.submit(
        repository, (service, progress) -> service.catalogue().remove(repository), gone -> {});
  }

  private void check() {
    show(Texts.get("doctor.running"), "quiet");
    plugins.submit(
        CHECK,
        (service, progress) -> service.catalogue().refresh(),
        this::checked,
        sentence -> show(sentence, "problem"));
  }

  private void checked(List<String> problems) {
    long updates =
        plugins.listing().stream()
            .flatMap(listing -> listing.entries().stream())
            .filter(entry -> entry.update().isPresent())
            .count();
    if (!problems.isEmpty()) {
      show(String.join(" ", problems), "problem");
    } else {
      show(
          Texts.get(updates == 0 ? "plugins.check.none" : "plugins.check.found", updates), "quiet");
    }
  }

  private void show(String text, String style) {
    if (!outcome.isDisposed()) {
      outcome.setText(Widgets.escape(text));
      Widgets.style(outcome, style);
      Widgets.setShown(outcome, !text.isEmpty());
      outcome.getParent().layout();
    }
  }
}
