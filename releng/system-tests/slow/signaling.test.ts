import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { FAULTS, Site } from "../../rig/site.ts";
import {
  admit,
  becomes,
  dataWithSettings,
  installFeature,
  joinRoom,
  refuses,
  share,
  visit,
} from "../support.ts";

const display = await Display.open();
const { env } = display;
const painter = await Painter.open(display, codePage(640, 400, { seed: 0 }), "Editor");
const browser = await chromium();
const certificate = selfSigned();
const KEY = ["app.key", "s3cr3t/+@key"];
const TOKEN = "app.t0ken";
const broker = await mosquitto({ [KEY[0]]: KEY[1], guest: "visit" }, certificate);
/** The relay that all tests share. It keeps its port when a test restarts it. */
const relay = {
  async start() {
    this.product = new Product(["relay", "--json", "--port", "7430"], { env });
    await this.product.next("ready");
  },
  close() {
    return this.product.close();
  },
};
await relay.start();
const data = await installFeature("mqtt");
after(() => {
  painter.close();
  return Promise.all([browser.close(), broker.close(), relay.close(), display.close()]);
});

const SOURCE = `window:${painter.window}`;
const BACKENDS = {
  lan: "lan",
  relay: `ws://${ADDRESS}:7430`,
  mqtt: `mqtt://${KEY.join(":")}@${ADDRESS}?guest-login=guest:visit`,
};

const asAda = (link) => `${link}${link.includes("#") ? "&" : "#"}name=Ada`;

/** A data folder with the MQTT plug-in, for a test that changes what is in it. */
function ownData(settings = {}) {
  const own = dataWithSettings(settings);
  cpSync(join(data, "plugins"), join(own, "plugins"), { recursive: true });
  return own;
}

let pages = 0;
async function seesChanges(guest) {
  const page = codePage(640, 400, { seed: ++pages });
  await painter.show(page);
  await becomes(() => guest.picture(), page);
}

/** A pause reaches the guest through signaling, so it shows that signaling works. */
async function checkSignaling(host, guest) {
  host.type("pause");
  await guest.reach("paused");
  host.type("resume");
  await guest.reach("live");
}

for (const [name, location] of Object.entries(BACKENDS)) {
  describe(`the contract, on ${name}`, () => {
    test("guests come by link and by code, and are admitted, denied, removed and told of the end", async (t) => {
      const host = await share(t, { env, data }, SOURCE, "--signaling", location);
      const first = await visit(t, browser, asAda(host.link), "waiting");
      await admit(host);
      await seesChanges(first);
      const second = await visit(t, browser, asAda(host.ready.shortLink), "waiting");
      const request = await host.next("joinRequested");
      assert.equal((await second.text("#digits")).replace(/\D/g, ""), request.digits);
      host.type(`admit ${request.participant}`);
      await seesChanges(second);
      const third = await visit(t, browser, asAda(host.link), "waiting");
      host.type(
        `deny ${(await host.next("joinRequested")).participant}\nremove ${request.participant}`,
      );
      await Promise.all([third.reach("denied"), second.reach("removed")]);
      host.type("quit");
      await first.reach("ended");
      assert.equal(await host.exitStatus(), 0);
      assert.deepEqual([host.stderr, first.errors], ["", []]);
    });

    test("a Java guest joins, and gets the exact picture", async (t) => {
      const host = await share(t, { env, data }, SOURCE, "--signaling", location, "--admit=link");
      const page = codePage(640, 400, { seed: ++pages });
      await painter.show(page);
      const guest = await joinRoom(t, { env, data }, host.link);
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
      const [one, other] = [
        await share(t, { env, data }, SOURCE, "--signaling", location, "--admit=link"),
        await share(t, { env, data }, SOURCE, "--signaling", location),
      ];
      const guest = await visit(t, browser, asAda(one.link), "live");
      one.type("renew");
      const renewed = await one.next("invitationChanged");
      await visit(t, browser, asAda(one.link), "invalid");
      await visit(t, browser, asAda(renewed.shortLink), "waiting");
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
  const host = await share(t, { env, data }, SOURCE, "--signaling", "lan", "--admit=link");
  const guest = await visit(t, browser, asAda(host.link), "live");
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
    await visit(t, browser, asAda(link), "live");
    await seesChanges(guest);
  }
  assert.deepEqual(
    (await guest.page.evaluate(() => states)).filter((state) => state !== "live"),
    [],
  );
  await relay.close();
  t.after(() => relay.start());
  await checkSignaling(host, guest);
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
});

test("a backend that cannot be used changes nothing, and no credentials are repeated", async (t) => {
  const host = await share(t, { env, data }, SOURCE, "--signaling", BACKENDS.mqtt, "--admit=link");
  const guest = await visit(t, browser, asAda(host.link), "live");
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
  await checkSignaling(host, guest);
  await visit(t, browser, asAda(host.link), "live");
  assert.ok(!host.events.some(({ event }) => event === "signalingChanged"));
  assert.doesNotMatch(`${host.lines}${host.stderr}`, /s3cr3t|app\.key/);
});

test("over TLS, MQTT keeps to what hosted brokers take", async (t) => {
  broker.log = "";
  const location = `${BACKENDS.mqtt.replace("mqtt", "mqtts")}&websocket=ws://${ADDRESS}:9001&trust=${certificate.cert}`;
  const host = await share(t, { env, data }, SOURCE, "--signaling", location, "--admit=link");
  await seesChanges(await visit(t, browser, asAda(host.link), "live"));
  const all = (pattern) => [...broker.log.matchAll(pattern)].map((found) => found.slice(1));
  const [CONNECTION, PUBLICATION] = [
    /New client connected .* \(p(\d), c\d, k(\d+)/g,
    /Received PUBLISH .*\(d0, (q\d, r\d).*\((\d+) bytes/g,
  ];
  // The log comes through a pipe, and may lag behind the picture.
  await until("the broker's log", () => all(CONNECTION).length >= 2 && all(PUBLICATION).length > 5);
  const connections = all(CONNECTION);
  assert.equal(connections.length, 2);
  // Mosquitto calls MQTT 3.1.1 "p2".
  assert.ok(
    connections.every(
      ([version, keepAlive]) => version === "2" && keepAlive >= 15 && keepAlive <= 60,
    ),
  );
  const publications = all(PUBLICATION);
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
  const data = ownData({ "org.casement.signaling.mqtt": { login: TOKEN } });
  const host = new Product(["share", "--source", SOURCE, "--signaling", `mqtt://${ADDRESS}`], {
    env,
    data,
  });
  await refuses(host, 1, /does not accept the log-in/);
  assert.doesNotMatch(host.stderr, /t0ken/);
});

for (const [name, server] of Object.entries({ relay, mqtt: broker })) {
  test(`the host says when the ${name} server is gone, and comes back with it`, async (t) => {
    const host = await share(
      t,
      { env, data },
      SOURCE,
      "--signaling",
      BACKENDS[name],
      "--admit=link",
    );
    const watching = await visit(t, browser, asAda(host.link), "live");
    await server.close();
    await host.next("warning", { code: "signalingLost" });
    await watching.reads("#banner", "The picture goes on");
    await seesChanges(watching);
    await server.start();
    await checkSignaling(host, watching);
    await visit(t, browser, `${host.link}&view=bare`, "live");
    assert.equal(await watching.page.evaluate(() => casement.room.localParticipant.id), "g1");
  });
}

test("on MQTT, which has no tunnel, blocked UDP gets a named error at both ends", async (t) => {
  const site = await Site.open();
  t.after(() => site.close());
  site.impair(FAULTS.udp);
  const host = await share(t, { env, data }, SOURCE, "--signaling", BACKENDS.mqtt, "--admit=link");
  const guest = new Product(["join", host.link], { env, data, command: productIn(site.enter) });
  assert.match((await host.next("warning", { code: "connectionFailed" })).message, /blocking UDP/);
  assert.equal(await guest.exitStatus(), 1);
  assert.match(guest.stderr, /blocking UDP/);
});

test("removing the backend in use moves the room and its guests to lan", async (t) => {
  const data = ownData();
  const host = await share(t, { env, data }, SOURCE, "--signaling", BACKENDS.mqtt, "--admit=link");
  const guest = await visit(t, browser, asAda(host.link), "live");
  host.type("uninstall org.casement.mqtt.feature");
  await host.next("warning", { code: "signalingFallback" });
  await host.next("pluginRemoved");
  await checkSignaling(host, guest);
  await visit(
    t,
    browser,
    asAda((await host.next("signalingChanged", { backend: "lan" })).link),
    "live",
  );
});
