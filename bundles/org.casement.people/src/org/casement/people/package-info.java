/**
 * Presence and calls between workbenches.
 *
 * <p>{@link org.casement.people.People} is the service that the workbench uses. For the LAN and for
 * a team's lobby, a {@code Presence} keeps a {@code CallEndpoint} open and announces it through a
 * {@code Discovery}; what others announce goes into the {@code Directory}. A call is a {@code
 * CallChannel} to such an endpoint, driven by the {@code CallStateMachine}, and ends with both
 * people in a room.
 *
 * <p>State belongs to one executor, which comments here call the people thread.
 */
@NullMarked
package org.casement.people;

import org.jspecify.annotations.NullMarked;
