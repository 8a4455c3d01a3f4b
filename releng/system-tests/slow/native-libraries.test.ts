import assert from "node:assert/strict";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { becomes, closeAfter, joinRoom, refuses, share } from "../support.ts";

const display = await Display.open({ width: 640, height: 480 });
const page = codePage(640, 480, { seed: 1 });
const painter = await Painter.open(display, page);
after(() => {
  painter.close();
  return display.close();
});

/** The product on a system whose /tmp, home and data folder are mounted noexec, but for `allowed`. */
function hardened(data, allowed = temporaryFolder()) {
  const mounts = `
    remount() { mount --rbind "$1" "$1" && mount -o "remount,bind,$2" "$1"; }
    remount /tmp noexec && remount "$HOME" noexec && remount "$0" noexec && remount "$1" exec &&
    shift && exec sh "$@"`;
  return {
    env: { ...display.env, HOME: temporaryFolder(), TMPDIR: undefined },
    data,
    command: productIn(["unshare", "--mount", "sh", "-c", mounts, data, allowed]),
  };
}

/** The files that a process has loaded as libraries. */
const mapped = (product) => readFileSync(`/proc/${product.process.pid}/maps`, "utf8");

test("with /tmp noexec, two processes share a picture from one data folder, and a kill leaves nothing", async (t) => {
  const data = temporaryFolder();
  const launch = hardened(data, data);
  const host = await share(t, launch, "screen", "--admit=link");
  const guest = await joinRoom(t, launch, host.link);
  await guest.next("trackSubscribed");
  await becomes(() => guest.snapshot("host.t1"), page);
  assert.equal(host.stderr + guest.stderr, "");
  const folder = join(data, "temp");
  assert.ok(mapped(host).includes(join(folder, "libwebrtc-java")));

  for (const product of [host, guest]) {
    product.process.kill("SIGKILL");
    await product.exitStatus();
  }
  assert.deepEqual(readdirSync(folder), [".probe"]);
});

test("with the data folder noexec, the workbench loads its toolkit from TMPDIR", async (t) => {
  const TMPDIR = temporaryFolder();
  const launch = hardened(temporaryFolder(), TMPDIR);
  const workbench = closeAfter(t, new Product([], { ...launch, env: { ...launch.env, TMPDIR } }));
  await until(
    () => `the window: ${workbench.stderr}`,
    () => display.run("xdotool", "search", "--onlyvisible", "--name", "^Casement"),
  );
  assert.match(mapped(workbench), new RegExp(`${TMPDIR}/casement-[^/]+/libswt-gtk`));
});

test("where both are noexec, each command that needs native code names that cause", async (t) => {
  const launch = hardened(temporaryFolder());
  const cause = /temp is on a file system that is mounted noexec; give --data or TMPDIR/;
  for (const args of [[], ["sources"], ["share", "--source", "screen"]]) {
    await refuses(new Product(args, launch), 1, cause);
  }
  const doctor = new Product(["doctor"], launch);
  assert.equal(await doctor.exitStatus(), 1);
  assert.match(doctor.lines.join("\n"), cause);
  await closeAfter(t, new Product(["relay", "--json", "--port", "0"], launch)).next("ready");
});

test("a start deletes the copy that a killed process left, but not one that is being loaded", async () => {
  const TMPDIR = temporaryFolder();
  const folder = join(TMPDIR, "casement-ann");
  mkdirSync(folder);
  for (const name of ["libwebrtc-java-1.so", "libwebrtc-java-2.so", "jna1.tmp", "notes"]) {
    writeFileSync(join(folder, name), "");
    if (!name.includes("2")) {
      utimesSync(join(folder, name), 0, 0);
    }
  }
  const env = { ...process.env, TMPDIR, LOGNAME: "ann" };
  assert.equal(await new Product(["--version"], { env }).exitStatus(), 0);
  assert.deepEqual(readdirSync(folder).sort(), [".probe", "libwebrtc-java-2.so", "notes"]);
});

test("a link in the temporary folder's place is not followed", async () => {
  const [TMPDIR, elsewhere] = [temporaryFolder(), temporaryFolder()];
  symlinkSync(elsewhere, join(TMPDIR, "casement-ann"));
  const product = new Product(["--version"], { env: { ...process.env, TMPDIR, LOGNAME: "ann" } });
  assert.equal(await product.exitStatus(), 0);
  assert.deepEqual(readdirSync(elsewhere), []);
  assert.deepEqual(readdirSync(join(product.data, "temp")), [".probe"]);
});
