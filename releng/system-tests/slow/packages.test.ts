import assert from "node:assert/strict";
import {
  existsSync,
  globSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { PACKAGES, packageNamed } from "../../rig/packages.ts";
import { Painter } from "../../rig/painter.ts";
import { savePdf } from "../../rig/pdf.ts";
import { REPOSITORY } from "../../rig/plugins.ts";
import { run, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { becomes } from "../support.ts";

const display = await Display.open({ width: 1280, height: 800 });
after(() => display.close());

/** Runs a script with no privileges, because root could write to a read-only folder. */
const asUser = (script) => [
  run(["which", "unshare"]),
  "--map-user=65534",
  "--map-group=65534",
  script,
];

function readOnly(t, folder) {
  run(["chmod", "-R", "a-w", folder]);
  t.after(() => run(["chmod", "-R", "u+w", folder]));
}

test("the archive with Java shares and installs a plug-in from a read-only folder, with no other Java", async (t) => {
  const [folder, bin, data] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  run(["tar", "xf", packageNamed("with-java.tar.gz"), "-C", folder]);
  readOnly(t, folder);
  for (const tool of ["uname", "dirname", "mkdir", "chmod", "cksum", "cut"]) {
    symlinkSync(run(["which", tool]), join(bin, tool));
  }
  const env = { DISPLAY: display.env.DISPLAY, PATH: bin, HOME: temporaryFolder() };
  const launch = { env, data, command: asUser(join(folder, "casement/casement")) };
  const page = codePage(1280, 800, { seed: 1 });
  const painter = await Painter.open(display, page);
  const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
  const host = await Product.share(["--source", "screen", "--admit=link", "--https"], launch);
  t.after(() => Promise.all([browser.close(), host.close(), painter.close()]));
  const guest = await Guest.open(browser, `${host.link}&view=bare`);
  await becomes(() => guest.picture(), page);

  const slides = temporaryFolder();
  run(["convert", "-size", "400x300", "xc:teal", join(slides, "1.jpg")]);
  host.type(`install ${packageNamed("plugins.zip")}\nsource slides:${slides}`);
  await host.next("trackPublished", { source: `slides:${slides}` });
  savePdf([0x2060c0], join(slides, "talk.pdf"), "A font that is not embedded");
  host.type(`source slides:${slides}/talk.pdf`);
  await host.next("trackPublished", { source: `slides:${slides}/talk.pdf` });
  assert.ok(!host.events.some(({ code }) => code === "sourceIncomplete"));
  assert.equal(host.stderr, "");

  const workbench = new Product([], { ...launch, data: temporaryFolder() });
  t.after(() => workbench.close());
  await until("the window", () =>
    display.run("xdotool", "search", "--onlyvisible", "--name", "^Casement"),
  );
  await workbench.terminate();
  assert.ok(existsSync(join(workbench.data, "layout.json")), workbench.stderr);
  assert.doesNotMatch(workbench.stderr, /Exception|!ENTRY/);
});

test("the .deb has a menu entry, a unit, dependencies that apt can meet, and a command that runs", async (t) => {
  const root = temporaryFolder();
  run(["dpkg-deb", "--extract", packageNamed(".deb"), root]);
  readOnly(t, root);
  const entry = readFileSync(join(root, "usr/share/applications/casement.desktop"), "utf8");
  const field = (name) => new RegExp(`^${name}=(.*)`, "m").exec(entry)[1];
  assert.ok(existsSync(join(root, `usr/share/icons/hicolor/scalable/apps/${field("Icon")}.svg`)));
  assert.match(run(["apt-get", "install", "--simulate", packageNamed(".deb")]), /^Inst casement /m);

  const unit = readFileSync(join(root, "lib/systemd/system/casement-relay.service"), "utf8");
  assert.ok(existsSync(join(root, /^ExecStart=(\S+)/m.exec(unit)[1])));

  const command = asUser(join(root, "usr/bin", field("Exec")));
  await new Product(["sources", "--json"], { env: display.env, command }).next("source");
});

for (const [platform, architecture] of [
  ["macos-x86_64", "x86_64"],
  ["macos-aarch64", "arm64"],
]) {
  test(`${platform} has an app that works wherever it is dragged, and the script's old path`, () => {
    const [folder, applications, bin] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
    run(["tar", "xf", packageNamed(`${platform}.tar.gz`), "-C", folder]);
    // The Mac's Java cannot run here, so these stand-ins print how they were started.
    const standIn = (name, body) =>
      writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    standIn("uname", "echo Darwin");
    standIn("osascript", 'echo "$@"');
    standIn("java", 'echo "$$" "$@"; env');
    const env = { PATH: `${bin}:${process.env.PATH}`, HOME: temporaryFolder() };
    assert.match(
      run([join(folder, "casement/casement"), "sources"], env),
      /cli.application sources$/m,
    );
    assert.ok(existsSync(join(folder, "casement/licences/README.md")));

    renameSync(join(folder, "casement/Casement.app"), join(applications, "Casement.app"));
    const contents = join(applications, "Casement.app/Contents");
    const plist = readFileSync(join(contents, "Info.plist"), "utf8");
    const value = (key) =>
      new RegExp(`<key>${key}</key>(?:<array>)?<string>([^<@]+)<`).exec(plist)[1];
    assert.match(value("CFBundleVersion"), /^\d+\.\d+\.\d+$/);
    assert.equal(value("LSArchitecturePriority"), architecture);
    for (const device of ["Camera", "Microphone", "LocalNetwork"]) {
      assert.match(value(`NS${device}UsageDescription`), /^Casement /);
    }
    const icon = join(contents, "Resources", value("CFBundleIconFile"));
    const icns = readFileSync(icon);
    assert.deepEqual([icns.toString("latin1", 0, 4), icns.readUInt32BE(4)], ["icns", icns.length]);

    const executable = join(contents, "MacOS", value("CFBundleExecutable"));
    const started = run([executable, "-psn_0_1"], env);
    assert.match(started, /^\d+ -XstartOnFirstThread .*workbench.application$/m);
    assert.ok(existsSync(/-jar (.*\.jar) /.exec(started)[1]));
    assert.ok(started.includes(`APP_ICON_${Number.parseInt(started, 10)}=${icon}`));
    standIn("java", "exit 1");
    assert.throws(() => run([executable], env), { status: 1, stdout: /Install Java 17/ });
  });
}

test("every archive lists the licence of each library in it", () => {
  const list = readFileSync(new URL("../../../docs/third-party.md", import.meta.url), "utf8");
  const known = [...list.matchAll(/`([\w.@/-]+)`/g)].map(([, prefix]) => prefix);
  const inBrowser = globSync(
    join(import.meta.dirname, "../../../bundles/*/{,browser/}package.json"),
  ).flatMap((file) => Object.keys(JSON.parse(readFileSync(file)).dependencies ?? {}));
  const libraries = [...inBrowser, ...readdirSync(join(REPOSITORY, "plugins"))];
  for (const name of readdirSync(PACKAGES).filter((each) => /linux|windows|macos/.test(each))) {
    const files = run([name.endsWith(".zip") ? "jar" : "tar", "tf", join(PACKAGES, name)]);
    assert.match(files, /^casement\/casement(\.cmd)?$/m);
    assert.match(files, /^casement\/(.*\/Eclipse\/)?licences\/README.md$/m);
    assert.match(files, /^casement\/(.*\/Eclipse\/)?catalogue\/content.jar$/m);
    libraries.push(...files.match(/(?<=^casement\/(.*\/Eclipse\/)?plugins\/)[^/\n]+/gm));
  }
  assert.deepEqual(
    libraries.filter(
      (name) => ![...known, "org.casement"].some((prefix) => name.startsWith(prefix)),
    ),
    [],
  );
});
