import assert from "node:assert/strict";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, savePng } from "../../rig/image.ts";
import { savePdf } from "../../rig/pdf.ts";
import {
  fixture,
  loadersOf,
  REPOSITORY,
  sign,
  teamRepository,
  threadsOf,
} from "../../rig/plugins.ts";
import { ADDRESS, replaceFile, run, temporaryFolder, until } from "../../rig/processes.ts";
import { HOME, Product, productWithout } from "../../rig/product.ts";
import { becomes, refuses, shareAndWatch, showsFidelity } from "../support.ts";

const display = await Display.open();
const { env } = display;
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

const [RED, GREEN] = [0xc02000, 0x00a040];
const SLIDES = "org.casement.slides.feature";
const red = fixture(`source ${RED}`);

/** Starts a host and a guest. `shows` waits until the guest sees the colour plug-in's picture. */
async function openRoom(t, args = [], launch = {}) {
  const { host, guest } = await shareAndWatch(t, browser, { env, ...launch }, "screen", ...args);
  const shows = (colour) => becomes(() => guest.picture(), blank(320, 200, colour));
  return { host, guest, shows };
}

async function plugins(data, ...args) {
  const command = new Product(["plugins", ...args, "--json"], { env, data });
  assert.equal(await command.exitStatus(), 0, command.stderr);
  return command.events;
}

function file(name, content) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

async function refused(host, command, cause) {
  host.type(command);
  assert.match((await host.next("error", { code: "pluginRefused" })).message, cause);
}

test("the example of docs/plugins.md is installed during a call, and shown", async (t) => {
  const { host, guest } = await openRoom(t);
  host.type(
    `install ${join(import.meta.dirname, "../../target/stripes-1.0.0.jar")}\nsource stripes`,
  );
  await host.next("pluginInstalled", { id: "stripes", version: "1.0.0" });
  const stripes = (shift) => {
    const picture = blank(640, 360);
    picture.pixels = picture.pixels.map((_, i) =>
      (Math.floor((i % 640) / 40) + shift) % 2 ? 0xffd666 : 0x2563c9,
    );
    return picture;
  };
  await becomes(() => guest.picture(), stripes(0));
  host.type("swap");
  await becomes(() => guest.picture(), stripes(1));
  const [listed, ...builtIn] = await plugins(host.data, "list");
  assert.deepEqual(
    [listed.name, listed.vendor, listed.state, listed.provides],
    ["Stripes", "Example", "running", ["capture source (stripes)", "settings"]],
  );
  assert.ok(builtIn.some(({ provides }) => provides.includes("signaling backend (lan)")));

  host.type("uninstall stripes");
  await host.next("pluginRemoved", { id: "stripes" });
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /was removed/);
  await guest.reach("sourceEnded");
  host.type("source screen");
  await guest.reach("live");
  assert.deepEqual(readdirSync(join(host.data, "plugins")), []);
});

test("the catalogue names what is missing, and built-in providers can be turned off", async (t) => {
  const { host, guest } = await openRoom(t);
  for (const [command, remedy] of [
    ["source slides:talk.pdf", "slides"],
    ["signaling mqtts://ada:s3cr3t@broker.invalid", "mqtt"],
    ["transport janus:wss://janus.invalid", "janus"],
  ]) {
    host.type(command);
    assert.match(
      (await host.next("error")).message,
      RegExp(`"casement plugins install ${remedy}"`),
    );
  }
  await refused(host, "install slids", /the catalogue has .*slides/);
  await host.execute("install janus\ninstall mqtt");
  const team = teamRepository("mqtt", "99.0.0");
  await plugins(host.data, "add-repository", team);
  assert.deepEqual(
    (await plugins(host.data, "available", "--refresh"))
      .filter(({ shortName }) => shortName !== "ably")
      .map(({ shortName, kind, state, repository }) => [shortName, kind, state, repository]),
    [
      ["slides", "capture", "available", ""],
      ["mqtt", "signaling", "update", team],
      ["janus", "transport", "installed", ""],
    ],
  );
  host.type("install mqtt");
  await host.next("pluginInstalled", { version: "99.0.0" });

  await host.execute("mask 0,0,200,200");
  assert.equal((await plugins(host.data, "disable", "masks"))[0].state, "disabled");
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /was hiding/);
  await guest.reach("sourceEnded");
  host.type("source screen");
  await guest.reach("live");
  await showsFidelity(guest, "Exact");
  replaceFile(join(host.data, "plugins.json"), '{"disabled": ["org.casement.capture.x11"]}');
  await host.next("pluginInstalled", { id: "org.casement.masks" });
  await host.next("pluginRemoved", { id: "org.casement.capture.x11" });
  await guest.reach("sourceEnded");
  host.type("source screen");
  await showsFidelity(guest, "Reduced");
  assert.doesNotMatch(host.lines.join(), /s3cr3t/);
});

test("a bad file or update is refused with the cause, and the old version goes on", async (t) => {
  const { host, guest, shows } = await openRoom(t);
  await host.execute(`install ${red}\nsource colour`);
  const next = { "Bundle-Version": "2.0.0" };
  const tampered = sign(fixture("idle", next), "Somebody");
  run(["jar", "uf", tampered, "-C", dirname(file("extra", "x")), "extra"]);
  const component = (type) =>
    fixture(
      "idle",
      { ...next, "Service-Component": "c.xml" },
      {
        "c.xml": `<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="c"><implementation class="${type}"/>
      <service><provide interface="org.casement.capture.CaptureProvider"/></service></scr:component>`,
      },
    );
  // BundleJarTest and BundleLoaderTest have more cases.
  for (const [path, cause] of [
    ["/no/such.jar", /nothing at \/no\/such.jar/],
    [file("page.jar", "<html>Sign in</html>"), /no bundle: it is not a jar/],
    [fixture("idle", { "Bundle-SymbolicName": "org.casement.room" }), /part of Casement/],
    [
      fixture("idle", { ...next, "Import-Package": 'org.casement.capture;version="[2,3)"' }),
      /capture from 2.0.0 to below 3/,
    ],
    [tampered, /changed after it was signed/],
    [fixture("throws", next), /fixture 2.0.0 failed to start.*no licence key/],
    [fixture("throws"), /fixture 1.0.0 failed to start/],
    [component("fixture.Colour"), /failed to start.*no such device/],
    [component("fixture.Absent"), /failed to start.*fixture.Absent/],
    [temporaryFolder(), /no p2 repository/],
    [`${REPOSITORY}#toaster`, /no feature toaster; it has .*slides/],
  ]) {
    await refused(host, `install ${path}`, cause);
  }
  await refused(host, "uninstall toaster", /No plug-in "toaster"/);
  await refused(host, "uninstall org.casement.signaling.lan", /part of Casement/);
  await shows(RED);
  await guest.reach("live");
  assert.equal(host.count("trackUnpublished"), 1);
  assert.deepEqual(readdirSync(join(host.data, "plugins")), ["fixture_1.0.0.jar"]);

  host.type(`install ${fixture(`source ${GREEN}`, next)}\nsource colour`);
  await host.next("pluginInstalled", { version: "2.0.0" });
  await shows(GREEN);
  assert.deepEqual(readdirSync(join(host.data, "plugins")), ["fixture_2.0.0.jar"]);
});

test("the folder and other processes are followed live", async (t) => {
  const { host, guest, shows } = await openRoom(t);
  const jar = join(host.data, "plugins/My Colour (1).JAR");
  mkdirSync(dirname(jar));
  writeFileSync(join(dirname(jar), "._My Colour.jar"), "left by macOS");
  writeFileSync(jar, readFileSync(red).subarray(0, 999));
  assert.match(
    (await host.next("warning", { code: "pluginRefused" })).message,
    /My Colour.*cut short/,
  );
  copyFileSync(red, jar);
  await host.next("pluginInstalled", { id: "fixture" });
  host.type("source colour");
  await shows(RED);

  copyFileSync(fixture("throws"), jar);
  await host.next("warning", { code: "pluginRefused" });
  await guest.reach("live");
  copyFileSync(fixture(`source ${GREEN}`), jar);
  await host.next("pluginInstalled");
  host.type("source colour");
  await shows(GREEN);

  assert.equal((await plugins(host.data, "disable", "fixture"))[0].state, "disabled");
  await host.next("pluginRemoved");
  assert.equal((await plugins(host.data, "enable", "fixture"))[0].state, "running");
  await host.next("pluginInstalled");
  rmSync(jar);
  await host.next("pluginRemoved");
  assert.equal(host.events.filter(({ code }) => code === "pluginRefused").length, 2);
});

test("a plug-in that another needs stays, and they start in any order", async (t) => {
  const library = (version) =>
    fixture("idle", {
      "Bundle-SymbolicName": "z.library",
      "Bundle-Version": version,
      "Export-Package": `lib;version=${version}`,
    });
  const user = fixture("idle", {
    "Bundle-SymbolicName": "a.user",
    "Bundle-Activator": "",
    "Import-Package": 'lib;version="[1,2)"',
  });
  const { host } = await openRoom(t);
  await refused(host, `install ${user}`, /package lib/);
  await host.execute(`install ${library("1.0.0")}\ninstall ${user}`);
  await refused(host, "uninstall z.library", /needed by a.user/);
  await refused(host, `install ${library("2.0.0")}`, /needed by a.user/);
  host.type(`install ${library("1.1.0")}`);
  await host.next("pluginInstalled", { version: "1.1.0" });
  const listed = (await plugins(host.data, "list")).slice(0, 2);
  assert.deepEqual(
    listed.map(({ id, state }) => `${id} ${state}`),
    ["a.user running", "z.library running"],
  );
});

test("installs survive a crash and another, read-only, installation", async (t) => {
  const { host } = await openRoom(t);
  await host.execute(`install ${sign(fixture(`source ${RED}`), "Somebody")}`);
  host.process.kill("SIGKILL");
  await host.exitStatus();
  assert.equal((await plugins(host.data, "list"))[0].signer, "unverified: CN=Somebody");

  const [other] = productWithout("org.casement.capture.desktop");
  const readOnly = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && exec "$@"';
  const command = ["unshare", "--mount", "sh", "-c", readOnly, dirname(other), other];
  const again = await openRoom(t, [], { data: host.data, command });
  again.host.type(`source colour\ninstall ${REPOSITORY}#${SLIDES}`);
  await again.shows(RED);
  await again.host.next("pluginInstalled", { id: SLIDES });
  await again.host.terminate();
  assert.deepEqual(readdirSync(join(host.data, "equinox/running")), []);
  assert.equal((await plugins(host.data, "remove", "fixture"))[0].event, "pluginRemoved");
});

test("a damaged list of disabled plug-ins is set aside, and starts none", async () => {
  const data = temporaryFolder();
  await plugins(data, "install", red);
  writeFileSync(join(data, "plugins.json"), "{ oops");

  const sources = new Product(["sources"], { env, data });
  assert.equal(await sources.exitStatus(), 0);
  assert.match(sources.stderr, /plugins.json is damaged/);
  assert.doesNotMatch(sources.lines.join(), /Colour/);
  assert.equal(readFileSync(join(data, "plugins.json.damaged"), "utf8"), "{ oops");
  assert.equal((await plugins(data, "list")).find(({ id }) => id === "fixture").state, "disabled");
});

test("features come from a folder, a zip or a URL", async (t) => {
  const copy = temporaryFolder();
  cpSync(REPOSITORY, join(copy, "site"), { recursive: true });
  run(["jar", "cfM", join(copy, "site.zip"), "-C", copy, "site"]);
  const web = createServer((request, response) => {
    try {
      response.end(readFileSync(join(copy, request.url)));
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0);
  t.after(() => web.close());
  await once(web, "listening");
  const url = `http://${ADDRESS}:${web.address().port}`;
  for (const place of [join(copy, "site.zip"), `${url}/site`, `${url}/site.zip`]) {
    const installed = await plugins(temporaryFolder(), "install", place);
    assert.deepEqual(
      installed.map(({ id }) => id),
      ["ably", "janus", "mqtt", "slides"].map((name) => `org.casement.${name}.feature`),
    );
  }
  const install = (place) => new Product(["plugins", "install", place], { env });
  await refuses(install(`${url}/elsewhere`), 1, /no p2 repository at/);
  const [bundle] = readdirSync(join(copy, "site/plugins")).filter((name) =>
    name.includes("slides"),
  );
  copyFileSync(red, join(copy, "site/plugins", bundle));
  const damaged = install(join(copy, "site"));
  await refuses(damaged, 1, /capture.slides in .* is missing or damaged/);
  assert.ok(!readdirSync(damaged.data).includes("plugins"));
  const optional = /slides|signaling\.mqtt|janus/;
  assert.ok(!readdirSync(join(HOME, "plugins")).some((name) => optional.test(name)));
});

test("providers that throw, hang or go away leave the room open", async (t) => {
  const data = temporaryFolder();
  await plugins(data, "install", fixture("transport", { "Bundle-SymbolicName": "detour" }));
  const { host, guest, shows } = await openRoom(t, ["--transport", "detour"], { data });
  await host.execute(
    `install ${red}\ninstall ${fixture("backend", { "Bundle-SymbolicName": "faulty" })}`,
  );
  host.type("source colour:throws");
  await host.next("error", { code: "sourceEnded" });
  host.type("source colour:hangs\nsource colour");
  await shows(RED);
  for (const [fault, cause] of [
    ["throws", /out of order/],
    ["hangs", /stopped answering/],
  ]) {
    host.type(`signaling faulty://${fault}`);
    assert.match((await host.next("warning", { code: "signalingFallback" })).message, cause);
  }
  host.type("uninstall fixture");
  await guest.reach("sourceEnded");
  host.type("source screen\nuninstall detour");
  await host.next("warning", { code: "transportFallback" });
  await host.execute(`install ${red}\nsource colour`);
  await shows(RED);
  assert.ok(!host.events.some(({ event }) => event === "participantDisconnected"));
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
});

test("twenty rounds leave no class loader or thread behind", async (t) => {
  const { host, shows } = await openRoom(t);
  const { pid } = host.process;
  const slides = temporaryFolder();
  savePng(blank(320, 200, GREEN), join(slides, "1.png"));
  const round = async () => {
    host.type(`install ${red}\nsource colour`);
    await shows(RED);
    host.type(`uninstall fixture\ninstall ${REPOSITORY}#${SLIDES}\nsource slides:${slides}`);
    await shows(GREEN);
    assert.ok(await host.next("pluginRemoved", { id: "fixture" }));
  };
  const slideShow = "org.casement.capture.slides.SlideShow";
  await round();
  // The decoders, too, must leave nothing behind in the JVM's own registries.
  savePng(blank(320, 200, RED), join(slides, "2.webp"));
  savePdf([RED], join(slides, "talk.pdf"), "Text");
  await host.execute(`next\nsource slides:${join(slides, "talk.pdf")}`);
  const libraries = [
    "org.apache.pdfbox.rendering.PDFRenderer",
    "com.twelvemonkeys.imageio.plugins.webp.WebPImageReader",
  ];
  const loaders = (...names) => names.reduce((sum, name) => sum + loadersOf(pid, name), 0);
  assert.equal(loaders(slideShow, ...libraries), 3);
  await host.execute(`uninstall ${SLIDES}`);
  // p2 copies several bundles at once, on Eclipse's workers, which then idle for a minute.
  const threads = () => threadsOf(pid).filter((name) => !/^Worker-\d/.test(name));
  const before = threads();
  for (let done = 1; done < 20; done++) {
    // The slides feature has a dozen bundles, which take too long to install every time.
    if (done % 4 === 3) {
      await round();
      await host.execute(`uninstall ${SLIDES}`);
    } else {
      await host.execute(`install ${red}\nsource colour`);
      await shows(RED);
      await host.execute("uninstall fixture");
      assert.ok(await host.next("pluginRemoved", { id: "fixture" }));
    }
  }
  await until(
    "the class loaders to go",
    () => loaders("fixture.Colour", slideShow, ...libraries) === 0,
  );
  // Pools of the web server and of Equinox grow and shrink by a thread or two.
  await until(
    () => `no more threads than ${before}, not ${threads()}`,
    () => threads().length <= before.length + 3,
  );
});
