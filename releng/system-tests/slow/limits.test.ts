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
import { admit, becomes, closeAfter, lightGuest, refuses, visit } from "../support.ts";

const SIZE = { width: 320, height: 240 };
const [display, site] = [await Display.open(SIZE), await Site.open()];
const painter = await Painter.open(display, codePage(320, 240, { seed: 0 }));
const env = {
  ...display.env,
  CASEMENT_JAVA_OPTS: "-Xmx96m -XX:+ExitOnOutOfMemoryError",
};
const host = await Product.share(["--source", "screen", "--address", ADDRESS, "--verbose"], {
  env,
});
const { port, room, shortLink } = host.ready;
const browser = await chromium(site);
const ada = await Guest.open(browser, `${host.link}&name=Ada`);
await admit(host);
await ada.reach("live");
after(async () => {
  painter.close();
  await Promise.all([browser.close(), host.close()]);
  await Promise.all([display.close(), site.close()]);
});

let pages = 0;

/** Checks that Ada, who has another address, still gets every pixel and was never disconnected. */
async function assertUndisturbed() {
  const page = codePage(320, 240, { seed: ++pages });
  await painter.show(page);
  await becomes(() => ada.picture(), page);
  assert.ok(
    !host.events.some((each) => each.participant === "g1" && /Disconnected/.test(each.event)),
  );
}

/** Opens a plain WebSocket that sends these frames. `answer` is the start of the first reply. */
function openSocket(query, ...frames) {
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

// GuestSocketTest and LimitedConnectorTest cover the timeouts for clients that send nothing.
test("one address gets 600 connections", async () => {
  const sockets = Array.from({ length: 620 }, () => openSocket(`room=${room}`));
  await Promise.race(sockets.map(({ closing }) => closing));
  await assertUndisturbed();
  await until(
    "all to be accepted or refused",
    () =>
      sockets.every(({ readyState }) => readyState !== WebSocket.CONNECTING) &&
      sockets.filter(({ readyState }) => readyState === WebSocket.CLOSED).length >= 20,
  );
  const codes = await Promise.all(sockets.map((socket) => socket.close() ?? socket.closing));
  assert.equal(tally(codes)[4429], 20);
});

test("abandoned handshakes cannot keep another address out", async () => {
  const [WELCOME, REFUSAL] = [3, 6];
  const hello = () => Uint8Array.of(1, 2, ...randomBytes(32));
  const sockets = Array.from({ length: 220 }, () => openSocket(`room=${room}`, hello()));
  await until("the answers", () => sockets.every(({ answer }) => answer));
  assert.deepEqual(tally(sockets.map(({ answer }) => answer[1])), {
    [WELCOME]: 150,
    [REFUSAL]: 70,
  });
  const other = await Guest.open(browser, `${host.link}&name=Other`);
  await other.reach("waiting");
  await other.close();
  await host.next("joinClosed");
  await Promise.all(sockets.map((socket) => socket.close() ?? socket.closing));
  // The room learns of the closes a little later, and until then this address is refused.
  await until("this address to be welcome again", async () => {
    const socket = openSocket(`room=${room}`, hello());
    const answer = await until("an answer", () => socket.answer);
    socket.close();
    return answer[1] === WELCOME;
  });
});

test("what is too long, too deep or too much is refused or dropped", async (t) => {
  assert.equal(await openSocket(`room=${room}`, new Uint8Array(65_537)).closing, 1009);
  const guest = lightGuest(t, host.link, "é".repeat(9000));
  const { participant } = await admit(host, { name: "é".repeat(80) });
  await until("admission", () => guest.last("admitted"));
  const track = `${participant}.t1`;
  guest.send("[".repeat(59_000));
  guest.send({ type: "publish", track, kind: "data", name: "chat" });
  guest.send({ type: "data", track, text: "x".repeat(4001) });
  await until("the refusal", () => guest.last("dropped"));

  const noise = Uint8Array.of(1, 5, ...randomBytes(60_000));
  let left = 4000;
  await until("the flood to have gone out", () => {
    for (; left > 0 && guest.socket.bufferedAmount < 8 << 20; left--) {
      guest.socket.send(noise);
    }
    return left === 0;
  });
  await assertUndisturbed();
  host.type(`remove ${participant}`);
});

test("500 may wait, however much each sends, and the next is told that the room is full", async (t) => {
  const crowd = [];
  t.after(() => crowd.map((guest) => guest.close()));
  const request = `{"type":"join","padding":[${"[0],".repeat(5000)}0]}`;
  while (crowd.length < 500) {
    const batch = Array.from({ length: 50 }, () => new LightGuest(host.link, undefined));
    crowd.push(...batch);
    await until("a batch's handshakes", () => batch.every((guest) => guest.last("established")));
    batch.map((guest) => guest.send(request));
    await until("a batch to wait", () => batch.every((guest) => guest.last("waiting")));
  }
  await visit(t, browser, `${host.link}&name=Late`, "full");
  await assertUndisturbed();

  // Later tests need places in the queue.
  const closedBefore = host.count("joinClosed");
  crowd.map((guest) => guest.close());
  await until("the queue to empty", () => host.count("joinClosed") >= closedBefore + 500);
});

test("after 20 wrong codes even the right one is refused, but not the full link or another address", async (t) => {
  const right = shortLink.slice(-6);
  const wrong = `code=${right === "000000" ? "111111" : "000000"}`;
  const codes = [];
  while (codes.at(-1) !== 4429 && codes.length < 30) {
    codes.push(await openSocket(wrong).closing);
  }
  assert.ok(codes.length > 20 && codes.at(-1) === 4429, String(codes));
  // The host allows one more guess every six seconds. Wrong guesses go on while `join` starts, to
  // use those up, but `join` may still happen to come just as one is due.
  await until("the right code to be refused", async () => {
    const guesser = closeAfter(t, new Product(["join", shortLink], display));
    await until("an outcome", async () => {
      await openSocket(wrong).closing;
      return guesser.stderr.endsWith("\n") || guesser.lines.length > 0;
    });
    return /wrong codes have come from this network/.test(guesser.stderr);
  });
  const byLink = lightGuest(t, host.link, "Link");
  await until("the join request", () => byLink.last("waiting"));
  await visit(t, browser, `${shortLink}#name=Other`, "waiting");
});

test("the relay's service command starts, and a relay bounds one address's TCP connections", async (t) => {
  const unit = readFileSync(
    new URL("../../deploy/casement-relay.service", import.meta.url),
    "utf8",
  );
  const args = /^ExecStart=\S+ (.*) --data \S+$/m
    .exec(unit)[1]
    .replace("$CASEMENT_RELAY_OPTIONS", /CASEMENT_RELAY_OPTIONS=(.*)"/.exec(unit)[1])
    .split(" ");
  const service = new Product([...args, "--json"], { env });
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
  const args = [
    "share",
    "--source",
    "screen",
    "--ice",
    `turn:${ADDRESS}`,
    "--turn-secret",
    "s3cr3t",
  ];
  const failed = new Product([...args, "--signaling", `ws://s3cr3t@${ADDRESS}:9`], {
    env: display.env,
  });
  await refuses(failed, 1, /^(?!.*s3cr3t)/);
  const secrets = [
    "s3cr3t",
    /secret=([\w-]+)/.exec(host.link)[1],
    JSON.parse(readFileSync(`${host.data}/identity.json`, "utf8")).privateKey,
  ];
  const logs = run(["find", host.data, failed.data, "-name", "*.log", "-exec", "cat", "{}", "+"]);
  assert.notEqual(logs, "");
  assert.doesNotMatch(host.stderr + logs, new RegExp(secrets.join("|")));
  assert.doesNotMatch(host.stderr + logs, /Exception|^(WARN|ERROR)/m);
});
