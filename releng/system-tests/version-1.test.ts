// What the first release stored and sent, as recorded in releng/fixtures/version-1, must keep
// working.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../rig/accessibility.ts";
import { Display } from "../rig/display.ts";
import { FIXTURES } from "../rig/plugins.ts";
import { run, temporaryFolder, until } from "../rig/processes.ts";
import { Product, productIn } from "../rig/product.ts";
import { admit, lightGuest, refuses, share } from "./support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const { env } = display;
after(() => display.close());

const FIRST = join(FIXTURES, "version-1");
const DEVICE_KEY = new Uint8Array(32).fill(7);
const text = (...path) => readFileSync(join(...path), "utf8");
const lines = (name) => text(FIRST, "conversation", name).trim().split("\n");

function copyOfFirstData() {
  const data = temporaryFolder();
  cpSync(join(FIRST, "data"), data, { recursive: true });
  return data;
}

/** Whether a live message has every field of a recorded one, each with a value of the same type. */
const covers = (live, recorded) =>
  Object.entries(recorded).every(([key, value]) => typeof live[key] === typeof value);

test("the first release's identity, settings, device, plug-ins and conversation still work", async (t) => {
  const data = copyOfFirstData();
  const host = await share(t, { env, data }, "colour");
  host.type("say Hello");
  await host.next("trackPublished", { kind: "data" });
  const [joinRequest, ...rest] = lines("guest.jsonl");
  const guest = lightGuest(t, host.link);
  await until("the handshake", () => guest.last("established"));
  guest.send(joinRequest);
  await admit(host, { name: "Tablet" });
  await until("admission", () => guest.last("admitted"));
  rest.slice(0, -1).map((line) => guest.send(line));
  await host.next("trackSubscribed", { track: "g1.t1" });
  guest.send(rest.at(-1));
  await host.next("message", { text: "Thank you" });
  host.type("say Welcome\ntrust g1");

  const device = lightGuest(t, lines("link.txt")[0], "Tablet", DEVICE_KEY);
  await until("the trusted device", () => device.received.some(({ name }) => name === "Host"));
  const recorded = lines("host.jsonl").map((line) => JSON.parse(line));
  const receives = (messages) => {
    const missing = () =>
      messages.filter(
        (old) => !guest.received.some((live) => live.type === old.type && covers(live, old)),
      );
    return until(
      () => JSON.stringify(missing()),
      () => missing().length === 0,
    );
  };
  await receives(recorded.filter(({ type }) => type !== "closed"));
  await host.terminate();
  await receives(recorded);
  assert.equal(host.stderr, "");

  const list = new Product(["plugins", "list", "--json"], { env, data });
  await list.next("plugin", { id: "fixture.off", state: "disabled" });
  await list.next("plugin", { id: "org.casement.mqtt.feature", state: "running" });
});

test("the first release's layout still opens", async (t) => {
  const ui = await Accessibility.open(display);
  const workbench = new Product([], { env: ui.env, data: copyOfFirstData() });
  t.after(() => Promise.all([workbench.close(), ui.close()]));
  await ui.sees("Not sharing");
  // The stored size includes SWT's estimate of the window frame. The size from X11 has no frame.
  const geometry = () => display.run("xdotool", "getactivewindow", "getwindowgeometry");
  await until(
    () => `a window of 1111x777, not ${geometry()}`,
    () => {
      const [, width, height] = /(\d+)x(\d+)/.exec(geometry());
      return [1111 - width, 777 - height].every((frame) => frame >= 0 && frame <= 40);
    },
  );
});

test("damaged files are set aside and reported, and sharing goes on", async (t) => {
  const data = copyOfFirstData();
  const names = ["identity", "devices", "plugins", "certificate"].map((name) => `${name}.json`);
  const cut = (name) => text(FIRST, "data", name).slice(0, 30);
  names.map((name) => writeFileSync(join(data, name), cut(name)));
  const host = await share(t, { env, data }, "screen", "--https");
  for (const name of names) {
    await until(`the report on ${name}`, () =>
      host.events.some(
        ({ code, message }) =>
          code === "storage" && message.includes(`set aside as ${name}.damaged`),
      ),
    );
    assert.equal(text(data, `${name}.damaged`), cut(name));
  }
  host.type("source colour");
  await host.next("error", { code: "sourceUnavailable" });
});

test("a file from a newer version is named, and left where it is", async () => {
  for (const name of ["identity.json", "settings.json"]) {
    const data = temporaryFolder();
    writeFileSync(join(data, name), '{"version": 2}');
    await refuses(
      new Product(["share", "--source", "screen"], { env, data }),
      1,
      /format version 2; open it with a newer/,
    );
    assert.equal(text(data, name), '{"version": 2}');
  }
});

test("a full disk is named, and loses nothing", async (t) => {
  const data = temporaryFolder();
  const mount = 'mount -t tmpfs -o size=40m none "$0" && cp -R "$1/." "$0" && shift && exec "$@"';
  const command = productIn(["unshare", "--mount", "sh", "-c", mount, data, join(FIRST, "data")]);
  const host = await share(t, { env, data, command }, "screen");
  const inside = `/proc/${host.process.pid}/root${data}`;
  assert.throws(() => run(["dd", "if=/dev/zero", "bs=4k", `of=${inside}/filler`]), /No space/);

  host.type("untrust E75P6ury");
  assert.match(
    (await host.next("error", { code: "storage" })).message,
    /devices.json .* free space/,
  );
  assert.equal(text(inside, "devices.json"), text(FIRST, "data/devices.json"));
});
