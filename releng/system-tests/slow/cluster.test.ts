import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { joinRoom, refuses, share, startRelay, visit } from "../support.ts";

const display = await Display.open({ width: 320, height: 240 });
const { env } = display;
const broker = await mosquitto({ relay: "s3cr3t" }, selfSigned());
const browser = await chromium();
after(() => Promise.all([browser.close(), broker.close(), display.close()]));

const BROKER = `mqtt://relay:s3cr3t@${ADDRESS}`;
const TOKEN = { headers: { Authorization: "Bearer t0ken" } };

function startNodes(t, ...ports) {
  return Promise.all(
    ports.map(async (port) => {
      const node = await startRelay(
        t,
        display,
        "--port",
        String(port),
        "--token",
        "t0ken",
        "--broker",
        BROKER,
      );
      const metric = async (name) =>
        Number(
          new RegExp(`^casement_relay_${name} (.*)`, "m").exec(
            await (await fetch(`http://${ADDRESS}:${port}/metrics`, TOKEN)).text(),
          )[1],
        );
      return Object.assign(node, { metric });
    }),
  );
}

/** Opens the link on this node, whichever node it names. */
function visitOn(t, link, node, state = "live") {
  const name = `${link.includes("#") ? "&" : "#"}name=Ada`;
  return visit(t, browser, link.replace(/:\d+\//, `:${node.port}/`) + name, state);
}

function openSocket(t, node, route, headers = {}) {
  const opened = new WebSocket(`ws://${ADDRESS}:${node.port}/${route}`, {
    headers: { ...TOKEN.headers, ...headers },
  });
  const received = [];
  opened.binaryType = "arraybuffer";
  opened.onmessage = ({ data }) => received.push(Buffer.from(data));
  opened.onclose = ({ code }) => received.push(code);
  t.after(() => opened.close());
  return until(
    "the socket",
    () => opened.readyState === WebSocket.OPEN && Object.assign(opened, { received }),
  );
}

test("host and guests meet on different nodes, and outlive a killed node, a drained one and the broker", async (t) => {
  const all = await startNodes(t, 7431, 7432, 7433, 7434);
  const relays = all.map(({ port }) => `ws://t0ken@${ADDRESS}:${port}`).join();
  const host = await share(t, display, "screen", "--admit=link", "--signaling", relays);
  const home = all.find(({ port }) => port === host.ready.port);
  const [second, ...rest] = all.filter((node) => node !== home);
  const [near, far] = [await visitOn(t, host.link, home), await visitOn(t, host.link, second)];
  const javaGuest = await joinRoom(t, display, host.link);
  await visitOn(t, host.ready.shortLink, second, "waiting");
  await visitOn(t, host.link.replace(/room=[^&]*/, "room=other"), second, "noRoom");
  assert.deepEqual(
    [
      await home.metric("rooms"),
      await second.metric("rooms"),
      await second.metric("broker_connected"),
    ],
    [1, 0, 1],
  );
  assert.ok((await home.metric("frames_total")) > 10);
  assert.equal((await fetch(`http://${ADDRESS}:${home.port}/metrics`)).status, 401);
  const allReceive = async (text) => {
    host.type(`say ${text}`);
    await Promise.all([
      near.reads("#log", text),
      far.reads("#log", text),
      javaGuest.next("message", { text }),
    ]);
  };
  await allReceive("at first");

  await broker.close();
  await until(
    "the loss of the broker",
    async () => (await second.metric("broker_connected")) === 0,
  );
  await broker.start();
  await allReceive("after the broker");
  home.process.kill("SIGKILL");
  await allReceive("after the kill");
  const { link } = await host.next("invitationChanged");
  await until("the nodes to have their broker", async () =>
    (await Promise.all([second, ...rest].map((node) => node.metric("broker_connected")))).every(
      Boolean,
    ),
  );
  await visitOn(t, link, rest[0]);
  assert.deepEqual(await Promise.all([second.terminate(), rest[0].terminate()]), [0, 0]);
  await allReceive("after the drain");
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
  assert.doesNotMatch(all.map(({ stderr, lines }) => stderr + lines).join(), /s3cr3t|Exception/);
});

test("codes and lobbies hold across nodes, and a node that stops sends its clients away", async (t) => {
  const [one, other] = await startNodes(t, 7441, 7442);
  const [first, rival] = [
    await openSocket(t, one, "host", { "Casement-Room-Secret": "a" }),
    await openSocket(t, other, "host", { "Casement-Room-Secret": "b" }),
  ];
  const advertise = Uint8Array.of(3, 6, ...Buffer.from("123456"), 0);
  const reachesFirst = async (text) => {
    (await openSocket(t, other, "signal?code=123456")).send(Buffer.from(text));
    await until(text, () => first.received.some((message) => String(message).endsWith(text)));
  };
  first.send(advertise);
  await reachesFirst("before");
  rival.send(advertise);
  await until("the code to be refused", () => rival.received.some((message) => message[0] === 4));
  await reachesFirst("after");

  const [here, there] = [
    await openSocket(t, one, "lobby?id=team"),
    await openSocket(t, other, "lobby?id=team"),
  ];
  await until("a lobby message", () => there.received.length > 0 || here.send(Buffer.from("card")));
  assert.deepEqual([String(there.received[0]), here.received], ["card", []]);

  // RelayServerTest covers the pace of draining, and what /health says meanwhile.
  const guests = await Promise.all(
    Array.from({ length: 3 }, () => openSocket(t, other, "signal?code=123456")),
  );
  // A client's socket opens before the node counts it, so wait until each has reached the host.
  for (const [i, guest] of guests.entries()) {
    guest.send(Buffer.from(`guest ${i}`));
    await until(`guest ${i}`, () => first.received.some((m) => String(m).endsWith(`guest ${i}`)));
  }
  other.process.kill("SIGTERM");
  assert.equal(await other.exitStatus(), 0);
  await until("all to be told", () => guests.every(({ received }) => received.includes(1012)));
});

test("a relay whose broker cannot be used says why", async () => {
  for (const [location, cause] of [
    [`mqtt://relay:wrong@${ADDRESS}`, /does not accept the log-in/],
    [`mqtt://${ADDRESS}:9`, /cannot be reached/],
    ["broker", /write it as mqtt/],
  ]) {
    await refuses(new Product(["relay", "--port", "0", "--broker", location], { env }), 1, cause);
  }
});
