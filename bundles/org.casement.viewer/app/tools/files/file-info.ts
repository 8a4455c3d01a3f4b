import { harmlessName } from "./file-names.ts";

/** The topic of the offers, and the attribute by which a host says that it has this tool. */
export const TOPIC = "files";
export const HASH_BYTES = 32;

/** What an offer says of its file. The name is always harmless. */
export interface FileInfo {
  name: string;
  size: number;
}

export function parseCount(text: string): number | undefined {
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

export function parseInfo(description: string): FileInfo | undefined {
  try {
    const json: { name?: unknown; size?: unknown } = JSON.parse(description);
    const size = parseCount(String(json.size));
    return typeof json.name === "string" && size !== undefined
      ? { name: harmlessName(json.name), size }
      : undefined;
  } catch {
    return undefined;
  }
}

export function formatSize(bytes: number, language: string): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  let unit = 0;
  let value = bytes;
  for (; value >= 999.5 && unit < units.length - 1; unit++) {
    value /= 1000;
  }
  const digits = unit > 0 && value < 9.95 ? 1 : 0;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return `${value.toLocaleString(language, options)} ${units[unit]}`;
}

/**
 * The media type with which a browser only saves the file, and adds nothing to its name. Firefox
 * goes by the extension if the type says nothing, and then opens what it can show.
 */
export function typeForSaving(name: string, userAgent: string): string {
  const wouldOpen = /Firefox/.test(userAgent) && /\.(pdf|webp|avif|jxl|svg|xml)$/i.test(name);
  return wouldOpen ? "text/plain" : "application/octet-stream";
}
