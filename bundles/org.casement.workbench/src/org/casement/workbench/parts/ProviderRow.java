package org.casement.workbench.parts;

import java.util.Optional;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomState;
import org.casement.room.source.ProviderChoice;
import org.casement.room.source.Sources;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.PluginEntry;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/** Lets the user pick one of the providers that serve the same kinds of source. */
final class ProviderRow {
  private final ProviderChoice choice;
  private final IEclipseContext context;

  ProviderRow(Composite list, ProviderChoice choice, IEclipseContext context) {
    this.choice = choice;
    this.context = context;
    var row = new Composite(list, SWT.NONE);
    row.setData(choice.schemes());
    Widgets.fillWidth().applyTo(row);
    RowLayoutFactory.fillDefaults().wrap(true).center(true).spacing(8).applyTo(row);
    new Label(row, SWT.NONE)
        .setText(
            Widgets.escape(Texts.get("plugins.provider", String.join(", ", choice.schemes()))));
    // By name, so that no button moves when another is picked.
    choice.providers().stream()
        .sorted((a, b) -> a.name().compareTo(b.name()))
        .forEach(provider -> addButton(row, provider));
  }

  private void addButton(Composite row, ProviderChoice.Provider provider) {
    boolean inUse = provider.equals(choice.providers().get(0));
    var radio = new Button(row, SWT.RADIO);
    radio.setText(Widgets.escape(PluginEntry.titleOf(provider.name())));
    radio.setSelection(inUse);
    radio.addListener(
        SWT.Selection,
        event -> {
          if (radio.getSelection() && !inUse) {
            pick(row.getShell(), provider);
          }
        });
  }

  private void pick(Shell shell, ProviderChoice.Provider provider) {
    RoomSettings settings = context.get(RoomSettings.class);
    settings.store(
        ProviderChoice.SETTING, choice.pick(provider, settings.get(ProviderChoice.SETTING, "")));
    context.get(InstalledPlugins.class).refresh();
    String name = PluginEntry.titleOf(provider.name());
    // The user is asked, because the other provider may not be able to hide what this one hides.
    mainSource()
        .filter(source -> choice.schemes().contains(source.scheme()))
        .filter(source -> confirm(shell, name))
        .ifPresent(source -> reopen(source, name));
  }

  private Optional<SourceInfo> mainSource() {
    return context.get(CurrentRoom.class).state().flatMap(RoomState::mainSource);
  }

  private static boolean confirm(Shell shell, String name) {
    return MessageDialog.open(
            MessageDialog.QUESTION,
            shell,
            Texts.get("plugins.provider.title"),
            Widgets.escape(Texts.get("plugins.provider.question", name)),
            SWT.NONE,
            Texts.get("plugins.provider.now"),
            Texts.get("plugins.provider.later"))
        == 0;
  }

  private void reopen(SourceInfo source, String name) {
    Sources sources = context.get(Sources.class);
    CurrentRoom room = context.get(CurrentRoom.class);
    Notifications notifications = context.get(Notifications.class);
    context
        .get(InstalledPlugins.class)
        .submit(
            "provider",
            (service, progress) -> sources.counterpartOf(source),
            found -> {
              if (found.isEmpty()) {
                notifications.showError(Texts.get("plugins.provider.failed", name));
              } else if (mainSource().equals(Optional.of(source))) {
                room.command(handle -> handle.switchSource(found.get()));
              }
            });
  }
}
