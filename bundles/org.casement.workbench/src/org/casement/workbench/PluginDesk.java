package org.casement.workbench;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import org.casement.room.RoomException;
import org.casement.storage.Settings;
import org.eclipse.swt.widgets.Widget;

/**
 * The installed plug-ins, as parts see them. It belongs to the UI thread; the work is done off it.
 */
public final class PluginDesk implements PluginListener {
  /** Work that may take long, and may be refused. */
  public interface Job {
    void run(Plugins plugins) throws PluginException;
  }

  private final Plugins plugins;
  private final Sharing sharing;
  private final Settings settings;
  private final Observers observers = new Observers();
  private final Executor background =
      Executors.newSingleThreadExecutor(
          task -> {
            var thread = new Thread(task, "casement-plugin-desk");
            thread.setDaemon(true);
            return thread;
          });
  private List<PluginInfo> installed = List.of();
  private int jobs;
  private volatile boolean watched;

  PluginDesk(Plugins plugins, Sharing sharing, Settings settings) {
    this.settings = settings;
    this.plugins = plugins;
    this.sharing = sharing;
  }

  void start() {
    background.execute(
        () -> {
          plugins.start(this);
          relist();
        });
    checkSettings();
  }

  /** It waits its turn here, because only a plug-in that has started has known settings. */
  void checkSettings() {
    background.execute(
        () -> {
          List<String> warnings = settings.warnings();
          if (!warnings.isEmpty()) {
            announce(String.join(" ", warnings), true);
          }
        });
  }

  /** Runs the observer now, and after every change for as long as the widget lives. */
  public void observe(Widget owner, Runnable observer) {
    observers.add(owner, observer);
  }

  /** The list is kept only once it is wanted, because making it starts every provider. */
  public List<PluginInfo> installed() {
    if (!watched) {
      watched = true;
      background.execute(this::relist);
    }
    return installed;
  }

  public boolean isBusy() {
    return jobs > 0;
  }

  /** Tells the user if it is refused. */
  public void submit(Job job) {
    jobs++;
    observers.tell();
    background.execute(
        () -> {
          try {
            job.run(plugins);
          } catch (PluginException e) {
            sharing.onUiThread(() -> sharing.complain(e.sentence()));
          } catch (RuntimeException e) {
            sharing.onUiThread(() -> sharing.complain(RoomException.of(e).sentence()));
          } finally {
            sharing.onUiThread(() -> jobs--);
            relist();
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
  public void refused(String sentence) {
    announce(sentence, true);
  }

  @Override
  public void folderChanged() {
    background.execute(this::relist);
  }

  private void announce(String text, boolean isWarning) {
    sharing.onUiThread(() -> sharing.announce(new Sharing.Notice(text, isWarning)));
  }

  private void relist() {
    List<PluginInfo> now = watched ? plugins.list() : List.of();
    sharing.onUiThread(
        () -> {
          installed = now;
          observers.tell();
        });
  }
}
