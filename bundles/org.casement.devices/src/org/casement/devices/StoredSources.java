package org.casement.devices;

import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;

/**
 * Resolves a device's source to a stable id, so that the device sees the source that the host
 * chose, and never another that later gets the same id.
 */
record StoredSources(SourceFinder finder) {
  /** The schemes whose ids are an index or a position, and so may name something else later. */
  private static final Set<String> POSITIONAL_SCHEMES =
      Set.of("screen", "region", "window", "camera");

  /**
   * Returns the device with the source that this id names at present. An empty id removes its
   * source.
   *
   * @throws CaptureException if the source is missing, or could not be recognised later
   */
  Device assign(Device device, String source) throws CaptureException {
    if (source.isEmpty()) {
      return device.withSource("", "");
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
    return assign(device, device.source());
  }
}
