// The two places in which a module can run: the page, and a hidden frame from the page's server.
import type { Realm } from "./browser-modules.ts";
import type { Dial } from "./wire.ts";

const FRAME_TIMEOUT_MS = 10_000;
/** A module that hangs as it loads must not hold up the others for good. */
const IMPORT_TIMEOUT_MS = 60_000;

/** Read once, because a move may replace the page's address with one that the host has named. */
const base = globalThis.location?.href;

/** The document that this script runs in. */
export function ownRealm(): Realm {
  const list = document.querySelector<HTMLMetaElement>("meta[name=signaling-modules]");
  return {
    listed: new Map(new URLSearchParams(list?.content)),
    load: (scheme, version) =>
      within(IMPORT_TIMEOUT_MS, importDial(`signaling-${scheme}.js?${version}`)),
    discard() {},
  };
}

export async function importDial(file: string): Promise<Dial> {
  const { dial } = await import(new URL(file, base).href);
  if (typeof dial !== "function") {
    throw new Error(`${file} exports no function named dial`);
  }
  return dial;
}

/** Opens modules.html, which comes with the server's current list of modules and its policy. */
export async function openFrame(): Promise<Realm> {
  const frame = document.createElement("iframe");
  frame.hidden = true;
  // The query gets past caches, which a static site may not forbid.
  frame.src = new URL(`modules.html?${Date.now()}`, base).href;
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  document.head.append(frame);
  try {
    await within(FRAME_TIMEOUT_MS, loaded);
    const realm: Realm = Reflect.get(frame.contentWindow ?? {}, "realm");
    return { listed: realm.listed, load: realm.load, discard: () => frame.remove() };
  } catch (error) {
    frame.remove();
    throw error;
  }
}

function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The page's server does not answer")), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
