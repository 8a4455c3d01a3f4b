// Usage: node brand.ts VERSION ICON_FOLDER PROGRAM…
// Gives Java's Windows programs Casement's icon and name, which the task bar and the firewall show.
// It also makes UTF-8 their code page, without which Java cannot start from a folder whose name is
// in another script than the system's.
import { globSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Data, NtExecutable, NtExecutableResource, Resource } from "resedit";

const MANIFEST = 24;
const ENGLISH = { lang: 1033, codepage: 1200 };
const UTF_8 =
  '<activeCodePage xmlns="http://schemas.microsoft.com/SMI/2019/WindowsSettings">UTF-8</activeCodePage>';

const [version = "", iconFolder = "", ...programs] = process.argv.slice(2);
const icons = globSync(join(iconFolder, "*.png"))
  .sort()
  .map((file) => {
    const size = Number(basename(file, ".png"));
    return Data.RawIconItem.from(new Uint8Array(readFileSync(file)).buffer, size, size, 32);
  });

for (const file of programs) {
  const program = NtExecutable.from(readFileSync(file), { ignoreCert: true });
  const resources = NtExecutableResource.from(program);
  const manifest = resources.getResourceEntriesAsString(MANIFEST, 1)[0]?.[1] ?? "";
  const withUtf8 = manifest.replace(/<\/(\w+:)?windowsSettings>/, `${UTF_8}$&`);
  if (withUtf8 === manifest) {
    throw new Error(`${file} has no manifest with windowsSettings.`);
  }
  resources.entries = [];
  resources.replaceResourceEntryFromString(MANIFEST, 1, ENGLISH.lang, withUtf8);
  Resource.IconGroupEntry.replaceIconsForResource(resources.entries, 1, ENGLISH.lang, icons);
  const values = { FileDescription: "Casement", ProductName: "Casement" };
  const details = Resource.VersionInfo.create(ENGLISH.lang, {}, [{ ...ENGLISH, values }]);
  details.setFileVersion(version, ENGLISH.lang);
  details.setProductVersion(version, ENGLISH.lang);
  details.outputToResourceEntries(resources.entries);
  resources.outputResource(program);
  writeFileSync(file, Buffer.from(program.generate()));
}
