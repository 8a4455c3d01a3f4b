/**
 * The API for extending the workbench's SWT user interface.
 *
 * <p>A plug-in registers a {@link org.casement.view.View} to add a tab, a {@link
 * org.casement.view.Badge} to add a small control beside each participant, or an {@link
 * org.casement.view.Overlay} to draw and take input on shared pictures. All are called on the UI
 * thread, and must not block it.
 */
@NullMarked
package org.casement.view;

import org.jspecify.annotations.NullMarked;
