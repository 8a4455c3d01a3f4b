import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { ADDRESS, until } from "../../rig/processes.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { startRelay } from "../support.ts";

const [FRAME, GONE, ADVERTISE, TAKEN] = [1, 2, 3, 4];
const env = {
  ...process.env,
  CASEMENT_JAVA_OPTS: "-Xmx96m -XX:+ExitOnOutOfMemoryError",
};

const envelope = (type, subject, body = Buffer.alloc(0)) =>
  Buffer.concat([
    Uint8Array.of(type, subject.length),
    Buffer.from(subject),
    Uint8Array.of(0),
    body,
  ]);
const roomOf = (secret) =>
  createHash("sha256").update(secret).digest().subarray(0, 12).toString("base64url");

/**
 * Starts a relay with a small heap. It trusts X-Forwarded-For, so a client can claim any address.
 */
async function startSmallRelay(t, ...args) {
  const product = await startRelay(t, { env }, "--behind-proxy", "--drain-seconds=0", ...args);
  const { port } = product;
  const headersOf = (from, secret) => ({ "X-Forwarded-For": from, "Casement-Room-Secret": secret });

  /** Opens a WebSocket that records what it receives. Returns undefined if it is refused. */
  const connect = async (route, from, secret = "-") => {
    const socket = new WebSocket(`ws://${ADDRESS}:${port}/${route}`, {
      headers: headersOf(from, secret),
    });
    Object.assign(socket, { binaryType: "arraybuffer", received: [] });
    socket.onmessage = ({ data }) => socket.received.push(Buffer.from(data));
    t.after(() => socket.close());
    return (await Promise.race([once(socket, "open"), once(socket, "close")]).catch(() => {})) &&
      socket.readyState === WebSocket.OPEN
      ? socket
      : undefined;
  };

  /** Opens a WebSocket as a raw stream, and reads nothing from it. */
  const connectStalled = async (route, from, secret = "-") => {
    const upgrade = {
      Connection: "Upgrade",
      Upgrade: "websocket",
      "Sec-WebSocket-Version": "13",
      "Sec-WebSocket-Key": randomBytes(16).toString("base64"),
    };
    const headers = { ...upgrade, ...headersOf(from, secret) };
    const [, stream] = await once(
      request({ host: ADDRESS, port, path: `/${route}`, headers }).end(),
      "upgrade",
    );
    t.after(() => stream.destroy());
    return stream.pause().on("error", () => {});
  };
  const rooms = (count) =>
    until(`${count} rooms`, async () =>
      (await (await fetch(`http://${ADDRESS}:${port}/metrics`)).text()).includes(
        `casement_relay_rooms ${count}\n`,
      ),
    );
  return { product, connect, connectStalled, rooms };
}

async function flood(socket, message, megabytes) {
  let left = (megabytes << 20) / message.length;
  await until("the flood to have gone out", () => {
    for (; left > 0 && socket.bufferedAmount < 4 << 20; left--) {
      socket.send(message);
    }
    return socket.readyState !== WebSocket.OPEN || (left <= 0 && socket.bufferedAmount === 0);
  });
}

test("one address gets 100 rooms and 600 places in lobbies, and another still gets its own", async (t) => {
  const { connect, rooms } = await startSmallRelay(t);
  const hosts = [];
  for (let i = 0; i < 110; i++) {
    hosts.push(await connect("host", "192.0.2.1", `room ${i}`));
  }
  await rooms(100);
  assert.ok(await connect("host", "192.0.2.2", "another"));
  hosts[0].close();
  await until("the freed place", () => connect("host", "192.0.2.1", "later"));

  const members = [];
  for (let i = 0; i < 610; i++) {
    members.push(await connect(`lobby?id=${i}`, "192.0.2.1"));
  }
  await until(
    "ten to be closed",
    () => members.filter((each) => each?.readyState === WebSocket.OPEN).length === 600,
  );
});

test("a host that is flooded still learns that a guest is gone and that its code is taken", async (t) => {
  const { connect, connectStalled, rooms } = await startSmallRelay(t);
  (await connect("host", "192.0.2.2", "other")).send(envelope(ADVERTISE, "123456"));
  const host = await connectStalled("host", "192.0.2.1", "slow");
  await rooms(2);
  const guest = await connect(`signal?room=${roomOf("slow")}`, "192.0.2.3");
  await flood(guest, Buffer.alloc(20_000, 0xee), 30);
  guest.close();
  await until("the guest to go", () => guest.readyState === WebSocket.CLOSED);
  const claim = envelope(ADVERTISE, "123456");
  host.write(Buffer.concat([Uint8Array.of(0x82, 0x80 | claim.length, 0, 0, 0, 0), claim]));
  const chunks = [];
  host.on("data", (chunk) => chunks.push(chunk)).resume();
  await until("both messages", () => {
    const all = Buffer.concat(chunks);
    return [envelope(GONE, "w1"), envelope(TAKEN, "123456")].every((each) => all.includes(each));
  });
});

test("hosts and guests that read nothing do not fill a small heap, or disturb a room that does", async (t) => {
  const { product, connect, connectStalled, rooms } = await startSmallRelay(t);
  const host = await connect("host", "192.0.2.2", "honest");
  await rooms(1);
  const guest = await connect(`signal?room=${roomOf("honest")}`, "192.0.2.2");
  const noise = Buffer.alloc(60_000);
  /** Waits for the frame that `send` causes, and returns the relay's name for its sender. */
  const receiveFrom = async (send) => {
    const frames = () => host.received.filter(([type]) => type === FRAME);
    const before = frames().length;
    send();
    const frame = await until("the frame", () => frames()[before]);
    return frame.subarray(2, 2 + frame[1]).toString();
  };
  const exchange = async () => {
    const before = guest.received.length;
    host.send(envelope(FRAME, await receiveFrom(() => guest.send(noise)), noise));
    await until("the answer", () => guest.received.length > before);
  };
  await exchange();
  for (let i = 0; i < 8; i++) {
    await connectStalled("host", "192.0.2.1", `stalled ${i}`);
    for (let flooders = 0; flooders < 3; flooders++) {
      const flooder = await connect(`signal?room=${roomOf(`stalled ${i}`)}`, "192.0.2.1");
      await (flooder && flood(flooder, noise, 10));
    }
    const stalled = await connectStalled(`signal?room=${roomOf("honest")}`, "192.0.2.1");
    const name = await receiveFrom(() => stalled.write(Uint8Array.of(0x82, 0x81, 0, 0, 0, 0, 7)));
    await flood(host, envelope(FRAME, name, noise), 20);
    await exchange();
  }
  assert.equal(product.process.exitCode, null);
  assert.equal(product.stderr, "");
});

test("a broker that reads nothing does not fill a small heap, and a host still learns who is gone", async (t) => {
  const broker = await mosquitto({ relay: "s3cr3t" }, selfSigned(), false);
  t.after(() => broker.kill());
  const [near, far] = await Promise.all(
    [1, 2].map(() => startSmallRelay(t, "--broker", `mqtt://relay:s3cr3t@${ADDRESS}`)),
  );
  const host = await near.connect("host", "192.0.2.1", "room");
  const received = (kind, last) =>
    host.received.find((message) => message[0] === kind && message.at(-1) === last);
  /** A guest on the other node, once the host has received its number. */
  const connectGuest = (number) =>
    until(`guest ${number}`, async () => {
      const guest = await far.connect(`signal?room=${roomOf("room")}`, "192.0.2.2");
      guest.send(Uint8Array.of(number));
      await until(
        "an answer",
        () => received(FRAME, number) ?? guest.readyState !== WebSocket.OPEN,
      );
      return received(FRAME, number) && guest;
    });
  const flooder = await connectGuest(1);
  const first = received(FRAME, 1);
  const gone = envelope(GONE, first.subarray(2, 2 + first[1]).toString());

  process.kill(broker.pid, "SIGSTOP");
  await flood(flooder, Buffer.alloc(60_000), 200);
  flooder.close();
  await until("the guest to go", () => flooder.readyState === WebSocket.CLOSED);
  process.kill(broker.pid, "SIGCONT");
  assert.equal(far.product.process.exitCode, null);
  await until("the host to learn of it", () =>
    host.received.some((message) => message.equals(gone)),
  );
  await connectGuest(2);
});
