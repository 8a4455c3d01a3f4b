/**
 * Remote control: lets one guest at a time use the presenter's mouse and keyboard inside a shared
 * picture.
 *
 * <p>On a guest's workbench, {@code ControlLayer} asks for control, and {@code GuestGrant} sends
 * input and the clipboard as signals. On the presenter's side, {@code ControlSession} handles
 * requests and grants. {@code ActiveControl} passes the input that {@code InputPolicy} and {@code
 * PresenterClipboard} allow to the platform's {@code InputInjector}.
 */
@NullMarked
package org.casement.control;

import org.jspecify.annotations.NullMarked;
