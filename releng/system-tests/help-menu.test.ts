import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, type TestContext, test } from "node:test";
import { Accessibility } from "../rig/accessibility.ts";
import { Display } from "../rig/display.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { closeAfter, openWorkbench, saveScreenshot } from "./support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
after(() => Promise.all([ui.close(), display.close()]));

/** A data folder for the desktop that has what GTK needs, but no programs that open files. */
function desktopWithoutPrograms(): string {
  const folder = temporaryFolder();
  for (const name of ["glib-2.0", "icons", "mime", "themes"]) {
    symlinkSync(join("/usr/share", name), join(folder, name));
  }
  return folder;
}

/** Installs a text editor that copies the file it is given, and returns the path of the copy. */
function installEditor(desktop: string): string {
  const copy = join(desktop, "opened");
  mkdirSync(join(desktop, "applications"));
  writeFileSync(
    join(desktop, "applications/editor.desktop"),
    `[Desktop Entry]\nType=Application\nName=Editor\nExec=cp %f "${copy}"\n`,
  );
  writeFileSync(
    join(desktop, "mimeapps.list"),
    "[Default Applications]\ntext/plain=editor.desktop\n",
  );
  return copy;
}

async function open(t: TestContext, desktop: string, args: string[] = []): Promise<Product> {
  const folders = ["XDG_DATA_HOME", "XDG_DATA_DIRS", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS"];
  const env = { ...ui.env, ...Object.fromEntries(folders.map((name) => [name, desktop])) };
  const workbench = closeAfter(t, new Product(args, { env }));
  await ui.sees("Not sharing");
  await display.focuses("Casement");
  return workbench;
}

async function chooseFromHelp(item: string): Promise<void> {
  await ui.click("Help");
  await ui.click(item);
}

function clipboard(expected: RegExp): Promise<string> {
  return until(`${expected} on the clipboard`, () => {
    const text = display.clipboard();
    return expected.test(text) && text;
  });
}

test("About and the log's path can be copied for a bug report", async (t) => {
  const version = new Product(["--version"], { env: display.env });
  assert.equal(await version.exitStatus(), 0);
  const workbench = await open(t, desktopWithoutPrograms());

  await chooseFromHelp("About Casement");
  await ui.sees("Please include these details in a bug report");
  await ui.click("Copy");
  const [name, java, platform, data] = (await clipboard(/^Casement /)).split("\n");
  saveScreenshot("help-about", display.framebuffer.read());
  assert.equal(name, version.lines[0]);
  assert.match(java ?? "", /^Java: \d+/);
  assert.match(platform ?? "", /^Platform: Linux /);
  assert.equal(data, `Data folder: ${workbench.data}`);
  await ui.click("Close");
  await ui.lacks("Please include these details");

  await chooseFromHelp("Open Log");
  const message = await ui.read(/^No program .* open .*log/);
  await ui.locate("Copy Path");
  saveScreenshot("help-log-no-program", display.framebuffer.read());
  await ui.click("Copy Path");
  const log = await clipboard(/\.log$/);
  assert.ok(log.startsWith(workbench.data) && existsSync(log), log);
  assert.ok(message.endsWith(log), message);
});

test("with --verbose the window opens, and Open Log starts the desktop's editor", async (t) => {
  const desktop = desktopWithoutPrograms();
  const opened = installEditor(desktop);
  const workbench = await open(t, desktop, ["--verbose"]);

  await chooseFromHelp("Open Log");
  await until("the log in the editor", () => /Casement \d/.test(readFileSync(opened, "utf8")));

  display.press("ctrl+q");
  assert.equal(await workbench.exitStatus(), 0);
  assert.match(workbench.stderr, /^INFO .*Casement \d/m);
  assert.doesNotMatch(workbench.stderr, /^(WARN|ERROR)|!ENTRY/m);
});

test("Open Log says so when no log could be created", async (t) => {
  const data = temporaryFolder();
  writeFileSync(join(data, "logs"), "A file is where the folder should be.");
  await openWorkbench(t, ui, { data });

  await chooseFromHelp("Open Log");
  const message = await ui.read(/^There is no log file/);
  assert.ok(message.endsWith(data), message);
});
