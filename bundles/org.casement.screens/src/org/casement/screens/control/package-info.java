/** What remote control does alike on every desktop. It touches none of them. */
@NullMarked
package org.casement.screens.control;

import org.jspecify.annotations.NullMarked;
