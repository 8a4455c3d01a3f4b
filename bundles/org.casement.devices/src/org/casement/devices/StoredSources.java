package org.casement.devices;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;
import org.casement.platform.CaptureConsent;
import org.casement.platform.PlatformService;
import org.casement.room.api.LocalPublication;

/**
 * Resolves a device's source to a stable id, so that the device sees the source that the host
 * chose, and never another that later gets the same id. On a desktop that asks what to share, the
 * stable id stands for the host's answer.
 */
record StoredSources(SourceFinder finder, List<CaptureConsent> consents) {
  /** The schemes whose ids are an index or a position, and so may name something else later. */
  private static final Set<String> POSITIONAL_SCHEMES =
      Set.of("screen", "region", "window", "program", "camera");

  /**
   * Returns the device with the source that this id names at present. An empty id removes its
   * source.
   *
   * @param shared what everyone is shown. If the source is among it, the host means that one
   * @throws CaptureException if the source is missing, or could not be recognised later
   */
  Device assign(Device device, String source, List<LocalPublication> shared)
      throws CaptureException {
    if (source.isEmpty()) {
      return device.withSource("", "");
    }
    Optional<String> shown =
        shared.stream()
            .filter(track -> hasSource(track, source))
            .findFirst()
            .flatMap(LocalPublication::handle);
    Optional<String> remembered = consent().flatMap(each -> each.remember(source, shown));
    if (remembered.isPresent()) {
      return device.withSource(source, remembered.get());
    }
    SourceInfo found = finder.describe(source);
    if (found.identity().isEmpty() && POSITIONAL_SCHEMES.contains(found.scheme())) {
      throw new CaptureException(
          "The source \"%s\" is not there, or could not be recognised later; \"casement sources\" lists the available ones."
              .formatted(source));
    }
    return device.withSource(source, found.stableId());
  }

  /**
   * Finds the stable id for a source that the first release stored by its plain id.
   *
   * @throws CaptureException if the plain id could mean more than one source
   */
  Device migrate(Device device) throws CaptureException {
    String scheme = SourceInfo.schemeOf(device.source());
    if (!POSITIONAL_SCHEMES.contains(scheme)) {
      return device.withSource(device.source(), device.source());
    }
    String kind = scheme.equals("region") ? "screen" : scheme;
    if (kind.equals("window")
        || finder.sources().stream().filter(source -> source.scheme().equals(kind)).count() > 1) {
      throw new CaptureException(
          "It was stored by its number alone, which may mean something else by now; choose it again, under Trusted Devices or with \"trust ID SOURCE\".");
    }
    return assign(device, device.source(), List.of());
  }

  /**
   * Returns whether an earlier release has stored the source, so that {@link #migrate} is due. That
   * includes a screen for which this desktop would still ask each time.
   */
  boolean needsMigration(Device device) throws CaptureException {
    return device.stableSource().isEmpty()
        || (consent().isPresent()
            && SourceInfo.schemeOf(device.source()).equals("screen")
            && finder.describe(device.source()).stableId().equals(device.stableSource()));
  }

  /** Returns whether a track shows the device's source already. */
  boolean shows(LocalPublication track, Device device) {
    String stable = device.stableSource();
    return hasSource(track, device.source())
        && consent()
            .filter(each -> each.isRemembered(stable))
            .map(each -> track.handle().filter(open -> each.isShownBy(stable, open)).isPresent())
            .orElse(true);
  }

  private Optional<CaptureConsent> consent() {
    return PlatformService.select(consents);
  }

  private static boolean hasSource(LocalPublication track, String source) {
    return track.source().equals(source)
        || (source.equals("screen") && track.source().equals("screen:0"));
  }
}
