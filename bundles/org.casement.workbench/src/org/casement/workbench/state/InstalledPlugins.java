package org.casement.workbench.state;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.casement.concurrent.Threads;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import org.casement.room.model.RoomException;
import org.casement.storage.Settings;
import org.casement.workbench.text.Texts;
import org.eclipse.swt.widgets.Widget;

/** Lists the installed plug-ins for the UI, and installs or removes them on a background thread. */
public final class InstalledPlugins implements PluginListener {
  /** An operation on the plug-ins, which may be slow or be refused. */
  public interface Job {
    void run(Plugins plugins) throws PluginException;
  }

  private final Plugins plugins;
  private final UiThread ui;
  private final Notifications notifications;
  private final Settings settings;
  private final Observers observers;
  private final Executor background =
      Executors.newSingleThreadExecutor(Threads.factory("casement-plugin-desk"));
  private List<PluginInfo> installed = List.of();
  private int pendingJobs;
  private volatile boolean listRequested;

  public InstalledPlugins(
      Plugins plugins, Settings settings, UiThread ui, Notifications notifications) {
    this.settings = settings;
    this.plugins = plugins;
    this.ui = ui;
    this.notifications = notifications;
    observers = new Observers(ui);
  }

  public void start() {
    background.execute(
        () -> {
          plugins.start(this);
          refreshList();
        });
    checkSettings();
  }

  /**
   * Warns of stored settings that have no effect. The check is queued behind the plug-ins' start,
   * because a plug-in's settings are unknown until it runs.
   */
  public void checkSettings() {
    background.execute(
        () -> {
          List<String> warnings = settings.warnings();
          if (!warnings.isEmpty()) {
            announce(String.join(" ", warnings), true);
          }
        });
  }

  /** Runs the observer now, and after every change to the plug-ins until the widget is disposed. */
  public void observe(Widget owner, Runnable observer) {
    observers.add(owner, observer);
  }

  /**
   * Returns the latest list, which is empty at the first call. It is not built until then, because
   * building it activates every provider.
   */
  public List<PluginInfo> list() {
    if (!listRequested) {
      listRequested = true;
      background.execute(this::refreshList);
    }
    return installed;
  }

  public boolean isBusy() {
    return pendingJobs > 0;
  }

  /** Runs the job in the background, and shows an error if it fails. */
  public void submit(Job job) {
    pendingJobs++;
    observers.notifyNow();
    background.execute(
        () -> {
          try {
            job.run(plugins);
          } catch (PluginException e) {
            ui.execute(() -> notifications.showError(e.sentence()));
          } catch (RuntimeException e) {
            ui.execute(() -> notifications.showError(RoomException.of(e).sentence()));
          } finally {
            ui.execute(() -> pendingJobs--);
            refreshList();
          }
        });
  }

  @Override
  public void installed(String id, String version) {
    announce(Texts.get("status.installed", id, version), false);
  }

  @Override
  public void removed(String id, String version) {
    announce(Texts.get("status.removed", id), false);
  }

  @Override
  public void refused(String reason) {
    announce(reason, true);
  }

  @Override
  public void folderChanged() {
    background.execute(this::refreshList);
  }

  private void announce(String text, boolean isWarning) {
    ui.execute(() -> notifications.show(new Notice(text, isWarning)));
  }

  private void refreshList() {
    List<PluginInfo> now = listRequested ? plugins.list() : List.of();
    ui.execute(
        () -> {
          installed = now;
          observers.notifyNow();
        });
  }
}
