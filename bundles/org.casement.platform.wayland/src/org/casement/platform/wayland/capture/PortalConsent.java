package org.casement.platform.wayland.capture;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.CaptureConsent;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.SourceType;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Remembers a monitor as a restore token, whose key becomes part of the source's id. */
@Component
public final class PortalConsent implements CaptureConsent {
  private final Casts casts;

  @Activate
  public PortalConsent(@Reference Casts casts) {
    this.casts = casts;
  }

  @Override
  public boolean appliesHere() {
    return Portal.isWayland();
  }

  @Override
  public Optional<String> remember(String sourceId, Optional<String> shown) {
    Optional<Choice> earlier = shown.flatMap(casts::find).map(capture -> capture.cast().choice);
    return monitorRequest(sourceId)
        .map(
            request ->
                request
                    .key()
                    .or(() -> earlier.map(Choice::remember))
                    .map(request::idWith)
                    .orElseGet(() -> request.idWith(casts.tokens.create())));
  }

  @Override
  public boolean isRemembered(String sourceId) {
    return monitorRequest(sourceId).flatMap(Request::key).isPresent();
  }

  @Override
  public boolean isShownBy(String rememberedId, String handle) {
    Optional<Request> request = monitorRequest(rememberedId);
    return casts
        .find(handle)
        .filter(capture -> request.map(Request::info).equals(Optional.of(capture.info())))
        .flatMap(capture -> request.flatMap(Request::key).map(capture.cast().choice::isSameAs))
        .orElse(false);
  }

  @Override
  public void forget(String rememberedId) {
    monitorRequest(rememberedId).flatMap(Request::key).ifPresent(casts.tokens::remove);
  }

  private static Optional<Request> monitorRequest(String sourceId) {
    try {
      return Optional.of(Request.parse(sourceId))
          .filter(request -> request.type() == SourceType.MONITOR);
    } catch (CaptureException anotherKind) {
      return Optional.empty();
    }
  }
}
