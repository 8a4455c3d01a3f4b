import assert from "node:assert/strict";
import { existsSync, globSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";

const ROOT = join(import.meta.dirname, "../..");
const API = ["capture", "platform", "room.api", "signaling", "tool", "transport", "view"];
const APPLICATIONS = ["cli", "workbench"];
const OURS = "org.casement.";
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

const bundles = readdirSync(join(ROOT, "bundles"))
  .filter((folder) => folder.startsWith(OURS))
  .map((folder) => {
    const manifest = read("bundles", folder, "META-INF/MANIFEST.MF").replaceAll("\n ", "");
    const clauses = (header) =>
      new RegExp(`^${header}: (.*)`, "m").exec(manifest)?.[1].match(/(?:[^,"]|"[^"]*")+/g) ?? [];
    const packageOf = (clause) => clause.split(";")[0].trim();
    const code = globSync(`bundles/${folder}/src/**/*.java`, { cwd: ROOT }).map((file) =>
      read(file),
    );
    return {
      name: folder.slice(OURS.length),
      required: clauses("Require-Bundle"),
      exports: new Map(clauses("Export-Package").map((clause) => [packageOf(clause), clause])),
      uses: [
        ...clauses("Import-Package").map(packageOf),
        ...(code.join("").match(/(?<=^import (static )?)[\w.]+(?=;)/gm) ?? []),
      ],
    };
  });

const named = (...names) => bundles.filter(({ name }) => names.includes(name));
const suppliersOf = (user) =>
  bundles.filter((other) => other !== user && user.uses.some((used) => other.exports.has(used)));
const usersOf = (pattern, among = bundles) =>
  among.filter(({ uses }) => uses.some((used) => pattern.test(used))).map(({ name }) => name);

test("only the API is exported to everyone, and the rest is used by its named friends alone", () => {
  for (const bundle of bundles) {
    assert.deepEqual(bundle.required, [], bundle.name);
    for (const [exported, clause] of bundle.exports) {
      const users = bundles.filter((user) => user !== bundle && user.uses.includes(exported));
      assert.deepEqual(
        /x-friends:="([^"]*)"/
          .exec(clause)?.[1]
          .split(",")
          .map((each) => each.trim())
          .sort(),
        API.includes(bundle.name) ? undefined : users.map(({ name }) => OURS + name).sort(),
        clause,
      );
    }
  }
});

test("the API needs nothing but the API, and each part of it has a baseline", () => {
  for (const bundle of named(...API)) {
    assert.ok(
      suppliersOf(bundle).every(({ name }) => API.includes(name)),
      bundle.name,
    );
    assert.ok(existsSync(join(ROOT, `bundles/${OURS}${bundle.name}/baseline.jar`)), bundle.name);
  }
});

test("providers and tools use the API and the shared libraries, not the room or each other", () => {
  const libraries = ["concurrent", "mqtt", "proxy", "screens", "xcb"];
  const allowed = [...API, ...libraries, "signaling.pubsub", "signaling.web"];
  const providers =
    /^(capture|platform|signaling|transport)\.(?!(web|pubsub)$)|^(quality\.ui|devices|marks|awake|control|files|masks|recording)$/;
  for (const bundle of bundles.filter(({ name }) => providers.test(name))) {
    assert.deepEqual(
      suppliersOf(bundle)
        .map(({ name }) => name)
        .filter((name) => !allowed.includes(name)),
      [],
      bundle.name,
    );
  }
});

test("no bundle depends on itself through others, or on an application", () => {
  for (const bundle of bundles) {
    const reached = new Set(suppliersOf(bundle));
    for (const each of reached) {
      suppliersOf(each).map((next) => reached.add(next));
    }
    assert.ok(![bundle, ...named(...APPLICATIONS)].some((each) => reached.has(each)), bundle.name);
  }
});

for (const [library, pattern, expected] of [
  ["webrtc-java", /^dev\.onvoid/, ["capture.audio", "capture.desktop", "transport.webrtc"]],
  ["Jetty", /^org\.eclipse\.jetty/, ["signaling.lan", "signaling.relay", "signaling.web"]],
  ["Bouncy Castle", /^org\.bouncycastle/, ["encryption", "signaling.web"]],
  ["Ably's SDK", /^io\.ably/, ["signaling.ably", "signaling.ably.network"]],
  ["Paho", /^org\.eclipse\.paho/, ["mqtt"]],
  ["e4", /^org\.eclipse\.e4/, ["capture.view", "workbench"]],
]) {
  test(`${library} stays in ${expected.join(", ")}`, () =>
    assert.deepEqual(usersOf(pattern), expected));
}

test("the tools hold no platform code", () => {
  const tools = named("awake", "capture.secondscreen", "control", "marks", "masks");
  assert.deepEqual(usersOf(/^(com\.sun\.jna|org\.casement\.xcb)/, tools), []);
});

test("only the concurrent bundle creates threads", () => {
  const creators = globSync("bundles/*/src/**/*.java", { cwd: ROOT })
    .filter((file) => /new Thread\(|setDaemon\(/.test(read(file)))
    .map((file) => basename(file, ".java"));
  // Interruption and Launcher add shutdown hooks, and WebServer configures Jetty's pool.
  assert.deepEqual(creators.sort(), ["Interruption", "Launcher", "Threads", "WebServer"]);
});

test("the architecture page lists every bundle, and names only classes that exist", () => {
  const quoted = read("docs/architecture.md").match(/(?<=`)[\w.]+(?=`)/g);
  assert.deepEqual(
    bundles.map(({ name }) => name).filter((name) => !quoted.includes(name)),
    [],
  );
  const code = globSync(["bundles/*/src*/**/*.java", "bundles/*/app/**/*.ts"], { cwd: ROOT })
    .map((file) => read(file))
    .join("");
  const declared = new Set(code.match(/(?<=\b(class|interface|record|enum) )\w+/g));
  const classes = quoted.map((name) => /^[A-Z][a-z]\w*/.exec(name)?.[0]).filter(Boolean);
  assert.deepEqual(
    classes.filter((name) => !declared.has(name)),
    [],
  );
});

test("the core has no sockets, no SWT and no JNA", () => {
  const core = named("room", "picture", "quality", "encryption", "storage");
  const impure =
    /^(java\.net\.(http|\w*Socket)|java\.nio\.channels\.\w*(Socket|Datagram)|org\.eclipse\.swt|com\.sun\.jna)/;
  assert.deepEqual(usersOf(impure, core), []);
});

test("every link between the manual's pages leads somewhere", () => {
  const anchors = (file) =>
    read(file)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  for (const page of ["README.md", ...globSync("docs/*.md", { cwd: ROOT })]) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(
        existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor)),
        `${page}: ${link}`,
      );
    }
  }
});
