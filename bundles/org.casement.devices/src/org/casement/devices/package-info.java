/** Devices that come in unasked, each with a source of its own. */
@NullMarked
package org.casement.devices;

import org.jspecify.annotations.NullMarked;
