/**
 * Starts the workbench and connects its pieces. Each package uses only those before it in this
 * list: text, state, layout, widgets, capture, extensions, preferences, dialogs, parts, bar,
 * handlers, window. {@code Application.e4xmi} declares the window, menus and keys, and names the
 * classes behind them.
 */
@NullMarked
package org.casement.workbench;

import org.jspecify.annotations.NullMarked;
