/**
 * The API for sources of pictures and audio, such as screens, windows, cameras and microphones.
 *
 * <p>To add a kind of source, register a {@link org.casement.capture.CaptureProvider}. It lists its
 * sources as {@link org.casement.capture.SourceInfo}, and opens one as a {@link
 * org.casement.capture.Capture}, from which Casement pulls {@link org.casement.capture.Frame}s.
 *
 * <p>A plug-in can also register {@link org.casement.capture.Sound} to replace the audio devices,
 * {@link org.casement.capture.Mask} to black out parts of every picture, and {@link
 * org.casement.capture.Secrets} to have parts of the screen hidden from guests.
 */
@NullMarked
package org.casement.capture;

import org.jspecify.annotations.NullMarked;
