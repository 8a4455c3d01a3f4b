/**
 * The API for adding commands, buttons and status indicators to a room, in the workbench and on the
 * command line alike.
 *
 * <p>A plug-in registers a {@link org.casement.tool.Tool}, which opens one session for each room.
 * The session's context is a {@link org.casement.tool.Desk}. On the host, the desk also gives a
 * {@link org.casement.tool.Door}, the admission control for trusted devices, each of which has a
 * credential called a {@link org.casement.tool.Pass}. The {@link org.casement.tool.Store} service
 * keeps a plug-in's files.
 */
@NullMarked
package org.casement.tool;

import org.jspecify.annotations.NullMarked;
