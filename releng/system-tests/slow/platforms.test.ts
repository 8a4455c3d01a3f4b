import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

const PRODUCTS = join(import.meta.dirname, "../../org.casement.product/target/products/casement");
const WINDOWS = join(PRODUCTS, "win32/win32/x86_64");
const MAC = "Eclipse.app/Contents/Eclipse";
const skip = !existsSync(WINDOWS) && !process.env.CI && "the other platforms are not built";

/** The verbose listing of the classes in the jars whose names match. */
function disassemble(home, jars, ...flags) {
  const tool = (name, ...args) =>
    execFileSync(name, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  const plugins = readdirSync(join(home, "plugins")).filter((name) => jars.test(name));
  return plugins
    .map((name) => {
      const jar = join(home, "plugins", name);
      const classes = tool("jar", "tf", jar).match(/^[\w/$]+(?=\.class$)/gm);
      return tool("javap", ...flags, "-cp", jar, ...classes);
    })
    .join("");
}

for (const [folder, script, natives] of [
  ["linux/gtk/x86_64", "casement", "linux.x86_64_0.16.0"],
  ["linux/gtk/aarch64", "casement", "linux.aarch64_0.16.0"],
  ["win32/win32/x86_64", "casement.cmd", "win32.x86_64_0.14.0"],
  [`macosx/cocoa/x86_64/${MAC}`, "casement", "macosx.x86_64_0.14.0"],
  [`macosx/cocoa/aarch64/${MAC}`, "casement", "macosx.aarch64_0.14.0"],
]) {
  test(`${folder} has its script and its own WebRTC`, { skip }, () => {
    const plugins = readdirSync(join(PRODUCTS, folder, "plugins"));
    assert.ok(existsSync(join(PRODUCTS, folder, script)));
    assert.deepEqual(plugins.filter((name) => name.startsWith("dev.onvoid")).sort(), [
      `dev.onvoid.webrtc.${natives}.jar`,
      `dev.onvoid.webrtc_${natives.slice(-6)}.jar`,
    ]);
    assert.equal(
      plugins.some((name) => name.includes("capture.x11")),
      folder.startsWith("linux"),
    );
    for (const [bundle, platform] of [
      ["launcher", "win32"],
      ["platform.macos", "macosx"],
    ]) {
      const has = plugins.some((name) => name.startsWith(`org.casement.${bundle}_`));
      assert.equal(has, folder.startsWith(platform), bundle);
    }
  });
}

test("our bundles use nothing that the older webrtc-java lacks", { skip }, () => {
  const ours = disassemble(
    WINDOWS,
    /^org\.casement\.(transport\.webrtc|capture\.desktop)_/,
    "-p",
    "-v",
  );
  const used = [...ours.matchAll(/ref .*\/\/ dev\/onvoid\/\S+\.([\w"<>]+):(\S+)/g)];
  const library = disassemble(WINDOWS, /^dev\.onvoid\.webrtc_/, "-s");
  const offered = [...library.matchAll(/([\w.$]+)(?:\(.*)?;\n +descriptor: (\S+)/g)].map(
    ([, name, descriptor]) => `${name.includes(".") ? '"<init>"' : name}:${descriptor}`,
  );

  assert.ok(used.length > 50);
  const missing = used
    .map(([, name, descriptor]) => `${name}:${descriptor}`)
    .filter((member) => !offered.includes(member));
  assert.deepEqual(missing, []);
});
