/** What the providers of screens, regions and windows have in common, with no native code. */
@NullMarked
package org.casement.screens;

import org.jspecify.annotations.NullMarked;
