package org.casement.marks;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureException;
import org.casement.platform.OverlayProvider;
import org.casement.platform.PlatformService;
import org.casement.platform.WindowSystem;
import org.casement.room.api.LocalPublication;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * A tool that draws the marks on the presenter's desktop, over the shared window or screen, so that
 * the presenter sees them without looking at the preview.
 */
@Component
public final class ScreenMarks implements Tool {
  private final MarkRegistry registry;
  private final Optional<OverlayProvider> overlays;
  private final Optional<WindowSystem> windows;

  @Activate
  public ScreenMarks(
      @Reference MarkRegistry registry,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<OverlayProvider> overlays,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<WindowSystem> windows) {
    this.registry = registry;
    this.overlays = PlatformService.select(overlays);
    this.windows = PlatformService.select(windows);
  }

  @Override
  public Session open(Desk desk) {
    return new DrawingSession(desk);
  }

  private final class DrawingSession implements Session {
    /**
     * This bundle gets no event when a window moves, so it redraws at this interval while there are
     * marks.
     */
    private static final long POLL_MILLIS = 200;

    private final Desk desk;
    private final AtomicBoolean drawScheduled = new AtomicBoolean();
    private final Runnable observer = this::scheduleDraw;
    private @Nullable DesktopRenderer renderer;
    private boolean pollScheduled;
    private boolean failed;

    DrawingSession(Desk desk) {
      this.desk = desk;
      registry.observers.add(observer);
    }

    @Override
    public void close() {
      registry.observers.remove(observer);
      closeRenderer();
    }

    private void scheduleDraw() {
      if (drawScheduled.compareAndSet(false, true)) {
        desk.later(0, this::draw);
      }
    }

    private void draw() {
      drawScheduled.set(false);
      List<DesktopRenderer.MarkedSource> sources =
          desk.room().localParticipant().publications().stream()
              .filter(LocalPublication::isEnabled)
              .flatMap(
                  picture ->
                      picture
                          .place()
                          .map(
                              place ->
                                  new DesktopRenderer.MarkedSource(
                                      place, registry.visibleOn(desk.room(), picture.id())))
                          .stream())
              .filter(source -> !source.marks().isEmpty())
              .toList();
      if (sources.isEmpty() || failed || overlays.isEmpty() || windows.isEmpty()) {
        closeRenderer();
        return;
      }
      try {
        renderer =
            renderer == null ? new DesktopRenderer(overlays.get(), windows.get().open()) : renderer;
        renderer.show(sources, author -> MarkRegistry.nameOf(desk.room(), author));
      } catch (CaptureException e) {
        failed = true;
        desk.warn(
            "Marks cannot be drawn on your own screen ("
                + e.getMessage()
                + "); guests and the preview still show them.");
      }
      if (!pollScheduled) {
        pollScheduled = true;
        desk.later(
            POLL_MILLIS,
            () -> {
              pollScheduled = false;
              draw();
            });
      }
    }

    private void closeRenderer() {
      Optional.ofNullable(renderer).ifPresent(DesktopRenderer::close);
      renderer = null;
    }
  }
}
