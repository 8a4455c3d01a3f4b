import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";
import type { Destination, Dial, Wire, WireListener } from "./wire.ts";

const REFUSALS: Record<number, ServerRefusal> = { 1013: "full", 4404: "noRoom", 4429: "tooMany" };

let mqtt: Promise<Dial> | undefined;

/** Loads the MQTT client. It is larger than the rest of the viewer, so it is a separate script. */
export function loadMqtt(): Promise<Dial> {
  mqtt ??= new Promise<Dial>((resolve, reject) => {
    const script = document.createElement("script");
    script.src = "mqtt.js";
    script.onload = () => resolve(Reflect.get(globalThis, "casementMqtt").dial);
    script.onerror = () => {
      mqtt = undefined;
      reject(new Error("mqtt.js did not load"));
    };
    document.head.append(script);
  });
  return mqtt;
}

/**
 * Connects over a WebSocket or MQTT, as the route says. A route that the browser rejects, such as
 * ws: from an https page, gives a wire that closes at once.
 */
export const dial: Dial = (route, destination, listener) => {
  let wire: Wire | undefined;
  let wanted = true;
  (route.via.startsWith("mqtt:") ? loadMqtt() : Promise.resolve(dialSocket))
    .then((open) => {
      wire = wanted ? open(route, destination, listener) : undefined;
    })
    .catch(() => listener.closed());
  return {
    send: (frame) => wire?.send(frame),
    close() {
      wanted = false;
      wire?.close();
    },
  };
};

function dialSocket(
  { page, via }: SignalingRoute,
  destination: Destination,
  listener: WireListener,
): Wire {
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
