package org.casement.workbench;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.casement.concurrent.Threads;
import org.casement.people.People;
import org.casement.plugins.Plugins;
import org.casement.room.Rooms;
import org.casement.room.model.MissingProvider;
import org.casement.room.source.Sources;
import org.casement.storage.DamageReports;
import org.casement.storage.DataFolder;
import org.casement.storage.Settings;
import org.casement.workbench.bar.PresenterBar;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.capture.ShareView;
import org.casement.workbench.dialogs.PluginInstaller;
import org.casement.workbench.dialogs.SettingsRecovery;
import org.casement.workbench.extensions.Badges;
import org.casement.workbench.extensions.Overlays;
import org.casement.workbench.extensions.PluginViews;
import org.casement.workbench.layout.Layouts;
import org.casement.workbench.layout.TabRows;
import org.casement.workbench.parts.RemoteViews;
import org.casement.workbench.preferences.Themes;
import org.casement.workbench.state.Calls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.RoomOpener;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.core.contexts.ContextInjectionFactory;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.lifecycle.PostContextCreate;
import org.eclipse.e4.ui.workbench.lifecycle.PreSave;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Monitor;

/**
 * Creates the objects that parts and handlers share, and shuts them down at exit. They go into the
 * e4 context, from which e4 injects them by class. e4 calls the annotated methods in the order
 * below.
 */
@SuppressWarnings("restriction")
public final class LifeCycle {
  private final ExecutorService roomOpening =
      Executors.newSingleThreadExecutor(Threads.factory("casement-room-opener"));

  /** Runs before the application model is loaded. */
  @PostContextCreate
  void createState(
      IEclipseContext context,
      Rooms rooms,
      Settings settings,
      People people,
      Plugins plugins,
      Sources sources) {
    Display display = Display.getCurrent();
    var ui = new UiThread(task -> post(display, task));
    var observers = new Observers(ui);
    var notifications = new Notifications(observers, text -> showError(display, text));
    var recovery = new SettingsRecovery(settings);
    var room =
        new CurrentRoom(ui, observers, notifications, roomOpening, () -> screenSize(display));
    var opener = new RoomOpener(rooms, settings, room, recovery::ensureReadable);
    DamageReports.sendTo(text -> ui.execute(() -> notifications.warn(text)));
    context.set(UiThread.class, ui);
    context.set(Observers.class, observers);
    context.set(Notifications.class, notifications);
    context.set(SettingsRecovery.class, recovery);
    context.set(CurrentRoom.class, room);
    context.set(RoomOpener.class, opener);
    context.set(
        SourceSelection.class,
        new SourceSelection(room, observers, recovery::ensureReadable, opener::host));
    context.set(RoomSettings.class, new RoomSettings(settings, room, observers, notifications));
    context.set(
        Calls.class, new Calls(people, settings, room, opener, ui, observers, notifications));
    var installed = new InstalledPlugins(plugins, sources, settings, ui, notifications);
    context.set(InstalledPlugins.class, installed);
    context.set(Badges.class, new Badges(room, ui, observers));
    context.set(Overlays.class, new Overlays(room, ui, observers));

    var secrets = new SecretControls(display);
    // This must be the first observer, so that a secret is reported before a part draws it.
    observers.add(secrets::update);
    context.set(SecretControls.class, secrets);
    var installer = new PluginInstaller(installed, secrets, notifications);
    notifications.offerPluginsWith(installer::offerFor);
    MissingProvider.findRemediesWith(missing -> PluginInstaller.remedy(plugins, missing));
    context.set(PluginInstaller.class, installer);
    var themes = new Themes(settings);
    themes.chooseAtStart();
    context.set(Themes.class, themes);
  }

  /** Runs after the model is loaded, and before the window opens. */
  @ProcessAdditions
  void arrangeWindow(
      IEclipseContext context,
      MApplication application,
      EModelService model,
      IEventBroker events,
      CurrentRoom room,
      UiThread ui,
      Notifications notifications) {
    MWindow window = application.getChildren().get(0);
    model.findElements(window, null, MPart.class).forEach(ShareView::addButtonTo);
    TabRows.keepSingle(events);
    var layouts = new Layouts(window, DataFolder.ofThisProcess(), PluginViews::newPart);
    layouts.restore().ifPresent(notifications::warn);
    context.set(Layouts.class, layouts);
    context.set(PluginViews.class, new PluginViews(window, layouts, ui, notifications));
    context.set(RemoteViews.class, new RemoteViews(window, layouts, room));
    context.set(PresenterBar.class, ContextInjectionFactory.make(PresenterBar.class, context));
    events.subscribe(UIEvents.UILifeCycle.APP_STARTUP_COMPLETE, event -> windowOpened(context));
  }

  @PreSave
  void shutDown(
      Rooms rooms,
      People people,
      Layouts layouts,
      CurrentRoom room,
      UiThread ui,
      Observers observers) {
    people.close();
    layouts.store().ifPresent(problem -> System.err.println("casement: " + problem));
    ui.close();
    observers.clear();
    room.shutDown();
    roomOpening.shutdown();
    rooms.awaitProviders();
  }

  private static void windowOpened(IEclipseContext context) {
    context.get(PluginViews.class).start();
    context.get(Badges.class).start();
    context.get(Overlays.class).start();
    context.get(PresenterBar.class).start();
    context.get(InstalledPlugins.class).start();
    context.get(Observers.class).add(context.get(RemoteViews.class)::update);
    context.get(Calls.class).applySettings();
    SettingsRecovery recovery = context.get(SettingsRecovery.class);
    recovery.onSettingsChanged(
        () -> {
          context.get(Calls.class).applySettings();
          context.get(RoomSettings.class).apply();
          context.get(Themes.class).apply(context.get(IThemeEngine.class));
          context.get(InstalledPlugins.class).checkSettings();
          context.get(PresenterBar.class).update();
        });
    context.get(UiThread.class).execute(recovery::ensureReadable);
  }

  private static void post(Display display, Runnable task) {
    try {
      display.asyncExec(task);
    } catch (SWTException e) {
      throw display.isDisposed() ? new RejectedExecutionException(e) : e;
    }
  }

  private static String screenSize(Display display) {
    Monitor monitor = display.getPrimaryMonitor();
    Rectangle size = monitor.getBounds();
    return size.width * monitor.getZoom() / 100 + "x" + size.height * monitor.getZoom() / 100;
  }

  private static void showError(Display display, String text) {
    MessageDialog.openError(
        display.getActiveShell(), Texts.get("error.title"), text.replace("&", "&&"));
  }
}
