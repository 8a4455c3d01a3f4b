/** Lets one guest at a time use the mouse and keyboard inside a shared picture. */
@NullMarked
package org.casement.control;

import org.jspecify.annotations.NullMarked;
