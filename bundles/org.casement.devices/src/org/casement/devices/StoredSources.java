package org.casement.devices;

import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;

/**
 * Makes sure that a device is shown the source that the host chose, and no other that has its id.
 */
record StoredSources(SourceFinder finder) {
  /** Ids of these kinds name a place in a list or on the desktop. */
  private static final Set<String> PLACES = Set.of("screen", "region", "window", "camera");

  /** The device with what this id stands for now. */
  Device choose(Device device, String source) throws CaptureException {
    if (source.isEmpty()) {
      return device.showing("", "");
    }
    SourceInfo found = finder.describe(source);
    if (found.identity().isEmpty() && PLACES.contains(found.scheme())) {
      throw new CaptureException(
          "The source \"%s\" is not there, or could not be recognised later; \"casement sources\" lists those there are."
              .formatted(source));
    }
    return device.showing(source, found.stableId());
  }

  /**
   * For a source that was stored by its id alone. That is taken at its word only where there is
   * nothing else that it could mean.
   */
  Device adopt(Device device) throws CaptureException {
    String scheme = SourceInfo.schemeOf(device.source());
    if (!PLACES.contains(scheme)) {
      return device.showing(device.source(), device.source());
    }
    String kind = scheme.equals("region") ? "screen" : scheme;
    if (kind.equals("window")
        || finder.sources().stream().filter(source -> source.scheme().equals(kind)).count() > 1) {
      throw new CaptureException(
          "It was stored by its number alone, which may mean something else by now; choose it again, under Trusted Devices or with \"trust ID SOURCE\".");
    }
    return choose(device, device.source());
  }
}
