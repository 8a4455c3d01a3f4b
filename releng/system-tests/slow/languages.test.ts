import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { Display } from "../../rig/display.ts";
import { blank } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { closeAfter, saveScreenshot } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
after(() => Promise.all([ui.close(), display.close()]));

// The second variable has the effect of a German locale on Java, though none is installed.
const env = {
  ...ui.env,
  LANGUAGE: "de_AT:en",
  CASEMENT_JAVA_OPTS: "-Duser.language=de -Duser.country=AT",
};
const data = temporaryFolder();

async function quit(workbench: Product): Promise<void> {
  await display.focuses("Casement");
  display.press("ctrl+q");
  assert.equal(await workbench.exitStatus(), 0);
}

test("the workbench follows a German system, while events and the protocol stay English", async (t) => {
  const workbench = closeAfter(t, new Product([], { env, data }));
  await ui.sees("Netzwerkqualität");
  await ui.click("Gesamter Bildschirm");
  await ui.click("Freigeben");
  await ui.sees("FREIGABE  Gesamter Bildschirm");
  await ui.sees("Verblassender Stift");
  const link = await until("a link on the clipboard", () => {
    display.press("ctrl+shift+c");
    return display.clipboard();
  });

  const guest = closeAfter(t, new Product(["join", link, "--json"], { env }));
  await ui.click("Zulassen");
  assert.equal((await guest.next("trackPublished", { kind: "video" })).name, "Entire screen");
  saveScreenshot("languages-de", display.framebuffer.read());
  await ui.click("Entfernen");
  await guest.exitStatus();
  assert.match(guest.lines.join("\n") + guest.stderr, /The host removed you from the room\./);

  display.press("ctrl+comma");
  await display.focuses("Einstellungen");
  await ui.sees("Gäste präsentieren lassen");
  await ui.sees("von einem Sprachmodell übersetzt");
  await ui.clickBeside("Sprache:");
  await ui.click("简体中文");
  await ui.click("Anwenden und schließen");
  await quit(workbench);
  const settings = JSON.parse(readFileSync(join(data, "settings.json"), "utf8"));
  assert.equal(settings["org.casement.workbench"].language, "zh");
});

test("the chosen language applies at the next start, to the stored layout too", async (t) => {
  const workbench = closeAfter(t, new Product([], { env, data }));
  for (const text of ["未共享", "来源", "整个屏幕", "网络质量"]) {
    await ui.sees(text);
  }
  await quit(workbench);
});

test("-nl overrides the setting, and a long title stays whole for a screen reader", async (t) => {
  const title = `Rapport${" trimestriel".repeat(8)} - Writer`;
  closeAfter(t, await Painter.open(display, blank(200, 100, 0x336699), title));
  closeAfter(t, new Product(["-nl", "fr_CA"], { env, data }));
  await ui.sees("Aucun partage");
  await ui.sees("Qualité du réseau");
  await ui.click(title);
  display.press("ctrl+Return");
  await ui.sees(`PARTAGE  ${title}  ·`);
});
