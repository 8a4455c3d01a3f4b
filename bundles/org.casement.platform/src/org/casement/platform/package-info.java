/**
 * The API for what differs between desktops, besides capture. A platform is a set of these OSGi
 * services, each of them optional:
 *
 * <ul>
 *   <li>{@link org.casement.platform.InputProvider}, for remote control
 *   <li>{@link org.casement.platform.WindowSystem}, with which masks follow windows
 *   <li>{@link org.casement.platform.OverlayProvider}, to draw marks and banners on the desktop
 *   <li>{@link org.casement.platform.VirtualMonitors}, for a second screen
 *   <li>{@link org.casement.platform.IdleInhibitor}, to keep the display awake
 *   <li>{@link org.casement.platform.SystemAudio}, to record what the computer plays
 *   <li>{@link org.casement.platform.CaptureConsent}, so that a stored source opens with no
 *       question
 * </ul>
 *
 * <p>Positions are in physical pixels, and windows have the ids of {@link
 * org.casement.capture.Place}.
 */
@NullMarked
package org.casement.platform;

import org.jspecify.annotations.NullMarked;
