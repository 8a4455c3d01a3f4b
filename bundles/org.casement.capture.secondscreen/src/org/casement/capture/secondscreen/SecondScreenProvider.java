package org.casement.capture.secondscreen;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.platform.PlatformService;
import org.casement.platform.VirtualMonitors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * Provides the source {@code second-screen:WxH}, and {@code second-screen}, which takes the size of
 * the first guest's screen.
 */
@Component(service = {CaptureProvider.class, SecondScreenProvider.class})
public final class SecondScreenProvider implements CaptureProvider {
  static final String SCHEME = "second-screen";

  private final List<VirtualMonitors> platforms;
  private final Set<CaptureListener> awaitingGuest = ConcurrentHashMap.newKeySet();
  private volatile Optional<Size> guestSize = Optional.empty();

  /**
   * On a platform with no such service, this provider and its buttons do not exist. It restarts
   * when one comes or goes, which closes its monitors.
   */
  @Activate
  public SecondScreenProvider(
      @Reference(
              cardinality = ReferenceCardinality.AT_LEAST_ONE,
              policyOption = ReferencePolicyOption.GREEDY)
          List<VirtualMonitors> platforms) {
    this.platforms = platforms;
  }

  void setGuestSize(Optional<Size> size) {
    guestSize = size;
    awaitingGuest.forEach(CaptureListener::changed);
  }

  @Override
  public Set<String> schemes() {
    return Set.of(SCHEME);
  }

  @Override
  public List<SourceInfo> sources() {
    return List.of();
  }

  @Override
  public List<SourcePrompt> prompts() {
    return List.of(
        new SourcePrompt(
            SCHEME,
            "Extend My Desktop",
            SourcePrompt.Kind.TEXT,
            "The new monitor's size, as 1920x1080. Leave it empty for that of the first guest's screen."));
  }

  @Override
  public boolean opensSilently() {
    return false;
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    String argument = sourceId.replaceFirst("^" + SCHEME + ":?", "");
    Optional<Size> size = argument.isBlank() ? guestSize : Size.parse(argument);
    if (size.isEmpty() && !argument.isBlank()) {
      throw new CaptureException(
          "There is no source \"%s\"; write second-screen:WxH, with sides from %s to %s."
              .formatted(sourceId, Size.MIN_SIDE, Size.MAX_SIDE));
    }
    VirtualMonitors monitors =
        PlatformService.select(platforms)
            .orElseThrow(
                () ->
                    new CaptureException(
                        "No virtual monitor can be made on this desktop; run Casement in an X11 or Wayland session, or plug in a dummy HDMI plug and share that screen."));
    var screen =
        new SecondScreen(
            monitors, listener, size, () -> guestSize, () -> awaitingGuest.remove(listener));
    awaitingGuest.add(listener);
    return screen;
  }
}
