import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { FAULTS, Site } from "../../rig/site.ts";
import { becomes, refuses } from "../support.ts";

const display = await Display.open();
const { env } = display;
const painter = await Painter.open(display, codePage(640, 400, { seed: 0 }), "Editor");
const browser = await chromium();
const certificate = selfSigned();
const KEY = ["app.key", "s3cr3t/+@key"];
const TOKEN = "app.t0ken";
const broker = await mosquitto({ [KEY[0]]: KEY[1], guest: "visit" }, certificate);
const startRelay = async () => {
  const started = new Product(["relay", "--json", "--port", "7430"], { env });
  await started.next("ready");
  return started;
};
let relay = await startRelay();
const data = temporaryFolder();
const MQTT_FEATURE = "org.casement.mqtt.feature";
assert.equal(
  await new Product(["plugins", "install", `${REPOSITORY}#${MQTT_FEATURE}`], {
    env,
    data,
  }).exitStatus(),
  0,
);
after(() => {
  painter.close();
  return Promise.all([browser.close(), broker.close(), relay.close(), display.close()]);
});

const SOURCE = ["--source", `window:${painter.window}`];
const BACKENDS = {
  lan: "lan",
  relay: `ws://${ADDRESS}:7430`,
  mqtt: `mqtt://${KEY.join(":")}@${ADDRESS}?guest-login=guest:visit`,
};

async function share(t, location, ...words) {
  const host = await Product.share([...SOURCE, "--signaling", location, ...words], { env, data });
  t.after(() => host.close());
  return host;
}

async function visit(t, link, state = "live") {
  const guest = await Guest.open(browser, `${link}${link.includes("#") ? "&" : "#"}name=Ada`);
  t.after(() => guest.close());
  await guest.reach(state);
  return guest;
}

let pages = 0;
async function seesChanges(guest) {
  const page = codePage(640, 400, { seed: ++pages });
  await painter.show(page);
  await becomes(() => guest.picture(), page);
}

/** Pausing is told through signaling, so this shows that the channel works. */
async function hearsFrom(host, guest) {
  host.type("pause");
  await guest.reach("paused");
  host.type("resume");
  await guest.reach("live");
}

for (const [name, location] of Object.entries(BACKENDS)) {
  describe(`the contract, on ${name}`, () => {
    test("guests come by link and by code, and are admitted, denied, removed and told of the end", async (t) => {
      const host = await share(t, location);
      const first = await visit(t, host.link, "waiting");
      host.type(`admit ${(await host.next("joinRequested")).participant}`);
      await seesChanges(first);
      const second = await visit(t, host.ready.shortLink, "waiting");
      const request = await host.next("joinRequested");
      assert.equal((await second.text("#digits")).replace(/\D/g, ""), request.digits);
      host.type(`admit ${request.participant}`);
      await seesChanges(second);
      const third = await visit(t, host.link, "waiting");
      host.type(
        `deny ${(await host.next("joinRequested")).participant}\nremove ${request.participant}`,
      );
      await Promise.all([third.reach("denied"), second.reach("removed")]);
      host.type("quit");
      await first.reach("ended");
      assert.equal(await host.exitStatus(), 0);
      assert.deepEqual([host.stderr, first.errors], ["", []]);
    });

    test("a workbench joins, and gets the exact picture", async (t) => {
      const host = await share(t, location, "--admit", "link");
      const page = codePage(640, 400, { seed: ++pages });
      await painter.show(page);
      const guest = await Product.join(host.link, [], { env, data });
      t.after(() => guest.close());
      await guest.next("trackSubscribed");
      host.type(`signaling ${BACKENDS[name === "lan" ? "mqtt" : "lan"]}`);
      await becomes(() => guest.snapshot("host.t1"), page);
      await host.next("signalingChanged");
      host.type("say moved");
      await guest.next("message", { text: "moved" });
      host.type("quit");
      assert.equal(await guest.exitStatus(), 0, guest.stderr);
    });

    test("rooms stay apart, a renewed link is void, and a guest that leaves is noticed", async (t) => {
      const [one, other] = [await share(t, location, "--admit", "link"), await share(t, location)];
      const guest = await visit(t, one.link);
      one.type("renew");
      const renewed = await one.next("invitationChanged");
      await visit(t, one.link, "invalid");
      await visit(t, renewed.shortLink, "waiting");
      await guest.page.goto("about:blank");
      await one.next("participantDisconnected", { reason: "left" });
      assert.deepEqual(
        other.events.filter(({ participant = "host" }) => participant !== "host"),
        [],
      );
    });
  });
}

test("guests move from backend to backend while the picture runs", async (t) => {
  const host = await share(t, "lan", "--admit", "link");
  const guest = await visit(t, host.link);
  await guest.page.evaluate(() => {
    window.states = [];
    new MutationObserver(() => states.push(document.body.dataset.state)).observe(document.body, {
      attributeFilter: ["data-state"],
    });
  });
  for (const backend of ["relay", "mqtt", "relay", "lan", "mqtt"]) {
    host.type(`signaling ${BACKENDS[backend]}`);
    const { link } = await host.next("signalingChanged", { backend });
    await seesChanges(guest);
    await visit(t, link);
    await seesChanges(guest);
  }
  assert.deepEqual(
    (await guest.page.evaluate(() => states)).filter((state) => state !== "live"),
    [],
  );
  await relay.close();
  await hearsFrom(host, guest);
  relay = await startRelay();
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
});

test("a backend that cannot be used changes nothing, and no credentials are repeated", async (t) => {
  const host = await share(t, BACKENDS.mqtt, "--admit", "link");
  const guest = await visit(t, host.link);
  for (const [location, cause] of [
    [`ws://s3cr3t@${ADDRESS}:7999`, /cannot be reached/],
    [`mqtt://a:s3cr3t@${ADDRESS}:7999`, /cannot be reached/],
    [`mqtt://${KEY[0]}:s3cr3t@${ADDRESS}`, /does not accept the log-in/],
    [`mqtt://${ADDRESS}`, /needs a log-in/],
    [`mqtts://${KEY.join(":")}@${ADDRESS}`, /not trusted/],
    [`mqtt://${KEY.join(":")}@${ADDRESS}?guest-login=${KEY.join(":")}`, /must not have the host's/],
    ["gopher://s3cr3t@x", /"gopher" is installed/],
  ]) {
    host.type(`signaling ${location}`);
    assert.match((await host.next("error", { code: "signalingUnavailable" })).message, cause);
  }
  await hearsFrom(host, guest);
  await visit(t, host.link);
  assert.ok(!host.events.some(({ event }) => event === "signalingChanged"));
  assert.doesNotMatch(`${host.lines}${host.stderr}`, /s3cr3t|app\.key/);
});

test("over TLS, MQTT keeps to what Ably's adapter takes", async (t) => {
  broker.log = "";
  const location = `${BACKENDS.mqtt.replace("mqtt", "mqtts")}&websocket=ws://${ADDRESS}:9001&trust=${certificate.cert}`;
  await seesChanges(await visit(t, (await share(t, location, "--admit", "link")).link));
  const all = (pattern) => [...broker.log.matchAll(pattern)].map((found) => found.slice(1));
  const connections = all(/New client connected .* \(p(\d), c\d, k(\d+)/g);
  assert.equal(connections.length, 2);
  // Mosquitto calls MQTT 3.1.1 "p2".
  assert.ok(
    connections.every(
      ([version, keepAlive]) => version === "2" && keepAlive >= 15 && keepAlive <= 60,
    ),
  );
  const publications = all(/Received PUBLISH .*\(d0, (q\d, r\d).*\((\d+) bytes/g);
  assert.ok(
    publications.length > 5 &&
      publications.every(([flags, bytes]) => flags === "q0, r0" && bytes < 65_536),
  );
  assert.deepEqual(
    [
      ...new Set(
        all(/\t(\S+) \(QoS (\d)\)/g).map(([topic, qos]) => `${/[#+]/.test(topic)} ${qos}`),
      ),
    ],
    ["false 0"],
  );
  assert.doesNotMatch(broker.log, /Will message specified/);
});

test("a token in the settings is the user name", async () => {
  broker.log = "";
  writeFileSync(
    join(data, "settings.json"),
    JSON.stringify({ "org.casement.signaling.mqtt": { login: TOKEN } }),
  );
  const host = new Product(["share", ...SOURCE, "--signaling", `mqtt://${ADDRESS}`], { env, data });
  await refuses(host, 1, /does not accept the log-in/);
  assert.doesNotMatch(host.stderr, /t0ken/);
  writeFileSync(join(data, "settings.json"), "{}");
});

for (const [name, stop, restart] of [
  [
    "relay",
    () => relay.close(),
    async () => {
      relay = await startRelay();
    },
  ],
  ["mqtt", () => broker.close(), () => broker.start()],
]) {
  test(`the host says when the ${name} server is gone, and comes back with it`, async (t) => {
    const host = await share(t, BACKENDS[name], "--admit", "link");
    const watching = await visit(t, host.link);
    await stop();
    await host.next("warning", { code: "signalingLost" });
    await watching.reads("#banner", "The picture goes on");
    await seesChanges(watching);
    await restart();
    await hearsFrom(host, watching);
    await until("a guest to get in", async () => {
      const guest = await Guest.open(browser, `${host.link}&view=bare`);
      t.after(() => guest.close());
      const state = () => guest.page.evaluate(() => document.body.dataset.state);
      await until(
        "an outcome",
        async () => !["connecting", "loading", undefined].includes(await state()),
      );
      return host.events.some(
        ({ event, participant }) => event === "participantConnected" && participant !== "g1",
      );
    });
    assert.equal(await watching.page.evaluate(() => casement.room.localParticipant.id), "g1");
  });
}

test("on MQTT, which has no tunnel, blocked UDP gets a named error at both ends", async (t) => {
  const site = await Site.open();
  t.after(() => site.close());
  site.impair(FAULTS.udp);
  const host = await share(t, BACKENDS.mqtt, "--admit", "link");
  const guest = new Product(["join", host.link], { env, data, command: productIn(site.enter) });
  assert.match((await host.next("warning", { code: "connectionFailed" })).message, /blocking UDP/);
  assert.equal(await guest.exitStatus(), 1);
  assert.match(guest.stderr, /blocking UDP/);
});

test("removing the backend in use moves the room and its guests to lan", async (t) => {
  const host = await share(t, BACKENDS.mqtt, "--admit", "link");
  const guest = await visit(t, host.link);
  host.type(`uninstall ${MQTT_FEATURE}`);
  await host.next("warning", { code: "signalingFallback" });
  await host.next("pluginRemoved");
  await hearsFrom(host, guest);
  await visit(t, (await host.next("signalingChanged", { backend: "lan" })).link);
});
