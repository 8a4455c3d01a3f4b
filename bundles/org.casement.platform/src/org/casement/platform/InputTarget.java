package org.casement.platform;

import java.util.Optional;
import org.casement.capture.Place;

/**
 * The shared picture into which a guest's input goes.
 *
 * @param place see {@link org.casement.capture.Capture#place}
 * @param handle see {@link org.casement.capture.Capture#handle}
 */
public record InputTarget(Optional<Place> place, Optional<String> handle) {}
