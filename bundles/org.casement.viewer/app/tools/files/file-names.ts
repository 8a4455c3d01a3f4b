// Makes another participant's name for a file harmless. FileNames.java does the same, and gives
// the reasons.
const MAX_BYTES = 200;
const MAX_EXTENSION_LENGTH = 16;
const FORBIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}<>:"|?*]/gu;
const GAP = /[\p{Zs}\u115f\u1160\u2800\u3164\uffa0]+/gu;
const DEVICE = /^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\..*)?$/i;
const ACTIVE =
  /^(desktop\.ini|autorun\.inf|.*\.(lnk|scf|url|library-ms|searchconnector-ms|desktop))$/i;

const byteLength = (text: string) => new TextEncoder().encode(text).length;
const trim = (name: string) => name.replace(/^ +|[. ]+$/g, "");

export function harmlessName(name: string): string {
  const last = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  let clean = trim(last.normalize("NFC").replace(FORBIDDEN, "_").replace(GAP, " "));
  clean = shorten(clean.replace(/^[.~-]/, "_"));
  if (DEVICE.test(clean)) {
    clean = shorten(`_${clean}`);
  }
  if (ACTIVE.test(clean)) {
    clean = shorten(`${clean}.download`);
  }
  return clean || "file";
}

function shorten(name: string): string {
  if (byteLength(name) <= MAX_BYTES) {
    return name;
  }
  const extension = name.slice(extensionAt(name));
  const stem = [...name.slice(0, extensionAt(name))];
  while (byteLength(stem.join("") + extension) > MAX_BYTES) {
    stem.pop();
  }
  return trim(stem.join("") + extension);
}

function extensionAt(name: string): number {
  const dot = name.lastIndexOf(".");
  if (dot <= 0 || name.length - dot > MAX_EXTENSION_LENGTH) {
    return name.length;
  }
  return dot > 4 && name.startsWith(".tar", dot - 4) ? dot - 4 : dot;
}
