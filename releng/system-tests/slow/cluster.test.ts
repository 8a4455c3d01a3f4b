import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { refuses } from "../support.ts";

const display = await Display.open({ width: 320, height: 240 });
const { env } = display;
const broker = await mosquitto({ relay: "s3cr3t" }, selfSigned());
const browser = await chromium();
after(() => Promise.all([browser.close(), broker.close(), display.close()]));

const BROKER = `mqtt://relay:s3cr3t@${ADDRESS}`;
const TOKEN = { headers: { Authorization: "Bearer t0ken" } };

function nodes(t, ...ports) {
  return Promise.all(
    ports.map(async (port) => {
      const node = new Product(
        ["relay", "--json", "--port", String(port), "--token", "t0ken", "--broker", BROKER],
        { env },
      );
      t.after(() => node.close());
      await node.next("ready");
      const metric = async (name) =>
        Number(
          new RegExp(`^casement_relay_${name} (.*)`, "m").exec(
            await (await fetch(`http://${ADDRESS}:${port}/metrics`, TOKEN)).text(),
          )[1],
        );
      return Object.assign(node, { port, metric });
    }),
  );
}

async function visit(t, link, node, state = "live") {
  const guest = await Guest.open(
    browser,
    `${link.replace(/:\d+\//, `:${node.port}/`)}${link.includes("#") ? "&" : "#"}name=Ada`,
  );
  t.after(() => guest.close());
  await guest.reach(state);
  return guest;
}

function socket(t, node, route, headers = {}) {
  const opened = new WebSocket(`ws://${ADDRESS}:${node.port}/${route}`, {
    headers: { ...TOKEN.headers, ...headers },
  });
  const heard = [];
  opened.binaryType = "arraybuffer";
  opened.onmessage = ({ data }) => heard.push(Buffer.from(data));
  opened.onclose = ({ code }) => heard.push(code);
  t.after(() => opened.close());
  return until(
    "the socket",
    () => opened.readyState === WebSocket.OPEN && Object.assign(opened, { heard }),
  );
}

test("host and guests meet on different nodes, and outlive a killed node, a drained one and the broker", async (t) => {
  const all = await nodes(t, 7431, 7432, 7433, 7434);
  const host = await Product.share(
    [
      "--source",
      "screen",
      "--admit",
      "link",
      "--signaling",
      all.map(({ port }) => `ws://t0ken@${ADDRESS}:${port}`).join(),
    ],
    display,
  );
  t.after(() => host.close());
  const home = all.find(({ port }) => port === host.ready.port);
  const [second, ...rest] = all.filter((node) => node !== home);
  const [near, far] = [await visit(t, host.link, home), await visit(t, host.link, second)];
  const bench = await Product.join(host.link, [], { env });
  t.after(() => bench.close());
  await visit(t, host.ready.shortLink, second, "waiting");
  await visit(t, host.link.replace(/room=[^&]*/, "room=other"), second, "noRoom");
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
  const allHear = async (text) => {
    host.type(`say ${text}`);
    await Promise.all([
      near.reads("#log", text),
      far.reads("#log", text),
      bench.next("message", { text }),
    ]);
  };
  await allHear("at first");

  await broker.close();
  await until(
    "the loss of the broker",
    async () => (await second.metric("broker_connected")) === 0,
  );
  await broker.start();
  await allHear("after the broker");
  home.process.kill("SIGKILL");
  await allHear("after the kill");
  const { link } = await host.next("invitationChanged");
  await until("the nodes to have their broker", async () =>
    (await Promise.all([second, ...rest].map((node) => node.metric("broker_connected")))).every(
      Boolean,
    ),
  );
  await visit(t, link, rest[0]);
  await Promise.all([second.close(), rest[0].close()]);
  assert.equal(await second.exitStatus(), 0);
  await allHear("after the drain");
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
  assert.doesNotMatch(all.map(({ stderr, lines }) => stderr + lines).join(), /s3cr3t|Exception/);
});

test("codes and lobbies hold across nodes, and a node drains a few clients at a time", async (t) => {
  const [one, other] = await nodes(t, 7441, 7442);
  const [first, rival] = [
    await socket(t, one, "host", { "Casement-Room-Secret": "a" }),
    await socket(t, other, "host", { "Casement-Room-Secret": "b" }),
  ];
  const advertise = Uint8Array.of(3, 6, ...Buffer.from("123456"), 0);
  const reachesFirst = async (text) => {
    (await socket(t, other, "signal?code=123456")).send(Buffer.from(text));
    await until(text, () => first.heard.some((message) => String(message).endsWith(text)));
  };
  first.send(advertise);
  await reachesFirst("before");
  rival.send(advertise);
  await until("the code to be refused", () => rival.heard.some((message) => message[0] === 4));
  await reachesFirst("after");

  const [here, there] = [
    await socket(t, one, "lobby?id=team"),
    await socket(t, other, "lobby?id=team"),
  ];
  await until("a card", () => there.heard.length > 0 || here.send(Buffer.from("card")));
  assert.deepEqual([String(there.heard[0]), here.heard], ["card", []]);

  const guests = await Promise.all(
    Array.from({ length: 150 }, () => socket(t, other, "signal?code=123456")),
  );
  other.process.kill("SIGTERM");
  await until(
    "the health to say so",
    async () => (await (await fetch(`http://${ADDRESS}:7442/health`)).json()).status === "draining",
  );
  assert.ok(guests.some(({ heard }) => heard.length === 0));
  assert.equal(await other.exitStatus(), 0);
  await until("all to be told", () => guests.every(({ heard }) => heard.includes(1012)));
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
