import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { fixture, REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, run, temporaryFolder } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { refuses } from "../support.ts";

const { env } = process;
const SLIDES = "org.casement.slides.feature";
const PASSWORD = "s3cr3t/#@";
const files = temporaryFolder();
cpSync(REPOSITORY, join(files, "site"), { recursive: true });
run(["jar", "cfM", join(files, "site.zip"), "-C", files, "site"]);
copyFileSync(fixture("idle"), join(files, "a.jar"));

const web = createServer(({ url, headers }, response) => {
  if (url.startsWith("/broken")) {
    response.writeHead(500).end();
  } else if (headers.authorization !== `Basic ${btoa(`ada:${PASSWORD}`)}`) {
    response.writeHead(401, { "WWW-Authenticate": 'Basic realm="plug-ins"' }).end();
  } else {
    try {
      response.end(readFileSync(join(files, url)));
    } catch {
      response.writeHead(404).end();
    }
  }
}).listen(0);
after(() => web.close());
await once(web, "listening");
const server = `${ADDRESS}:${web.address().port}`;

/** The secret must be neither in the product's output nor in any file in its data folder. */
function assertNoSecret(product) {
  const stored = run([
    "find",
    product.data,
    "-type",
    "f",
    "-exec",
    "grep",
    "-q",
    "s3cr3t",
    "{}",
    ";",
    "-print",
  ]);
  assert.equal(stored, "");
  assert.doesNotMatch(product.lines.join() + product.stderr, /s3cr3t/);
}

async function installs(location, id) {
  const product = new Product(["plugins", "install", location, "--json"], { env });
  assert.equal(await product.exitStatus(), 0, product.stderr);
  await product.next("pluginInstalled", { id });
  assertNoSecret(product);
}

test("a log-in in a URL is used, and kept nowhere", async () => {
  await installs(`http://ada:${PASSWORD}@${server}/a.jar`, "fixture");
  await installs(`http://ada:${encodeURIComponent(PASSWORD)}@${server}/site.zip#${SLIDES}`, SLIDES);
});

test("no refusal repeats a secret, on the screen or in a log", async () => {
  const install = (url) => ["plugins", "install", url];
  const link = "http://h/#v=1&secret=s3cr3t";
  for (const [args, status, sentence] of [
    // FetcherTest has more cases for a jar or zip. A p2 repository needs the running product.
    [install(`http://ada:s3cr3t@${server}/site`), 1, /use the repository's zip/],
    [install(`http://ada:s3cr3t@${server}/broken.jar?token=s3cr3t`), 1, /code: 500/],
    [install(`http://${server}/site?token=s3cr3t`), 1, /needs a log-in/],
    [install(`http://${server}/broken?token=s3cr3t`), 1, /cannot be read/],
    // The command line's unit tests have more cases of wrong usage.
    [["jion", link], 2, /Unknown command: 'jion'/],
    [["share", "--source", "rtsp://a:s3cr3t@h/x"], 1, /no source "rtsp:..h.x"/],
    [["share", "--source=screen", "--ice", "turn:h?password=s3cr3t"], 2, /"turn:h" is no/],
  ]) {
    const product = new Product(args, { env });
    await refuses(product, status, sentence);
    assertNoSecret(product);
  }
});

test("a composite repository installs from its second child when the first is damaged", async () => {
  const composite = temporaryFolder();
  for (const child of ["first", "second"]) {
    cpSync(REPOSITORY, join(composite, child), { recursive: true });
  }
  const slides = readdirSync(join(composite, "first/plugins")).find((name) =>
    name.includes("slides"),
  );
  writeFileSync(join(composite, "first/plugins", slides), "damaged");
  for (const [file, kind] of [
    ["compositeContent", "Metadata"],
    ["compositeArtifacts", "Artifact"],
  ]) {
    writeFileSync(
      join(composite, `${file}.xml`),
      `<?xml version="1.0"?><?composite${kind}Repository version="1.0.0"?>
      <repository name="both" version="1.0.0"
        type="org.eclipse.equinox.internal.p2.${kind.toLowerCase()}.repository.Composite${kind}Repository">
        <properties size="0"/>
        <children size="2"><child location="first"/><child location="second"/></children>
      </repository>`,
    );
  }
  await installs(`${composite}#${SLIDES}`, SLIDES);
});
