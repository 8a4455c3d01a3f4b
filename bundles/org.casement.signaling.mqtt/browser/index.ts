import { bytesToHex, concatBytes, randomBytes } from "@noble/hashes/utils.js";
import mqtt from "mqtt";
import { pack, unpack } from "../../org.casement.viewer/app/signaling/batches.ts";
import type { Dial } from "../../org.casement.viewer/app/signaling/wire.ts";

// The library calls Array.prototype.at, which the oldest supported browsers lack.
if (!("at" in Array.prototype)) {
  Object.defineProperty(Array.prototype, "at", {
    value(this: unknown[], index: number) {
      return this[index < 0 ? this.length + index : index];
    },
  });
}

const ROOT = "casement/1";
/** At this pace, ten guests who join at once send at most 50 messages a second on a topic. */
const PUBLISH_INTERVAL_MS = 200;

/**
 * Connects through an MQTT broker's WebSocket. After its first success, it reconnects by itself.
 */
export const dial: Dial = ({ via }, destination, listener) => {
  const url = new URL(via.slice("mqtt:".length));
  const id = randomBytes(12);
  const topic = "room" in destination ? `room/${destination.room}` : `code/${destination.code}`;
  const client = mqtt.connect(`${url.protocol}//${url.host}${url.pathname}`, {
    protocolVersion: 4,
    clientId: `guest${bytesToHex(randomBytes(9))}`,
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    keepalive: 60,
    resubscribe: false,
    queueQoSZero: false,
    // The default timer is a worker made from a blob, which the Content Security Policy forbids.
    timerVariant: "native",
  });
  const queue: Uint8Array[] = [];
  let pacing: ReturnType<typeof setTimeout> | undefined;
  let subscribed = false;

  const flush = () => {
    pacing = undefined;
    if (queue.length > 0) {
      client.publish(`${ROOT}/${topic}`, concatBytes(id, pack(queue)) as Buffer);
      pacing = setTimeout(flush, PUBLISH_INTERVAL_MS);
    }
  };
  const failUnlessSubscribed = () => {
    if (!subscribed) {
      client.end(true);
      listener.closed();
    }
  };

  client.on("connect", () =>
    client.subscribe(`${ROOT}/guest/${bytesToHex(id)}`, { qos: 0 }, (error) => {
      if (error) {
        failUnlessSubscribed();
      } else {
        subscribed = true;
        listener.opened();
      }
    }),
  );
  client.on("message", (_, batch) => {
    for (const frame of unpack(new Uint8Array(batch))) {
      listener.received(frame);
    }
  });
  client.on("error", failUnlessSubscribed);
  client.on("close", failUnlessSubscribed);
  return {
    send(frame) {
      if (subscribed && client.connected) {
        queue.push(frame);
        pacing ??= setTimeout(flush);
      }
    },
    close() {
      clearTimeout(pacing);
      flush();
      client.end();
    },
  };
};
