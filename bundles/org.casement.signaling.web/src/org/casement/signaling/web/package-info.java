/**
 * The web server that the LAN backend and the relay share. It serves the viewer, connects guests'
 * WebSockets to rooms, and limits what one address may use.
 */
@NullMarked
package org.casement.signaling.web;

import org.jspecify.annotations.NullMarked;
