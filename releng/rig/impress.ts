import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { temporaryFolder } from "./processes.ts";

const SETTINGS = [
  ["Office.Common/Misc", "ShowTipOfTheDay", "false"],
  ["Office.Common/Misc", "FirstRun", "false"],
  ["Setup/Product", "ooSetupLastVersion", "7.4"],
  // Without its pane of slides, the editor shows only the first one.
  ["Office.Impress/MultiPaneGUI/SlideSorterBar/Visible", "ImpressView", "false"],
];

const NAMESPACES = {
  office: "office",
  style: "style",
  draw: "drawing",
};

/** The command that opens "talk.fodp" in Impress, with a slide of each colour and a new profile. */
export function impress(colours: number[]): string[] {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "user"));
  const items = SETTINGS.map(
    ([path, name, value]) =>
      `<item oor:path="/org.openoffice.${path}"><prop oor:name="${name}"><value>${value}</value></prop></item>`,
  );
  writeFileSync(
    join(folder, "user/registrymodifications.xcu"),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry">${items.join("")}</oor:items>`,
  );
  const file = join(folder, "talk.fodp");
  writeFileSync(file, presentation(colours));
  const profile = `-env:UserInstallation=${pathToFileURL(folder)}`;
  return ["env", "SAL_USE_VCLPLUGIN=gen", "loimpress", profile, "--norestore", "--nologo", file];
}

function presentation(colours: number[]): string {
  const namespaces = Object.entries(NAMESPACES).map(
    ([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  const styles = colours.map(
    (colour, i) =>
      `<style:style style:name="s${i}" style:family="drawing-page"><style:drawing-page-properties
        draw:fill="solid" draw:fill-color="#${colour.toString(16).padStart(6, "0")}"/></style:style>`,
  );
  const pages = colours.map((_, i) => `<draw:page draw:style-name="s${i}"/>`);
  return `<?xml version="1.0" encoding="UTF-8"?>
    <office:document ${namespaces.join(" ")} office:version="1.2"
      office:mimetype="application/vnd.oasis.opendocument.presentation">
    <office:automatic-styles>${styles.join("")}</office:automatic-styles>
    <office:body><office:presentation>${pages.join("")}</office:presentation></office:body>
    </office:document>`;
}
