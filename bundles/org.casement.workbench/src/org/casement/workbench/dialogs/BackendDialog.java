package org.casement.workbench.dialogs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.casement.doctor.Doctor;
import org.casement.doctor.Finding;
import org.casement.plugins.Backend;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginInfo;
import org.casement.room.HostedRoom;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.PluginEntry;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Lets the user pick a signaling backend or a transport from a list, fill in its settings, test it,
 * and move the room to it. Plug-ins of that kind that do not run can be installed from here.
 */
public final class BackendDialog extends Dialog {
  private static final int TEST = IDialogConstants.CLIENT_ID;

  private final Kind kind;
  private final IEclipseContext context;
  private final InstalledPlugins plugins;
  private final RoomSettings room;
  private final Settings settings;
  private final UiThread ui;
  private final List<BackendPanel> panels = new ArrayList<>();
  private @Nullable BackendPanel chosen;
  private boolean busy;

  /** Whether the settings that a test has stored are to stay when the dialog closes. */
  private boolean keepsSettings;

  @SuppressWarnings("NullAway.Init") // JFace creates the controls before it reports any event.
  private Composite choices;

  @SuppressWarnings("NullAway.Init")
  private Composite details;

  @SuppressWarnings("NullAway.Init")
  private FindingList results;

  private BackendDialog(Shell parent, Kind kind, IEclipseContext context) {
    super(parent);
    this.kind = kind;
    this.context = context;
    plugins = context.get(InstalledPlugins.class);
    room = context.get(RoomSettings.class);
    settings = context.get(Settings.class);
    ui = context.get(UiThread.class);
  }

  /** {@code plugin} is the id of the plug-in to select, or empty for the one in use. */
  public static void open(Shell parent, Kind kind, String plugin, IEclipseContext context) {
    if (context.get(SettingsRecovery.class).ensureReadable()) {
      var dialog = new BackendDialog(parent, kind, context);
      dialog.create();
      dialog.load(plugin);
      dialog.open();
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(Texts.get("plugins.kind." + kind.code()));
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    var area = (Composite) super.createDialogArea(parent);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(14, 12).spacing(14, 10).applyTo(area);
    Label hint = Widgets.paragraph(area, Texts.get("backend.hint." + kind.code()));
    Widgets.fillWidth().span(3, 1).hint(680, SWT.DEFAULT).applyTo(hint);
    choices = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().hint(250, SWT.DEFAULT).applyTo(choices);
    GridLayoutFactory.fillDefaults().spacing(0, 8).applyTo(choices);
    GridDataFactory.fillDefaults().applyTo(new Label(area, SWT.SEPARATOR | SWT.VERTICAL));
    details = Widgets.scrolling(area);
    GridDataFactory.fillDefaults().grab(true, true).hint(560, 410).applyTo(details.getParent());
    GridLayoutFactory.fillDefaults().extendedMargins(0, 14, 0, 0).applyTo(details);
    results = new FindingList(area, 0, ui);
    GridDataFactory.fillDefaults().span(3, 1).hint(680, 100).applyTo(results.control());
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, TEST, Texts.get("backend.test"), false);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, Texts.get("backend.use"), true);
    setBusy(false);
  }

  @Override
  protected void buttonPressed(int button) {
    BackendPanel panel = chosen;
    if (button == IDialogConstants.CANCEL_ID) {
      cancelPressed();
    } else if (panel != null && !busy) {
      panel
          .save()
          .ifPresentOrElse(
              results::show, button == TEST ? () -> test(panel) : () -> use(panel.location()));
    }
  }

  @Override
  public boolean close() {
    try {
      for (BackendPanel panel : keepsSettings ? List.<BackendPanel>of() : panels) {
        panel.form.revert();
      }
    } catch (StorageException e) {
      context.get(Notifications.class).warn(String.valueOf(e.getMessage()));
    }
    return super.close();
  }

  private void load(String plugin) {
    String location = inUse();
    results.show(Texts.get("plugins.loading"));
    // This asks for the listing, which is then read before the job ends.
    plugins.listing();
    plugins.submit(
        "backend",
        (service, progress) -> service.backends(kind, location),
        backends -> {
          if (!choices.isDisposed()) {
            fill(backends, plugin);
          }
        });
  }

  private void fill(List<Backend> backends, String plugin) {
    List.of(choices.getChildren()).forEach(Control::dispose);
    List.of(details.getChildren()).forEach(Control::dispose);
    List<PluginEntry> entries =
        plugins.listing().stream().flatMap(listing -> listing.entries().stream()).toList();
    Optional<Backend> first =
        backends.stream()
            .max(
                Comparator.comparing((Backend each) -> each.plugin().equals(plugin))
                    .thenComparing(Backend::isCurrent));
    for (Backend backend : backends) {
      Optional<PluginEntry> entry =
          entries.stream().filter(each -> each.plugin().id().equals(backend.plugin())).findFirst();
      Composite page = newPage(entry.map(PluginEntry::summary).orElse(""));
      var panel =
          new BackendPanel(page, backend, inUse(), settings, context.get(SecretControls.class));
      // Newest first, so that reverting them in order ends with the oldest values.
      panels.add(0, panel);
      addChoice(Phrases.of(backend.title()), page, panel, first.equals(Optional.of(backend)));
    }
    entries.stream()
        .filter(entry -> entry.kind() == kind)
        .filter(
            entry -> !entry.isInstalled() || entry.plugin().state() == PluginInfo.State.DISABLED)
        .forEach(this::addAbsent);
    choices.layout();
  }

  private void addAbsent(PluginEntry entry) {
    Composite page = newPage(entry.summary());
    String id = entry.plugin().id();
    Button get =
        Widgets.button(
            page,
            Texts.get(entry.isInstalled() ? "plugins.enable" : "plugins.install"),
            () -> context.get(PluginInstaller.class).activate(entry, () -> reload(id)));
    GridDataFactory.swtDefaults().hint(120, SWT.DEFAULT).applyTo(get);
    plugins.observeProgress(get, () -> get.setEnabled(plugins.progressOf(id).isEmpty()));
    String label = entry.isInstalled() ? "plugins.builtIn.off" : "backend.absent";
    addChoice(Texts.get(label, entry.title()), page, null, false);
  }

  private void reload(String plugin) {
    if (!choices.isDisposed()) {
      load(plugin);
    }
  }

  private Composite newPage(String summary) {
    var page = new Composite(details, SWT.NONE);
    Widgets.fillWidth().applyTo(page);
    GridLayoutFactory.fillDefaults().spacing(0, 10).applyTo(page);
    Widgets.paragraph(page, summary);
    Widgets.setShown(page, false);
    return page;
  }

  private void addChoice(
      String title, Composite page, @Nullable BackendPanel panel, boolean selected) {
    var radio = new Button(choices, SWT.RADIO | SWT.WRAP);
    Widgets.fillWidth().applyTo(radio);
    radio.setText(Widgets.escape(title));
    radio.setSelection(selected);
    radio.addListener(
        SWT.Selection,
        event -> {
          if (radio.getSelection()) {
            choose(page, panel);
          }
        });
    if (selected) {
      choose(page, panel);
      radio.setFocus();
    }
  }

  private void choose(Composite page, @Nullable BackendPanel panel) {
    chosen = panel;
    List.of(details.getChildren()).forEach(each -> Widgets.setShown(each, each == page));
    Widgets.reflow(details);
    results.show("");
    setBusy(false);
  }

  private void test(BackendPanel panel) {
    // The doctor is looked up on demand, because it is replaced whenever a provider comes or goes.
    Doctor doctor = context.get(Doctor.class);
    String location = panel.location();
    afterSaving(
        report -> {
          if (kind == Kind.SIGNALING) {
            doctor.examineServer(location, report);
          } else {
            doctor.examineTransport(location, report);
          }
        },
        () -> {
          boolean failed =
              results.findings().stream().anyMatch(each -> each.status() == Finding.Status.FAILED);
          results.setSummary(Texts.get(failed ? "backend.failed" : "backend.works"));
          setBusy(false);
        });
  }

  private void use(String location) {
    afterSaving(report -> {}, () -> switchTo(location));
  }

  private void afterSaving(Consumer<Consumer<Finding>> checks, Runnable done) {
    setBusy(true);
    results.run(
        report -> {
          settings.awaitApplied();
          checks.accept(report);
        },
        done);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome is shown in the dialog.
  private void switchTo(String location) {
    keepsSettings = true;
    CompletableFuture<Void> switched =
        kind == Kind.SIGNALING
            ? room.switchServer(RoomOptions.SIGNALING, location, HostedRoom::switchSignaling, ui)
            : room.switchServer(RoomOptions.TRANSPORT, location, HostedRoom::switchTransport, ui);
    switched.whenCompleteAsync(
        (done, failure) -> {
          keepsSettings = failure == null;
          if (failure == null) {
            context.get(SettingsRecovery.class).settingsChanged();
            close();
          } else if (choices.isDisposed()) {
            context.get(Notifications.class).warn(RoomException.of(failure).sentence());
          } else {
            results.show(RoomException.of(failure).sentence());
            setBusy(false);
          }
        },
        ui);
  }

  private String inUse() {
    return kind == Kind.SIGNALING
        ? room.get(RoomOptions.SIGNALING, "lan")
        : room.get(RoomOptions.TRANSPORT, "direct");
  }

  private void setBusy(boolean on) {
    busy = on;
    List.of(choices.getChildren()).forEach(radio -> radio.setEnabled(!on));
    getButton(TEST).setEnabled(!on && chosen != null);
    getButton(IDialogConstants.OK_ID).setEnabled(!on && chosen != null);
  }
}
