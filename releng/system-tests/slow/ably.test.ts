// Both of Ably's SDKs run here against the stand-in, in this file's closed network namespace.
import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createServer } from "node:tls";
import { dial } from "../../../bundles/org.casement.signaling.ably/web/module.js";
import { ABLY_KEY, startAbly } from "../../rig/ably.ts";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, run, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { Tinyproxy } from "../../rig/proxy.ts";
import { RoamingGuest } from "../../rig/roaming-guest.ts";
import { selfSigned } from "../../rig/servers.ts";
import {
  becomes,
  closeAfter,
  dataWithSettings,
  installFeature,
  joinRoom,
  refuses,
  share,
  visit,
  warns,
} from "../support.ts";

const [KEY_NAME, SECRET] = ABLY_KEY.split(":");
const KEYS = {
  [`app.listens:${SECRET}`]: { "*": ["subscribe"] },
  [`app.talks:${SECRET}`]: { "*": ["publish"] },
  [`app.elsewhere:${SECRET}`]: { "chat:*": ["*"] },
};
const ably = await startAbly(KEYS);
const display = await Display.open();
const { env } = display;
const page = codePage(640, 400, { seed: 0 });
const [painter, browser, data] = await Promise.all([
  Painter.open(display, page, "Editor"),
  chromium(),
  installFeature("ably", dataWithSettings(ably.settings)),
]);
after(() => {
  painter.close();
  return Promise.all([browser.close(), ably.close(), display.close()]);
});

const SOURCE = `window:${painter.window}`;
const viaOf = (link) => new URLSearchParams(new URL(link).hash.slice(1)).get("via");
const issuedOf = (link) => Number(viaOf(link).split(":").at(-1));

/** A client with no SDK. `answers` has the error code of each answer, or else its action. */
async function rawClient({ endpoint }, capability, seconds = 60, secret = SECRET) {
  const iat = Math.floor(Date.now() / 1000);
  const claims = { iat, exp: iat + seconds, "x-ably-capability": JSON.stringify(capability) };
  const text = [{ alg: "HS256", kid: KEY_NAME }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const signature = createHmac("sha256", secret).update(text).digest("base64url");
  const socket = new WebSocket(`${endpoint}/?access_token=${text}.${signature}`);
  const answers = [];
  socket.onmessage = (event) => {
    const { action, error } = JSON.parse(event.data);
    answers.push(error?.code ?? action);
  };
  await once(socket, "message");
  const publish = (channel, { count = 1, bytes = 1 } = {}) => {
    const messages = Array(count).fill({ data: "x".repeat(bytes) });
    socket.send(JSON.stringify({ action: 15, channel, msgSerial: 0, messages }));
  };
  return {
    answers,
    publish,
    attach: (channel) => socket.send(JSON.stringify({ action: 10, channel })),
  };
}

test("the stand-in enforces signatures, capabilities, expiry, size and rates", async (t) => {
  const own = closeAfter(t, await startAbly());
  const [ACK, CONNECTED, ATTACHED] = [1, 4, 11];
  assert.deepEqual((await rawClient(own, {}, 60, "wrong")).answers, [40101]);
  assert.deepEqual((await rawClient(own, {}, -1)).answers, [40142]);
  const client = await rawClient(own, { "a:up:*": ["publish"], "a:down:*": ["subscribe"] });
  client.attach("a:down:1");
  client.attach("b:down:1");
  client.publish("a:down:1");
  client.publish("a:up:1", { bytes: 64 * 1024 + 1 });
  client.publish("a:up:1", { bytes: 64 * 1024 });
  client.publish("a:up:2", { count: 50 });
  await until("the answers", () => client.answers.length >= 7);
  assert.deepEqual(client.answers, [CONNECTED, ATTACHED, 40160, 40160, 40009, ACK, 42911]);
  own.time = Date.now() / 1000 + 60;
  await until("the token to expire", () => client.answers.includes(40142));
  own.time = undefined;

  // Many connections, each within its own rate, can exceed a channel's and the account's.
  const many = await Promise.all(Array.from({ length: 12 }, () => rawClient(own, { "*": ["*"] })));
  for (const [limit, channelOf] of [
    ["channelRate", () => "shared"],
    ["accountRate", (i) => `own:${i}`],
  ]) {
    await until(limit, () => {
      for (const [i, each] of many.entries()) {
        each.publish(channelOf(i), { count: 25 });
      }
      return own.limits.violations.includes(limit);
    });
  }
});

test("fifty guests join at once within the limits, and all outlive their link's token", async (t) => {
  // The test decides when tokens expire, so that a slow machine is not late for it.
  ably.time = Date.now() / 1000;
  const location = "ably://?lifetime=38s";
  const host = await share(
    t,
    { env, data },
    SOURCE,
    "--signaling",
    location,
    "--admit=link",
    "--verbose",
  );
  const connectPorts = [Number(new URL(ably.endpoint).port)];
  const proxy = closeAfter(
    t,
    await Tinyproxy.start({ login: { user: "a", password: "b" }, connectPorts }),
  );
  const [viewer, workbench] = await Promise.all([
    visit(t, browser, `${host.link}&name=Ada`, "live"),
    joinRoom(t, { env: { ...env, all_proxy: proxy.url }, data }, host.link, "--verbose"),
  ]);
  await becomes(() => viewer.picture(), page);
  assert.match(proxy.requests.join(), /CONNECT/);

  const crowd = Array.from({ length: 50 }, (_, i) =>
    closeAfter(t, new RoamingGuest(dial, host.link, `Guest ${i}`)),
  );
  const all = (what, holds) =>
    until(
      () => `${what}: ${crowd.filter((each) => !holds(each)).map((each) => each.ending ?? "late")}`,
      () => crowd.every(holds),
    );
  await all("admission", (guest) => guest.isAdmitted);
  // Each sends as much as a browser's answer and candidates, and some more than fits one message.
  for (const [i, guest] of crowd.entries()) {
    for (const bytes of [3000, ...Array(12).fill(300), ...(i < 16 ? [35_000, 35_000] : [])]) {
      guest.send({ type: "padding", text: "x".repeat(bytes) });
    }
  }
  await all("acknowledgement", (guest) => guest.inFlight === 0);
  // Guests who know nothing of each other cannot spread their connecting, so they try again.
  const isOverLimit = (limit) => !/^new(Connection|Channel)Rate$/.test(limit);
  assert.deepEqual(ably.limits.violations.filter(isOverLimit), []);
  t.diagnostic(`Peaks: ${JSON.stringify(ably.limits.peaks)}`);

  const first = issuedOf(host.link);
  const renewed = await host.next("invitationChanged");
  assert.ok(issuedOf(renewed.link) >= first + 19);
  const isGuest = ({ channels }) => [...channels].some((name) => name.includes(":guest:"));
  await all("the move", (guest) => guest.via !== viaOf(host.link));
  await until("the old connections to close", () =>
    [...ably.clients].filter(isGuest).every(({ token }) => token.issued > first),
  );
  const hosts = [...ably.clients].filter((client) => !isGuest(client));
  ably.time = Math.min(...hosts.map(({ token }) => token.expires)) - 1;
  await until("the host to renew its own token", () => ably.counts.renewals > 0);
  ably.time = Math.max(ably.time, first + 38);
  host.type("pause\nsay still here");
  await Promise.all([viewer.reach("paused"), workbench.next("message", { text: "still here" })]);
  assert.deepEqual(
    [host.count("participantDisconnected"), ably.limits.violations.filter(isOverLimit)],
    [0, []],
  );

  for (const guest of crowd) {
    guest.close();
  }
  const late = new Product(["join", host.link], { env, data });
  await visit(t, browser, `${host.link}&name=Late`, "expired");
  await refuses(late, 1, /This link has expired/);
  await visit(t, browser, `${renewed.shortLink}&name=Short`, "waiting");
  host.type("quit");
  await viewer.reach("ended");
  assert.equal(await host.exitStatus(), 0);
  assert.deepEqual(viewer.errors, []);

  const log = run(["find", join(data, "logs"), "-type", "f", "-exec", "cat", "{}", "+"]);
  const signature = viaOf(host.link).split(":").at(-3);
  for (const secret of [SECRET, signature, "eyJ"]) {
    assert.ok(!`${log}${host.stderr}${workbench.stderr}`.includes(secret), secret);
  }
  assert.ok(!`${host.lines}${ably.traffic}`.includes(SECRET));
});

test("each fault has its own message, the room recovers, and removal leaves no thread", async (t) => {
  const own = closeAfter(t, await startAbly(KEYS));
  const launch = { env, data: dataWithSettings(own.settings) };
  cpSync(join(data, "plugins"), join(launch.data, "plugins"), { recursive: true });
  const doctor = new Product(["doctor", "--json", "--signaling", "ably"], launch);
  const host = await share(t, launch, SOURCE, "--admit=link");
  const viewer = await visit(t, browser, `${host.link}&name=Ada`, "live");
  await doctor.exitStatus();
  assert.match(doctor.lines.join(), /The ably backend accepts rooms, at [^ ]+\/\."/);

  const failsWith = async (location, cause) => {
    host.type(`signaling ${location}`);
    assert.match((await host.next("error", { code: "signalingUnavailable" })).message, cause);
  };
  await failsWith(own.location(`${ABLY_KEY}x`), /does not accept the API key/);
  for (const key of Object.keys(KEYS)) {
    await failsWith(own.location(key), /refuses Casement's channels/);
  }
  await failsWith(`ably://?endpoint=${own.endpoint.replace(/\d+$/, "9")}`, /is out of reach/);
  const { cert, key } = selfSigned();
  const untrusted = createServer({ cert: readFileSync(cert), key: readFileSync(key) }).listen(0);
  await once(closeAfter(t, untrusted), "listening");
  await failsWith(`ably://${ADDRESS}:${untrusted.address().port}`, /certificate is not trusted/);
  own.isQuotaSpent = true;
  await failsWith("ably", /has used up its quota/);
  own.isQuotaSpent = false;

  const guests = () => [...own.clients].filter(({ agent }) => agent.includes("ably-js"));
  host.type("signaling ably");
  const { link } = await host.next("signalingChanged", { backend: "ably" });
  await until("the guest to move", () => guests().length > 0);
  own.dropConnections();
  host.type("pause");
  await viewer.reach("paused");

  own.isQuotaSpent = true;
  host.type("resume");
  await warns(host, /has used up its quota/);
  await visit(t, browser, `${link}&name=Bob`, "quota");
  own.isQuotaSpent = false;
  await visit(t, browser, `${link.replace(/:43200:/, ":43201:")}&name=Eve`, "refused");
  await viewer.reach("live");

  const sdkThreads = () =>
    run(["jcmd", "-J-XX:TieredStopAtLevel=1", String(host.process.pid), "Thread.print"])
      .split("\n\n")
      .filter((stack) => /^"(casement-ably|Timer-)|io\.ably/.test(stack));
  assert.notDeepEqual(sdkThreads(), []);
  host.type("uninstall org.casement.ably.feature");
  await warns(host, /ably was removed/);
  await until(
    () => `the end of ${sdkThreads()} and ${own.clients.size} connections`,
    () => own.clients.size === 0 && sdkThreads().length === 0,
  );
  host.type("pause");
  await viewer.reach("paused");
  assert.ok(!`${host.lines}${host.stderr}`.includes(SECRET));
});
