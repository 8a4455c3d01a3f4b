/**
 * Trusted devices, which join the host's rooms without a join request. Each can have a source that
 * is shown to it alone.
 *
 * <p>{@code Devices} stores the list. In each hosted room, a {@code DevicesSession} applies it, and
 * {@code DevicesView} edits it in the workbench.
 */
@NullMarked
package org.casement.devices;

import org.jspecify.annotations.NullMarked;
