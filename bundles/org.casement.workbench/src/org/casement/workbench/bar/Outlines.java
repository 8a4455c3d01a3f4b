package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import org.casement.platform.OverlayProvider;
import org.casement.platform.PlatformService;
import org.casement.platform.WindowSystem;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;
import org.casement.workbench.extensions.TrackedServices;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.jspecify.annotations.Nullable;

/** Runs an {@link Outline} while there is a picture, and the desktop has the services for one. */
final class Outlines {
  private final TrackedServices<OverlayProvider> providers;
  private List<Object> servicesInUse = List.of();
  private @Nullable Outline outline;

  Outlines(UiThread ui, Observers observers) {
    providers = new TrackedServices<>(OverlayProvider.class, ui, observers);
  }

  void start() {
    providers.start();
  }

  void show(List<LocalPublication> tracks, Optional<WindowSystem> windows) {
    List<LocalPublication> pictures =
        tracks.stream().filter(track -> track.kind() == TrackKind.VIDEO).toList();
    Optional<OverlayProvider> provider =
        PlatformService.select(providers.list()).filter(any -> !pictures.isEmpty());
    List<Object> services = List.of(provider, windows);
    if (!services.equals(servicesInUse)) {
      servicesInUse = services;
      Optional.ofNullable(outline).ifPresent(Outline::close);
      outline =
          provider.isPresent() && windows.isPresent()
              ? new Outline(provider.get(), windows.get())
              : null;
    }
    Optional.ofNullable(outline).ifPresent(running -> running.follow(pictures));
  }
}
