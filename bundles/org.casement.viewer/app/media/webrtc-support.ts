import type { Send } from "../protocol/guest-messages.ts";
import type { ConnectionSetup } from "../protocol/model.ts";

let isAvailable: boolean | undefined;

/** A setting or an extension may have removed RTCPeerConnection, or made it throw. */
export function hasWebRtc(): boolean {
  if (isAvailable === undefined) {
    try {
      // Until it is negotiated, a connection opens no socket.
      isAvailable = Boolean(new RTCPeerConnection());
    } catch {
      isAvailable = false;
    }
  }
  return isAvailable;
}

/**
 * Opens a WebRTC connection, or tells the hub that it has failed. The hub then goes on to the
 * tunnel at once, even if it is too old to know that this browser has no WebRTC.
 */
export function tryWebRtc<T>(line: number, send: Send, open: () => T): T | undefined {
  try {
    return open();
  } catch {
    send({ type: "broken", line, reason: "The browser does not allow a WebRTC connection." });
    return undefined;
  }
}

export function configurationOf({ ice = {} }: Pick<ConnectionSetup, "ice">): RTCConfiguration {
  return {
    iceServers: ice.urls
      ? [{ urls: ice.urls.split(" "), username: ice.user, credential: ice.password }]
      : [],
    iceTransportPolicy: ice.relayOnly ? "relay" : "all",
  };
}
