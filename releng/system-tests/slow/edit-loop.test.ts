// Tests the fast build of releng/run, in a copy of the sources and of the built product.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { afterEach, test } from "node:test";
import { run, temporaryFolder } from "../../rig/processes.ts";
import { HOME } from "../../rig/product.ts";

const ORIGINAL = join(import.meta.dirname, "../../..");
const PRODUCTS = "releng/org.casement.product/target/products";
const root = temporaryFolder();
const cache = temporaryFolder();
// Every run uses the same data folder, so Equinox's cache is always that of the run before.
const data = temporaryFolder();
const home = join(root, relative(ORIGINAL, HOME));

function copy(path, leaveOut = []) {
  const filter = (source) => !leaveOut.some((name) => source.endsWith(`/${name}`));
  fs.cpSync(join(ORIGINAL, path), join(root, path), { recursive: true, filter });
}

for (const path of ["pom.xml", ".mvn", "bundles", "features", "target-platform", "releng"]) {
  copy(path, ["target", "node_modules"]);
}
copy(`${PRODUCTS}/built-from`);
copy("releng/org.casement.repository/target/repository/plugins");
copy(relative(ORIGINAL, HOME), ["edited", "org.eclipse.osgi", "org.eclipse.core.runtime"]);
for (const packages of fs.globSync("bundles/*/{,browser/}node_modules", { cwd: ORIGINAL })) {
  fs.symlinkSync(join(ORIGINAL, packages), join(root, packages));
}

// The copy gets the real tools, except for a Maven that only reports that it was called.
const tools = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "casement-build");
fs.mkdirSync(join(cache, "casement-build"));
for (const name of fs.readdirSync(tools)) {
  const tool = join(cache, "casement-build", name);
  if (name.startsWith("maven-")) {
    fs.mkdirSync(join(tool, "bin"), { recursive: true });
    fs.writeFileSync(join(tool, "bin/mvn"), "#!/bin/sh\necho Maven ran; exit 1", { mode: 0o755 });
  } else {
    fs.symlinkSync(join(tools, name), tool);
  }
}

const touched = new Set();

/** Changes a file of the copy until the test ends. A change that gives null deletes the file. */
function edit(path, change) {
  const file = join(root, path);
  touched.add(path);
  const text = change(fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
  if (text === null) {
    fs.rmSync(file);
  } else {
    fs.writeFileSync(file, text);
  }
}

afterEach(() => {
  for (const path of touched) {
    fs.rmSync(join(root, path), { force: true });
    if (fs.existsSync(join(ORIGINAL, path))) {
      copy(path);
    }
  }
  touched.clear();
});

function start(...words) {
  const { status, stdout, stderr } = spawnSync(
    join(root, "releng/run"),
    [...words, "--help", "--data", data],
    { env: { ...process.env, XDG_CACHE_HOME: cache }, encoding: "utf8", timeout: 200_000 },
  );
  return { status, output: stderr + stdout };
}

function startsWithoutMaven() {
  const { status, output } = start();
  assert.equal(status, 0, output);
  assert.match(output, /Usage: casement/);
  return output;
}

/** The jars that the fast build has put in place of Maven's. */
const editedJars = () =>
  (fs.readFileSync(join(home, "edited/bundles.info"), "utf8").match(/edited\/[^,]+/g) ?? []).map(
    (path) => join(home, path),
  );

const java = (bundle, name) =>
  `bundles/org.casement.${bundle}/src/org/casement/${bundle}/${name}.java`;

/** Adds a component to the room bundle that prints an expression when the product starts. */
function addProbe(name, expression, attributes = "immediate = true") {
  edit(
    java("room", name),
    () => `package org.casement.room;
      @org.osgi.service.component.annotations.Component(${attributes})
      public class ${name} { public ${name}() { System.err.println("${name}:" + ${expression}); } }`,
  );
}

test("the fast build makes the same classes and component XML as Maven, for every bundle", () => {
  // Those for Windows and macOS are not in this machine's product, and are left to Maven.
  // The translations have no code.
  const exclude = ["bundles/org.casement.{launcher,platform.macos,platform.windows,nl.*}"];
  for (const bundle of fs.globSync("bundles/org.casement.*", { cwd: root, exclude })) {
    const [file] = fs.globSync(`${bundle}/src/**/*.java`, { cwd: root });
    edit(file, (text) => `${text}// A comment at the end changes no class.\n`);
  }

  const output = startsWithoutMaven();
  assert.match(output, /Compiling .*room .*workbench/);
  assert.doesNotMatch(output, /optional plug-in/);
  assert.deepEqual(editedJars(), []);
});

test("each run has the latest constants, classes and components", () => {
  const constant = (value) => () =>
    `package org.casement.storage; public interface Shared { String VALUE = "${value}"; }`;
  edit(java("storage", "Shared"), constant("one"));
  addProbe("First", "org.casement.storage.Shared.VALUE");
  assert.match(startsWithoutMaven(), /First:one/);

  const unchanged = startsWithoutMaven();
  assert.match(unchanged, /First:one/);
  assert.doesNotMatch(unchanged, /Compiling/);

  edit(java("storage", "Shared"), constant("two"));
  assert.match(startsWithoutMaven(), /First:two/);

  edit(java("room", "First"), () => null);
  addProbe("Second", "2");
  addProbe("Disabled", "3", "immediate = true, enabled = false");
  const renamed = startsWithoutMaven();
  assert.match(renamed, /Second:2/);
  assert.doesNotMatch(renamed, /First|Disabled/);
  const room = editedJars().find((jar) => jar.includes("org.casement.room_"));
  assert.doesNotMatch(run(["jar", "tf", room]), /room[./]First\./);
});

test("with the edits undone, Maven's bundles run again", () => {
  assert.doesNotMatch(startsWithoutMaven(), /Compiling|Second/);
});

test("an edit that breaks another bundle is reported each time, until it is fixed", () => {
  addProbe("Probe", "1");
  const api = "bundles/org.casement.tool/src/org/casement/tool/Tool.java";
  edit(api, () => null);
  for (const { status, output } of [start(), start()]) {
    assert.equal(status, 1);
    assert.match(output, /ERROR in .*\.java \(at line \d+\)/);
    assert.match(output, /The code does not compile/);
    assert.doesNotMatch(output, /Maven ran|Usage: casement/);
  }

  copy(api);
  assert.match(startsWithoutMaven(), /Probe:1/);
});

test("a bundle that was not edited is compiled again when one that it uses changes", () => {
  edit(java("tool", "Tool"), (text) => text.replace(/}\s*$/, "void added(); }"));
  assert.match(start().output, /ERROR in .*org\.casement\.marks.*[\s\S]*Tool\.added\(\)/);
});

test("edits to the viewer and to resources reach the jars", () => {
  edit("bundles/org.casement.viewer/app/main.ts", (text) => `${text}console.log("probe-1");\n`);
  edit("bundles/org.casement.workbench/css/dark.css", (text) => `${text}/* probe-2 */\n`);
  // A browser half has this file in it.
  edit(
    "bundles/org.casement.viewer/app/signaling/batches.ts",
    (text) => `${text}alert("probe-3");`,
  );
  const [half] = /edited\/\S+signaling\.mqtt_\S+\.jar/.exec(startsWithoutMaven());
  assert.match(run(["unzip", "-p", join(home, half), "web/module.js"]), /probe-3/);

  const folder = temporaryFolder();
  for (const jar of editedJars()) {
    spawnSync("jar", ["xf", jar], { cwd: folder });
  }
  assert.match(fs.readFileSync(join(folder, "web/viewer.js"), "utf8"), /probe-1/);
  assert.match(fs.readFileSync(join(folder, "css/dark.css"), "utf8"), /probe-2/);

  edit("bundles/org.casement.viewer/app/main.ts", (text) => `${text}const = ;\n`);
  assert.match(start().output, /main\.ts[\s\S]*The viewer does not build/);
});

test("an edit to plugin.xml is not hidden by the extension registry's cache", () => {
  startsWithoutMaven();
  edit("bundles/org.casement.cli/plugin.xml", (text) =>
    text.replace(/<run class="[\w.]+"/, '<run class="org.casement.cli.Probe"'),
  );
  edit(
    java("cli", "Probe"),
    () => `package org.casement.cli;
      import org.eclipse.equinox.app.*;
      public class Probe implements IApplication {
        public Object start(IApplicationContext context) { System.err.println("Probe ran"); return 0; }
        public void stop() {}
      }`,
  );
  assert.match(start().output, /Probe ran/);
});

test("an edited optional plug-in gets a jar, and its p2 repository is left to Maven", () => {
  edit("bundles/org.casement.capture.slides/src/probe.txt", () => "probe");
  const [, jar] = /optional plug-in.* install (.*)/.exec(startsWithoutMaven());
  assert.equal(basename(dirname(jar)), "edited");
  assert.match(run(["jar", "tf", jar]), /probe\.txt/);

  const repository = "releng/org.casement.repository/target/repository";
  assert.match(start("plugins", "install", repository).output, /Maven ran/);
});

test("a package that the manifest does not import is left to Maven, which reports it", () => {
  addProbe("Probe", "new picocli.CommandLine.Help.ColorScheme.Builder()");
  assert.match(start().output, /uses picocli, which its manifest does not import[\s\S]*Maven ran/);
});

for (const path of [
  "pom.xml",
  "bundles/pom.xml",
  "bundles/org.casement.room/META-INF/MANIFEST.MF",
  "bundles/org.casement.room/build.properties",
  "features/org.casement.runtime.feature/feature.xml",
  "releng/org.casement.product/casement.product",
  "target-platform/target-platform.target",
]) {
  test(`a change to ${path} is left to Maven`, () => {
    edit(path, (text) => `${text}\n`);
    const { status, output } = start();
    assert.equal(status, 1);
    assert.match(output, /Maven ran/);
    assert.doesNotMatch(output, /Compiling/);
  });
}
