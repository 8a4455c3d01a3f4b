/**
 * Starts the product on Windows, as the shell script does elsewhere. It runs on the class path
 * before Equinox does, so it can use no other bundle of ours.
 */
@NullMarked
package org.casement.launcher;

import org.jspecify.annotations.NullMarked;
