import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { connect } from "node:net";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { LightGuest } from "../../rig/crowd.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, run, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { Site } from "../../rig/site.ts";
import { becomes, refuses } from "../support.ts";

const SIZE = { width: 320, height: 240 };
const [display, site] = [await Display.open(SIZE), await Site.open()];
const painter = await Painter.open(display, codePage(320, 240, { seed: 0 }));
const env = {
  ...display.env,
  CASEMENT_JAVA_OPTS:
    "-Xmx96m -XX:+ExitOnOutOfMemoryError -Dorg.slf4j.simpleLogger.log.org.casement=trace",
};
const host = await Product.share(["--source", "screen", "--address", ADDRESS], { env });
const { port, room, shortLink } = host.ready;
const browser = await chromium(site);
const ada = await Guest.open(browser, `${host.link}&name=Ada`);
await host.next("joinRequested");
host.type("admit g1");
await ada.reach("live");
after(async () => {
  painter.close();
  await Promise.all([browser.close(), host.close()]);
  await Promise.all([display.close(), site.close()]);
});

let pages = 0;

/** Ada, who comes from another address, still gets every pixel and was never cut off. */
async function undisturbed() {
  const page = codePage(320, 240, { seed: ++pages });
  await painter.show(page);
  await becomes(() => ada.picture(), page);
  assert.ok(
    !host.events.some((each) => each.participant === "g1" && /Disconnected/.test(each.event)),
  );
}

/** A bare WebSocket, which says what it is given once it is open. */
function dial(query, ...frames) {
  const socket = new WebSocket(`ws://${ADDRESS}:${port}/signal?${query}`);
  socket.binaryType = "arraybuffer";
  socket.onopen = () => frames.map((frame) => socket.send(frame));
  socket.onmessage = ({ data }) => {
    socket.answer ??= [...new Uint8Array(data).subarray(0, 3)];
  };
  socket.closing = once(socket, "close").then(([{ code }]) => code);
  return socket;
}

const tally = (values) =>
  Object.fromEntries([...Map.groupBy(values, String)].map(([key, all]) => [key, all.length]));

test("the web server gives the viewer under a strict policy, and nothing else", async () => {
  const ask = (path) => once(get({ host: ADDRESS, port, path }), "response");
  const [{ headers }] = await ask("/");
  assert.match(
    headers["content-security-policy"],
    /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
  );
  for (const path of [
    "/identity.json",
    "/../META-INF/MANIFEST.MF",
    "/%2e%2e/web/viewer.js",
    "/web/",
    "/metrics",
    "//viewer.js",
  ]) {
    assert.match(String((await ask(path))[0].statusCode), /40[04]/, path);
  }
});

test("one address gets 600 connections, and those that say nothing are hung up on", async () => {
  const mute = connect(port, ADDRESS).resume();
  const sockets = Array.from({ length: 620 }, () => dial(`room=${room}`));
  await Promise.race(sockets.map(({ closing }) => closing));
  await undisturbed();
  const [codes] = await Promise.all([
    Promise.all(sockets.map(({ closing }) => closing)),
    once(mute, "close"),
  ]);
  assert.deepEqual(tally(codes), { 1008: 600, 4429: 20 });
});

test("handshakes that are begun and left cannot keep another address out", async () => {
  const sockets = Array.from({ length: 220 }, () =>
    dial(`room=${room}`, Uint8Array.of(1, 2, ...randomBytes(32))),
  );
  await until("the answers", () => sockets.every(({ answer }) => answer));
  assert.deepEqual(tally(sockets.map(({ answer }) => answer[1])), { 3: 150, 6: 70 });
  const other = await Guest.open(browser, `${host.link}&name=Other`);
  await other.reach("waiting");
  await other.close();
  await host.next("joinClosed");
  await Promise.all(sockets.map((socket) => socket.close() ?? socket.closing));
});

test("what is too long, too deep or too much is refused or dropped", async (t) => {
  assert.equal(await dial(`room=${room}`, new Uint8Array(65_537)).closing, 1009);
  const guest = new LightGuest(host.link, "é".repeat(9000));
  t.after(() => guest.close());
  const { participant } = await host.next("joinRequested", { name: "é".repeat(80) });
  host.type(`admit ${participant}`);
  await until("admission", () => guest.last("admitted"));
  const track = `${participant}.t1`;
  guest.say("[".repeat(59_000));
  guest.say({ type: "publish", track, kind: "data", name: "chat" });
  guest.say({ type: "data", track, text: "x".repeat(4001) });
  await until("the refusal", () => guest.last("dropped"));

  const noise = Uint8Array.of(1, 5, ...randomBytes(60_000));
  await until(
    "the flood to have gone out",
    (() => {
      let left = 4000;
      return () => {
        for (; left > 0 && guest.socket.bufferedAmount < 8 << 20; left--) {
          guest.socket.send(noise);
        }
        return left === 0;
      };
    })(),
  );
  await undisturbed();
  host.type(`remove ${participant}`);
});

test("500 may wait, however much each says, and the next is told that the room is full", async (t) => {
  const crowd = [];
  t.after(() => crowd.map((guest) => guest.close()));
  const knock = `{"type":"join","padding":[${"[0],".repeat(5000)}0]}`;
  while (crowd.length < 500) {
    const row = Array.from({ length: 50 }, () => new LightGuest(host.link, undefined));
    crowd.push(...row);
    await until("a row's handshakes", () => row.every((guest) => guest.last("established")));
    row.map((guest) => guest.say(knock));
    await until("a row to wait", () => row.every((guest) => guest.last("waiting")));
  }
  const late = await Guest.open(browser, `${host.link}&name=Late`);
  await late.reach("full");
  await undisturbed();
});

test("after 20 wrong codes even the right one is refused, but not the full link or another address", async (t) => {
  const right = shortLink.slice(-6);
  const wrong = `code=${right === "000000" ? "111111" : "000000"}`;
  const codes = [];
  while (codes.at(-1) !== 4429 && codes.length < 30) {
    codes.push(await dial(wrong).closing);
  }
  assert.ok(codes.length > 20 && codes.at(-1) === 4429, String(codes));
  // A guess is forgiven every six seconds, so a slow machine may need a second try.
  await until("the right code to be refused", async () => {
    await dial(wrong).closing;
    const guesser = new Product(["join", shortLink], { env: display.env });
    t.after(() => guesser.close());
    await until("an outcome", () => guesser.stderr || guesser.lines.length > 0);
    return /wrong codes have come from this network/.test(guesser.stderr);
  });
  const byLink = new LightGuest(host.link, "Link");
  t.after(() => byLink.close());
  await until("the knock", () => byLink.last("waiting"));
  await (await Guest.open(browser, `${shortLink}#name=Other`)).reach("waiting");
});

test("the relay's service command starts, and a relay bounds one address's TCP connections", async (t) => {
  const unit = readFileSync(new URL("../../deploy/casement-relay.service", import.meta.url), "utf8");
  const words = /^ExecStart=\S+ (.*) --data \S+$/m.exec(unit)[1].split(" ");
  const service = new Product([...words, "--json"], { env });
  const relay = new Product(["relay", "--json", "--port", "7431", "--per-address", "1"], { env });
  t.after(() => Promise.all([service.close(), relay.close()]));
  await Promise.all([service.next("ready"), relay.next("ready")]);
  const sockets = Array.from({ length: 20 }, () => connect(7431, ADDRESS).resume());
  await until("12 to be closed", () => sockets.filter(({ closed }) => closed).length === 12);
  sockets.map((socket) => socket.destroy());
  await until("a place", async () => (await fetch(`http://${ADDRESS}:7431/health`)).ok);
  assert.equal(relay.stderr, "");
});

test("no secret is in a log, at any level", async () => {
  const words = [
    "share",
    "--source",
    "screen",
    "--ice",
    `turn:${ADDRESS}`,
    "--turn-secret",
    "s3cr3t",
  ];
  const failed = new Product([...words, "--signaling", `ws://s3cr3t@${ADDRESS}:9`], {
    env: display.env,
  });
  await refuses(failed, 1, /^(?!.*s3cr3t)/);
  const secrets = [
    "s3cr3t",
    /secret=([\w-]+)/.exec(host.link)[1],
    JSON.parse(readFileSync(`${host.data}/identity.json`, "utf8")).privateKey,
  ];
  const logs = run(["find", host.data, failed.data, "-name", "*.log", "-exec", "cat", "{}", "+"]);
  assert.doesNotMatch(host.stderr + logs, new RegExp(secrets.join("|")));
  assert.doesNotMatch(host.stderr + logs, /Exception|^(WARN|ERROR)/m);
});
