import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import { BrowserModules, schemeOf } from "./browser-modules.ts";
import { guardedWire } from "./guarded-wire.ts";
import { openFrame, ownRealm } from "./realms.ts";
import type { Destination, Refusal, Route, Wire, WireListener } from "./wire.ts";

const REFUSALS: Record<number, Refusal> = { 1013: "full", 4404: "noRoom", 4429: "tooMany" };

export const modules = new BrowserModules(ownRealm, openFrame);

/**
 * Connects over a WebSocket, or with the module that the route's scheme selects. A route that the
 * browser rejects, such as ws: from an https page, gives a wire that closes at once.
 */
export function dial(
  route: Route,
  destination: Destination,
  listener: WireListener & { closed(refusal?: ServerRefusal): void },
): Wire {
  const scheme = schemeOf(route.via);
  const found = scheme ? modules.find(scheme) : Promise.resolve(dialSocket);
  return guardedWire(found, route, destination, listener);
}

function dialSocket({ page, via }: Route, destination: Destination, listener: WireListener): Wire {
  const url = new URL(via || "signal", page);
  url.protocol = url.protocol.replace("http", "ws");
  for (const [key, value] of Object.entries(destination)) {
    url.searchParams.set(key, value);
  }
  const socket = new WebSocket(url);
  socket.binaryType = "arraybuffer";
  socket.onopen = () => listener.opened();
  socket.onmessage = ({ data }) => listener.received(new Uint8Array(data));
  socket.onclose = ({ code }) => listener.closed(REFUSALS[code]);
  return {
    send(frame) {
      if (socket.readyState === WebSocket.OPEN) {
        socket.send(frame.slice());
      }
    },
    close: () => socket.close(),
  };
}
