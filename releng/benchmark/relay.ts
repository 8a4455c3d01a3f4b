import { createHash } from "node:crypto";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { ADDRESS, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { mosquitto, selfSigned } from "../rig/servers.ts";
import { now } from "./counter.ts";
import { cpuMs, percentile, pssMegabytes } from "./meters.ts";
import type { AddResult } from "./scenarios.ts";

const GUESTS_PER_ROOM = 4;
const FRAME_BYTES = 200;
/**
 * A quiet guest and its host exchange a heartbeat every five seconds, and this is twice that rate.
 */
const PERIOD_MS = 2500;
const SECONDS = 20;

async function connect(port: number, route: string, headers = {}): Promise<WebSocket> {
  const socket = new WebSocket(`ws://${ADDRESS}:${port}/${route}`, { headers } as never);
  socket.binaryType = "arraybuffer";
  await once(socket, "open");
  return socket;
}

/**
 * Opens a host and its guests. Each frame ends with the time at which it was sent. The host answers
 * every frame, and `delays` collects the delays of both directions.
 */
async function openRoom(
  secret: string,
  [hostPort, guestPort]: [number, number],
  delays: number[],
): Promise<WebSocket[]> {
  const restamp = ({ data }: MessageEvent) => {
    const frame = Buffer.from(data);
    delays.push(now() - frame.readDoubleBE(frame.length - 8));
    frame.writeDoubleBE(now(), frame.length - 8);
    return frame;
  };
  const host = await connect(hostPort, "host", { "Casement-Room-Secret": secret });
  host.onmessage = (event) => event.data.byteLength > FRAME_BYTES && host.send(restamp(event));
  const room = createHash("sha256").update(secret).digest().subarray(0, 12).toString("base64url");
  // A relay answers the host's upgrade a moment before it has opened the room.
  await pause(50);
  const guests = await Promise.all(
    Array.from({ length: GUESTS_PER_ROOM }, () => connect(guestPort, `signal?room=${room}`)),
  );
  for (const guest of guests) {
    guest.onmessage = restamp;
  }
  return [host, ...guests];
}

/** Checks that a real host and browser still get an exact picture through the loaded relay. */
async function checkPicture([hostPort, guestPort]: [number, number]): Promise<void> {
  const page = codePage(640, 400, { seed: 1 });
  const display = await Display.open({ width: 640, height: 400 });
  const painter = await Painter.open(display, page);
  const host = await Product.share(
    ["--source", "screen", "--admit", "link", "--signaling", `ws://${ADDRESS}:${hostPort}`],
    display,
  );
  const browser = await chromium();
  const guest = await Guest.open(
    browser,
    `${host.link.replace(`:${hostPort}`, `:${guestPort}`)}&view=bare`,
  );
  await until("the exact picture", async () => identical(await guest.picture(), page));
  painter.close();
  await Promise.all([browser.close(), host.close()]);
  await display.close();
}

async function load(rooms: number, ports: [number, number], args: string[], others: number[] = []) {
  // All the rooms and their guests come from one address.
  const limits = ["--drain-seconds", "0", "--per-address", "10000"];
  const nodes = [...new Set(ports)].map(
    (port) =>
      new Product(["relay", "--json", "--port", String(port), ...limits, ...args], {
        env: process.env,
      }),
  );
  await Promise.all(nodes.map((node) => node.next("ready")));
  const pids = nodes.map(({ process }) => process.pid ?? 0);
  const delays: number[] = [];
  const sockets: WebSocket[][] = [];
  while (sockets.length < rooms) {
    sockets.push(
      ...(await Promise.all(
        Array.from({ length: 20 }, (_, i) =>
          openRoom(`secret ${sockets.length + i}`, ports, delays),
        ),
      )),
    );
  }
  const guests = sockets.flatMap((room) => room.slice(1));
  let sent = 0;
  const began = now();
  const talking = setInterval(() => {
    for (
      const frame = Buffer.alloc(FRAME_BYTES);
      sent < ((now() - began) / PERIOD_MS) * guests.length;
      sent++
    ) {
      frame.writeDoubleBE(now(), FRAME_BYTES - 8);
      guests[sent % guests.length]?.send(frame.subarray());
    }
  }, 5);
  await pause(5000);
  const before = { cpu: cpuMs(pids), others: cpuMs(others), frames: delays.length };
  await pause(SECONDS * 1000);
  const figures = {
    p99: percentile(delays.slice(before.frames), 0.99),
    cpu: (cpuMs(pids) - before.cpu) / SECONDS / 10,
    broker: (cpuMs(others) - before.others) / SECONDS / 10,
    memory: Math.max(...pids.map((pid) => pssMegabytes([pid]))),
  };
  await checkPicture(ports);
  clearInterval(talking);
  await until(
    () => `all ${2 * sent} frames, not ${delays.length}`,
    () => delays.length === 2 * sent,
  );
  await Promise.all(nodes.map((node) => node.close()));
  return figures;
}

export async function relay(addResult: AddResult): Promise<void> {
  addResult("casement.relay500", await load(100, [7430, 7430], []));
  addResult("casement.relay5000", await load(1000, [7430, 7430], []));
  const broker = await mosquitto({ relay: "bench" }, selfSigned(), false);
  addResult(
    "casement.cluster5000",
    await load(1000, [7431, 7432], ["--broker", `mqtt://relay:bench@${ADDRESS}`], [broker.pid]),
  );
  await broker.close();
}
