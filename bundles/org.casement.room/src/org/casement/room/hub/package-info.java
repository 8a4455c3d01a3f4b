/**
 * The host's authority over participants and publications, which every participant sends its
 * messages to.
 */
@NullMarked
package org.casement.room.hub;

import org.jspecify.annotations.NullMarked;
