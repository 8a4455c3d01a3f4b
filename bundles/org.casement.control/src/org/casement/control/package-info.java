/**
 * Remote control: lets one guest at a time use the presenter's mouse and keyboard inside a shared
 * picture.
 *
 * <p>On a guest's workbench, {@code ControlOverlay} sends input as signals. On the presenter's
 * side, {@code ControlSession} handles requests and grants, and passes the input that {@code
 * InputPolicy} allows to the platform's {@code InputInjector}.
 */
@NullMarked
package org.casement.control;

import org.jspecify.annotations.NullMarked;
