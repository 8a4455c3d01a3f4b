import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { photograph } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { JANUS_KEYS, janus } from "../../rig/servers.ts";
import { FAULTS, Site } from "../../rig/site.ts";
import {
  becomes,
  installFeature,
  joinRoom,
  lightGuest,
  refuses,
  resembles,
  saveScreenshot,
  share,
  visit,
} from "../support.ts";

const [WIDTH, HEIGHT] = [640, 400];
const display = await Display.open({ width: WIDTH, height: HEIGHT });
const { env } = display;
display.run("xdotool", "mousemove", String(WIDTH), String(HEIGHT));
const painter = await Painter.open(display, photograph(WIDTH, HEIGHT, 0));
const site = await Site.open();
const server = await janus();
const browser = await chromium({
  enter: site.enter,
  flags: [
    "--ignore-certificate-errors",
    "--use-fake-device-for-media-stream",
    "--use-fake-ui-for-media-stream",
    "--autoplay-policy=no-user-gesture-required",
  ],
});
const data = await installFeature("janus");
const FEATURE = "org.casement.janus.feature";
after(() => {
  painter.close();
  return Promise.all([browser, display, site, server].map((part) => part.close()));
});

const JANUS_WITHOUT_KEYS = `janus:ws://${ADDRESS}:8188`;
const JANUS = `${JANUS_WITHOUT_KEYS}?api-secret=${JANUS_KEYS.api}&admin-key=${JANUS_KEYS.admin}`;

const ARGS = ["--admit=link", "--address", ADDRESS, "--network-quality=3,3"];

let pictures = 0;
/** Paints a picture that differs clearly from the last one, even after lossy video. */
async function paintNext() {
  const next = photograph(WIDTH, HEIGHT, 0);
  const flip = [0xff0000, 0x00ff00, 0x0000ff][pictures++ % 3];
  next.pixels = next.pixels.map((pixel) => pixel ^ flip);
  await painter.show(next);
  return next;
}

/** Asks Janus's VideoRoom, as someone else with the server's keys might. */
async function ask(body) {
  const socket = new WebSocket(`ws://${ADDRESS}:8188`, "janus-protocol");
  const answers = [];
  socket.onmessage = ({ data }) => answers.push(JSON.parse(data));
  await until("Janus", () => socket.readyState === WebSocket.OPEN);
  const request = (message) => {
    socket.send(
      JSON.stringify({ ...message, transaction: message.janus, apisecret: JANUS_KEYS.api }),
    );
    return until("an answer", () =>
      answers.find((each) => each.transaction === message.janus && each.janus !== "ack"),
    );
  };
  const session_id = (await request({ janus: "create" })).data.id;
  const handle_id = (
    await request({ janus: "attach", plugin: "janus.plugin.videoroom", session_id })
  ).data.id;
  const { plugindata } = await request({ janus: "message", session_id, handle_id, body });
  socket.close();
  return plugindata.data;
}

const rooms = async () => (await ask({ request: "list", admin_key: JANUS_KEYS.admin })).list;
const routeOf = (host, id, flow = "receiveVideo") => host.quality(id)?.metrics?.[flow]?.route;

test("guests watch through a private room on Janus, are told so, and are cut off when removed", async (t) => {
  const host = await share(
    t,
    { env, data },
    "screen",
    ...ARGS,
    "--transport",
    JANUS,
    "--https",
    "--present",
    "anyone",
  );
  assert.match((await host.next("warning", { code: "sfuInUse" })).message, /can see and hear/);
  const ada = await visit(t, browser, `${host.link}&name=Ada`, "live", (tab) =>
    tab.evaluateOnNewDocument(() => {
      const { decode } = TextDecoder.prototype;
      globalThis.decoded = "";
      TextDecoder.prototype.decode = function (...given) {
        const text = decode.apply(this, given);
        globalThis.decoded += text;
        return text;
      };
      // This guest keeps its connections open when the viewer closes them, so Janus has to.
      globalThis.peers = [];
      RTCPeerConnection.prototype.close = function () {
        peers.push(this);
      };
    }),
  );
  const javaGuest = await joinRoom(t, display, host.link);
  await javaGuest.next("warning", { code: "sfuInUse" });
  await ada.reads("#signs", "can see and hear");
  const picture = await paintNext();
  await resembles(() => ada.picture(), picture, 24);
  await resembles(() => javaGuest.snapshot("host.t1"), picture, 24);
  saveScreenshot("viewer-janus", await ada.screenshot());
  await until("the routes", () =>
    [routeOf(host, "g1"), routeOf(host, "g2"), routeOf(host, "host", "sendVideo")].every(
      (route) => route === "sfu",
    ),
  );

  assert.deepEqual((await ask({ request: "list" })).list, []);
  const [room] = await rooms();
  // Janus tells each participant of every departure, so those who only watch must not count.
  assert.deepEqual([room.is_private, room.pin_required, room.num_participants], [true, true, 1]);
  const [{ id: feed }] = (await ask({ request: "listparticipants", room: room.room })).participants;
  for (const ptype of ["publisher", "subscriber"]) {
    const refusal = await ask({ request: "join", ptype, room: room.room, streams: [{ feed }] });
    assert.match(refusal.error, /pin/);
  }
  const decoded = await ada.page.evaluate("decoded");
  assert.match(decoded, /fingerprint/);
  assert.doesNotMatch(
    `${decoded}${host.lines}${host.stderr}${javaGuest.lines}`,
    new RegExp(`${JANUS_KEYS.api}|${JANUS_KEYS.admin}`),
  );

  await ada.press("#microphone");
  await until(
    "Ada's voice",
    () =>
      routeOf(host, "g1", "sendAudio") === "sfu" &&
      javaGuest.events.some(
        ({ event, track }) => event === "trackSubscribed" && track === "g1.t1",
      ) &&
      host.quality("g2").metrics?.receiveAudio?.kbps > 5,
  );
  const stopFilm = painter.animate(painter.film({ x: 0, y: 0, width: WIDTH, height: HEIGHT }, 3));
  t.after(stopFilm);
  site.impair(FAULTS.loss(10));
  t.after(() => site.restore());
  // Listeners also miss the audio that Ada loses on the way to Janus, but only her level may drop.
  await until(
    () =>
      `a low level for Ada alone: ${JSON.stringify(["host", "g1", "g2"].map((id) => host.quality(id)))}`,
    () =>
      host.quality("g1").metrics.sendAudio.lostPerMille >= 70 &&
      host.level("g1") <= 2 &&
      host.level("g2") === 5 &&
      host.level("host") === 5,
  );
  site.restore();

  host.type("remove g1");
  await ada.reach("removed");
  await until("Janus to disconnect Ada", () =>
    ada.page.evaluate(
      () =>
        peers.length > 0 &&
        peers.every((peer) => peer.getTransceivers()[0].receiver.transport.state === "closed"),
    ),
  );
  await until("Ada's voice to go", async () => (await rooms())[0].num_participants === 1);
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
  assert.deepEqual(await rooms(), []);
});

test("a guest who comes just after a key frame waits for the next group", async (t) => {
  const host = await share(t, { env, data }, "screen", ...ARGS, "--transport", JANUS);
  const guests = ["Ada", "Bob"].map((name) => lightGuest(t, host.link, name));
  await until("both to be admitted", () => guests.every((guest) => guest.last("admitted")));
  const began = performance.now();
  for (const guest of guests) {
    guest.send({ type: "subscribe", track: "host.t1" });
    await until("Janus's offer", () => guest.last("negotiate"));
    // Those who come within 300 ms of each other are one group.
    await pause(400);
  }
  assert.ok(performance.now() - began >= 3000);
});

test("the host switches to Janus and back, and falls back when Janus dies or is removed", async (t) => {
  const host = await share(t, { env, data }, "screen", ...ARGS);
  const ada = await visit(t, browser, `${host.link}&name=Ada`, "live");
  const through = async (transport) => {
    await host.next("transportChanged", { transport });
    await until(
      `the route by ${transport}`,
      () => routeOf(host, "g1") === (transport === "janus" ? "sfu" : "direct"),
    );
    const picture = await paintNext();
    await (transport === "janus"
      ? resembles(() => ada.picture(), picture, 24)
      : becomes(() => ada.picture(), picture));
    await until(
      `the sign for ${transport}`,
      async () => /can see/.test(await ada.text("#signs")) === (transport === "janus"),
    );
  };
  for (const [transport, cause] of [
    [JANUS_WITHOUT_KEYS, /needs its API secret/],
    [`${JANUS_WITHOUT_KEYS}?api-secret=${JANUS_KEYS.api}&admin-key=wrong`, /admin key/],
    [`janus:ws://${ADDRESS}:9`, /does not answer/],
    [`janus:http://${ADDRESS}:8088/janus`, /WebSocket only/],
  ]) {
    host.type(`transport ${transport}`);
    assert.match((await host.next("error", { code: "transportUnavailable" })).message, cause);
  }
  host.type(`transport ${JANUS}`);
  await through("janus");
  host.type("pause");
  await ada.reach("paused");
  const late = await visit(t, browser, `${host.link}&view=bare`, "paused");
  const resumed = await paintNext();
  host.type("resume");
  await resembles(() => late.picture(), resumed, 24);
  host.type("transport direct");
  await through("direct");
  await until("the room to go", async () => (await rooms()).length === 0);

  host.type(`transport ${JANUS}`);
  await through("janus");
  await server.kill();
  assert.match(
    (await host.next("warning", { code: "transportFallback" })).message,
    /Janus at .* is out of reach/,
  );
  await through("direct");
  await ada.seesToast("no longer used");

  await server.start();
  host.type(`transport ${JANUS}`);
  await through("janus");
  host.type(`uninstall ${FEATURE}`);
  await through("direct");
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
  await refuses(
    new Product(["share", "--source", "screen", "--transport", JANUS], { env }),
    1,
    /"janus" is installed; install its plug-in/,
  );
});
