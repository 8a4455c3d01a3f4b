import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Display } from "../rig/display.ts";
import { start, temporaryFolder, until } from "../rig/processes.ts";

/** A new profile would greet its user, offer a tip and underline words. */
const SETTINGS = [
  ["Office.Common/Misc", "FirstRun", "false"],
  ["Office.Common/Misc", "ShowTipOfTheDay", "false"],
  ["Office.Linguistic/SpellChecking", "IsSpellAuto", "false"],
  ["Setup/Product", "ooSetupLastVersion", "99.9"],
];

/** Opens a copy of the slides in LibreOffice Impress, and returns its window's id and title. */
export async function openImpress(display: Display, slides: string, name: string) {
  const home = temporaryFolder();
  const items = SETTINGS.map(
    ([path, key, value]) =>
      `<item oor:path="/org.openoffice.${path}"><prop oor:name="${key}"><value>${value}</value></prop></item>`,
  );
  mkdirSync(join(home, "user"));
  writeFileSync(
    join(home, "user/registrymodifications.xcu"),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry">${items.join("")}</oor:items>`,
  );
  copyFileSync(slides, join(home, name));
  // It ends with its display.
  start(["soffice", `-env:UserInstallation=${pathToFileURL(home)}`, "--nologo", join(home, name)], {
    env: { ...display.env, HOME: home },
  });
  const id = await until("Impress", () =>
    display.run("xdotool", "search", "--onlyvisible", "--name", `${name}.*Impress`),
  );
  return { id, title: display.run("xdotool", "getwindowname", id) };
}
