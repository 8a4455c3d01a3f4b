/** What the LAN backend and the relay have in common: serving the viewer and its WebSocket. */
@NullMarked
package org.casement.signaling.web;

import org.jspecify.annotations.NullMarked;
