package org.casement.workbench.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.casement.concurrent.Threads;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import org.casement.plugins.Progress;
import org.casement.room.model.RoomException;
import org.casement.room.source.Sources;
import org.casement.storage.Settings;
import org.casement.workbench.text.Texts;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** Lists the plug-ins for the UI, and installs or removes them on a background thread. */
public final class InstalledPlugins implements PluginListener {
  /** An operation on the plug-ins, which may be slow or be refused. */
  public interface Job<T> {
    T run(Plugins plugins, Progress progress) throws PluginException, RoomException;
  }

  private final Plugins plugins;
  private final Sources sources;
  private final UiThread ui;
  private final Notifications notifications;
  private final Settings settings;
  private final Observers observers;
  private final Observers progressObservers;
  private final Executor background =
      Executors.newSingleThreadExecutor(Threads.factory("casement-plugin-desk"));

  /** How far each unfinished job has come, by its subject. */
  private final Map<String, Double> jobs = new HashMap<>();

  private @Nullable PluginListing listing;
  private volatile boolean listRequested;

  public InstalledPlugins(
      Plugins plugins,
      Sources sources,
      Settings settings,
      UiThread ui,
      Notifications notifications) {
    this.settings = settings;
    this.plugins = plugins;
    this.sources = sources;
    this.ui = ui;
    this.notifications = notifications;
    observers = new Observers(ui);
    progressObservers = new Observers(ui);
  }

  public void start() {
    background.execute(() -> plugins.start(this));
    refresh();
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

  /** Like {@link #observe}, for changes to {@link #progressOf}. */
  public void observeProgress(Widget owner, Runnable observer) {
    progressObservers.add(owner, observer);
  }

  /** Returns the latest listing. It is costly, so the first call only asks for it. */
  public Optional<PluginListing> listing() {
    if (!listRequested) {
      listRequested = true;
      refresh();
    }
    return Optional.ofNullable(listing);
  }

  /** Returns a fraction while there is a job for the subject. It is 0 if none is known. */
  public Optional<Double> progressOf(String subject) {
    return Optional.ofNullable(jobs.get(subject));
  }

  /** Runs the job in the background, and shows an error if it fails. */
  public <T> void submit(String subject, Job<T> job, Consumer<T> done) {
    submit(subject, job, done, notifications::showError);
  }

  /**
   * Runs the job in the background, and then calls one of the consumers on the UI thread.
   *
   * @param subject what the job is about, such as a plug-in's id
   */
  public <T> void submit(String subject, Job<T> job, Consumer<T> done, Consumer<String> failed) {
    setProgress(subject, 0.0);
    background.execute(
        () -> {
          Runnable outcome = run(subject, job, done, failed);
          // The list comes first, so that no row shows its old buttons again.
          readListing();
          ui.execute(
              () -> {
                setProgress(subject, null);
                outcome.run();
              });
        });
  }

  /** Reads the listing again, and tells the observers. */
  public void refresh() {
    background.execute(this::readListing);
  }

  @Override
  public void installed(String id, String version) {
    announce(Texts.get("status.installed", PluginInfo.shortNameOf(id)), false);
  }

  @Override
  public void removed(String id, String version) {
    announce(Texts.get("status.removed", PluginInfo.shortNameOf(id)), false);
  }

  @Override
  public void refused(String reason) {
    announce(reason, true);
  }

  @Override
  public void folderChanged() {
    refresh();
  }

  private <T> Runnable run(String subject, Job<T> job, Consumer<T> done, Consumer<String> failed) {
    try {
      T result = job.run(plugins, fraction -> ui.execute(() -> setProgress(subject, fraction)));
      return () -> done.accept(result);
    } catch (PluginException e) {
      return () -> failed.accept(e.sentence());
    } catch (RoomException | RuntimeException e) {
      return () -> failed.accept(RoomException.of(e).sentence());
    }
  }

  private void setProgress(String subject, @Nullable Double fraction) {
    jobs.compute(subject, (any, old) -> fraction);
    progressObservers.notifyNow();
  }

  private void announce(String text, boolean isWarning) {
    ui.execute(() -> notifications.show(new Notice(text, isWarning)));
  }

  private void readListing() {
    PluginListing now = listRequested ? PluginListing.read(plugins, sources) : null;
    ui.execute(
        () -> {
          listing = now;
          observers.notifyNow();
        });
  }
}
