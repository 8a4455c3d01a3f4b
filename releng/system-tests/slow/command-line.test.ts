import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, run, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productLacking, productWithout } from "../../rig/product.ts";
import { closeAfter, dataWithSettings, refuses, saveScreenshot, share } from "../support.ts";

const display = await Display.open();
const painter = await Painter.open(display, codePage(640, 480, { seed: 1 }), "A \u001b[31m title");
const { env } = display;
after(() => {
  painter.close();
  return display.close();
});

const SHARE = ["share", "--source", "screen"];
const ip = (args) => run(["ip", ...args.split(" ")]);

test("sources lists screens and windows, for scripts and for people", async () => {
  const json = new Product(["sources", "--json"], { env });
  const text = new Product(["sources"], { env });
  assert.deepEqual([await json.exitStatus(), await text.exitStatus()], [0, 0]);
  assert.deepEqual(
    json.events.map(({ event, id, title, width, height }) => [event, id, title, width, height]),
    [
      ["source", "screen:0", "Entire screen", 1280, 720],
      ["source", `window:${painter.window}`, "A \u001b[31m title", 640, 480],
    ],
  );
  assert.match(text.lines[1], /^window:\d+ +640x480 +A {2}\[31m title$/);
});

test("share prints a QR code that holds the link", async (t) => {
  const host = closeAfter(t, new Product(SHARE, { env }));
  const link = await until("the link", () => /^Link: +(\S+)/m.exec(host.lines.join("\n"))?.[1]);
  const rows = host.lines.filter((line) => line.startsWith("██"));
  const code = blank(rows[0].length * 4, rows.length * 8);
  code.pixels.forEach((_, i) => {
    const y = Math.floor(i / code.width / 4);
    const block = rows[y >> 1][(i % code.width) >> 2];
    code.pixels[i] = block === "█" || block === "▀▄"[y % 2] ? 0xffffff : 0;
  });
  assert.equal(run(["zbarimg", "--raw", "-q", saveScreenshot("terminal-qr", code)]), link);
});

test("help is asked for with status 0, and a wrong command on standard input is an event", async (t) => {
  const help = new Product(["share", "--help"], { env });
  assert.equal(await help.exitStatus(), 0);
  assert.match(help.lines.join("\n"), /--source=ID/);
  const host = await share(t, display, "screen");
  for (const command of ["dance", "admit", "pause now", "preset loud", "max-fps 1000"]) {
    host.type(command);
    await host.next("error", { code: "usage" });
  }
});

for (const [cause, args, changes, status, sentence] of [
  ["a wrong value", [...SHARE, "--admit", "all"], {}, 2, /ask or link/],
  ["an unknown kind of source", ["share", "--source", "toaster"], {}, 1, /no source "toaster"/],
  ["an unknown screen", ["share", "--source", "screen:4"], {}, 1, /no screen:4/],
  ["a region off the screen", ["share", "--source", "region:1200,0,99,99"], {}, 1, /inside the/],
  ["an unknown address", [...SHARE, "--address", "eth9"], {}, 1, /no address eth9.*10\.77\.0\.1/],
  ["an absent backend", [...SHARE, "--signaling", "mqtt://a:secret@x"], {}, 1, /"mqtt" is inst/],
  ["no display", SHARE, { DISPLAY: undefined }, 1, /no display.*DISPLAY/],
  ["half a Wayland session", ["sources"], { WAYLAND_DISPLAY: "none" }, 1, /Wayland/],
  ["a dead display", ["sources"], { DISPLAY: ":77" }, 1, /:77 cannot be opened/],
]) {
  test(`${cause} is one sentence`, () =>
    refuses(new Product(args, { env: { ...env, ...changes } }), status, sentence));
}

test("under Wayland with no PipeWire, X11 capture is not offered instead", async () => {
  const wayland = { ...env, XDG_SESSION_TYPE: "wayland", WAYLAND_DISPLAY: "none" };
  const command = productLacking("libpipewire-0.3.so.0");
  await refuses(new Product(SHARE, { env: wayland, command }), 1, /Wayland.*PipeWire/);
});

test("a missing native library is one sentence", async () => {
  const command = productWithout("dev.onvoid.webrtc.linux");
  await refuses(new Product(SHARE, { env, command }), 1, /native library could not be loaded/);
  for (const library of ["libpulse.so.0", "libxcb-damage.so.0"]) {
    const command = productLacking(library, productWithout("org.casement.capture.desktop"));
    const product = new Product(SHARE, { env, command });
    await refuses(product, 1, new RegExp(`needs the system library ${library}`));
  }
});

test("a busy default port moves on, and a busy port that was asked for is an error", async (t) => {
  const otherServer = createServer().listen(7420);
  t.after(() => otherServer.close());
  await once(otherServer, "listening");
  assert.equal((await share(t, display, "screen")).ready.port, 7421);

  const asked = new Product([...SHARE, "--port", "7420", "--json"], { env });
  await refuses(asked, 1, /Port 7420 is in use/);
  assert.deepEqual(
    asked.events.map(({ event, code }) => [event, code]),
    [["error", "signalingUnavailable"]],
  );
});

test("settings choose the ports, and an edit applies at the next start", async (t) => {
  const settings = (port) =>
    JSON.stringify({
      "org.casement.signaling.lan": { port },
      "org.casement.transport.webrtc": { "udp-ports": "50100-50103" },
      "org.casement.room": { admit: "link" },
    });
  const launch = { env, data: dataWithSettings(settings(7500)) };
  const first = await share(t, launch, "screen");
  const browser = await chromium();
  t.after(() => browser.close());
  await (await Guest.open(browser, `${first.link}&view=bare`)).reach("live");
  const sockets = run(["ss", "-uanpH"])
    .split("\n")
    .filter((line) => line.includes(`pid=${first.process.pid},`));
  assert.ok(
    sockets.length > 0 && sockets.every((line) => /:5010[0-3] /.test(line)),
    String(sockets),
  );
  await first.close();

  writeFileSync(join(launch.data, "settings.json"), settings(7501));
  const second = await share(t, launch, "screen");
  assert.deepEqual([first.ready.port, second.ready.port], [7500, 7501]);
  assert.equal(/key=[^&]+/.exec(second.link)[0], /key=[^&]+/.exec(first.link)[0]);
});

test("a data folder may have any letters in any locale, and # is refused", async (t) => {
  const data = join(temporaryFolder(), "ü %41");
  await share(t, { env: { ...env, LC_ALL: "C" }, data }, "screen");
  assert.match(readFileSync(join(data, "identity.json"), "utf8"), /privateKey/);
  await refuses(new Product(SHARE, { env, data: `${data}#` }), 1, /folder with #/);
  await refuses(new Product(SHARE, { env, data: `${data}100%` }), 1, /folder with %/);
});

test("the link carries the best address, another on request, and follows the network", async (t) => {
  ip("link add docker0 type veth peer name tun0");
  for (const [name, address] of [
    ["docker0", "10.77.2.1/24"],
    ["tun0", "10.77.3.1/24"],
  ]) {
    ip(`address add ${address} dev ${name}`);
    ip(`link set ${name} addrgenmode none up`);
  }
  const host = await share(t, display, "screen");
  assert.equal(new URL(host.link).hostname, ADDRESS);
  host.type("address tun0");
  assert.equal(new URL((await host.next("invitationChanged")).link).hostname, "10.77.3.1");

  ip("link delete docker0");
  ip("link set eth0 down");
  // The default route goes with the link, and other tests need both.
  t.after(() => ["link set eth0 up", "route replace default dev eth0"].map(ip));
  const offline = await share(t, display, "screen");
  assert.equal(new URL(offline.link).hostname, "127.0.0.1");
  await offline.next("warning", { code: "noNetwork" });
  ip("link set eth0 up");
  assert.equal(new URL((await offline.next("invitationChanged")).link).hostname, ADDRESS);
});
