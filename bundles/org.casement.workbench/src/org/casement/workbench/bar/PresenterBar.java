package org.casement.workbench.bar;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Mask;
import org.casement.capture.Sound;
import org.casement.platform.PanelProvider;
import org.casement.platform.PlatformService;
import org.casement.platform.WindowSystem;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.storage.Settings;
import org.casement.workbench.extensions.Badges;
import org.casement.workbench.extensions.TrackedServices;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Shows the bar while the user hosts a room or shares a picture, and keeps it up to date. */
public final class PresenterBar {
  private static final String SETTINGS = "org.casement.workbench";
  private static final int TICK_MILLIS = 1_000;
  private static final long RECHECK_MILLIS = 125;

  /** The bar of one room. */
  private record Open(BarWindow window, BarModel model, Optional<PanelProvider> provider) {}

  private final MWindow workbench;
  private final CurrentRoom room;
  private final Settings settings;
  private final UiThread ui;
  private final Observers observers;
  private final Badges badges;
  private final Notifications notifications;
  private final TrackedServices<PanelProvider> panels;
  private final TrackedServices<WindowSystem> windowSystems;
  private final Outlines outlines;
  private final BarMask mask;
  private final Runnable tick = this::update;
  private volatile Optional<WindowSystem> windowSystem = Optional.empty();
  private @Nullable Open open;
  private @Nullable Point anchor;

  /** Set once opening has failed, so that it is not tried again in this room. */
  private boolean refused;

  @Inject
  PresenterBar(
      MApplication application,
      CurrentRoom room,
      Settings settings,
      UiThread ui,
      Observers observers,
      Badges badges,
      Notifications notifications) {
    this.workbench = application.getChildren().get(0);
    this.room = room;
    this.settings = settings;
    this.ui = ui;
    this.observers = observers;
    this.badges = badges;
    this.notifications = notifications;
    panels = new TrackedServices<>(PanelProvider.class, ui, observers);
    windowSystems = new TrackedServices<>(WindowSystem.class, ui, observers);
    outlines = new Outlines(ui, observers);
    mask =
        new BarMask(
            () -> windowSystem,
            PresenterBar::now,
            CompletableFuture.delayedExecutor(RECHECK_MILLIS, TimeUnit.MILLISECONDS, Runnable::run),
            () -> ui.execute(this::update));
  }

  public void start() {
    FrameworkUtil.getBundle(PresenterBar.class)
        .getBundleContext()
        .registerService(Mask.class, mask, null);
    panels.start();
    windowSystems.start();
    outlines.start();
    observers.add(this::update);
    shell().ifPresent(shell -> shell.addListener(SWT.Activate, event -> ui.execute(tick)));
  }

  public boolean isAvailable() {
    return open != null;
  }

  public void toggleFocus() {
    Optional.ofNullable(open).ifPresent(bar -> bar.window.toggleFocus());
  }

  /** Runs after each change of the room or the settings, and every second for notices to expire. */
  public void update() {
    windowSystem = PlatformService.select(windowSystems.list());
    outlines.show(isOn("outline") ? room.localPublications() : List.of(), windowSystem);
    RoomState state =
        room.state()
            .filter(now -> isOn("bar") && (room.isHost() || !now.shared().isEmpty()))
            .orElse(null);
    Optional<PanelProvider> provider = PlatformService.select(panels.list());
    if (open != null
        && (state == null || !provider.equals(open.provider) || open.window.isDisposed())) {
      close(open);
    }
    refused &= state != null;
    if (state != null && open == null && !refused) {
      open(provider);
    }
    if (state != null && open != null) {
      show(open, state);
      Display.getCurrent().timerExec(TICK_MILLIS, tick);
    }
  }

  private void open(Optional<PanelProvider> provider) {
    var model = new BarModel(room.chat().entries());
    var actions = new BarActions(room, model, this::update, this::openWorkbench);
    try {
      var window =
          new BarWindow(provider, () -> ui.execute(this::toggleFocus), actions, badges, anchor);
      mask.setWindow(window.id(), window.isExcludedFromCapture());
      open = new Open(window, model, provider);
    } catch (CaptureException e) {
      refused = true;
      notifications.warn(Texts.get("bar.unavailable", String.valueOf(e.getMessage())));
    }
  }

  private void show(Open bar, RoomState state) {
    boolean exposed = mask.isExposed(source -> isPaused(state, source));
    List<Card> cards = bar.model.update(state, room.chat().entries(), exposed, front(), now());
    boolean isPrivate = cards.stream().anyMatch(Card::isPrivate);
    if (isPrivate) {
      mask.setPrivate(true);
    }
    bar.window.show(bar.model.status(state, room.sends(Sound.MICROPHONE)), cards);
    mask.setPrivate(isPrivate);
  }

  private void close(Open bar) {
    open = null;
    anchor = bar.window.anchor();
    bar.window.close();
    mask.setPrivate(false);
  }

  private static boolean isPaused(RoomState state, String source) {
    List<TrackState> tracks =
        state.shared().stream()
            .filter(shared -> shared.source().id().equals(source))
            .map(RoomState.Shared::state)
            .toList();
    return !tracks.isEmpty() && tracks.stream().allMatch(track -> track == TrackState.PAUSED);
  }

  private BarModel.Front front() {
    Shell active = Display.getCurrent().getActiveShell();
    if (workbench.getContext() == null
        || active == null
        || active instanceof FloatingShell
        || active.getMinimized()) {
      return BarModel.Front.OTHER_PROGRAM;
    }
    EPartService parts = workbench.getContext().get(EPartService.class);
    return Optional.ofNullable(parts.findPart("org.casement.view.chat"))
            .filter(parts::isPartVisible)
            .isPresent()
        ? BarModel.Front.CHAT
        : BarModel.Front.WORKBENCH;
  }

  private void openWorkbench() {
    shell()
        .ifPresent(
            shell -> {
              shell.setMinimized(false);
              shell.forceActive();
            });
  }

  private Optional<Shell> shell() {
    return Optional.ofNullable((Shell) workbench.getWidget());
  }

  private boolean isOn(String setting) {
    return !"false".equals(settings.section(SETTINGS).get(setting));
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
