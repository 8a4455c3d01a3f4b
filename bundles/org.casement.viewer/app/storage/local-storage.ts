import { bytesToHex, hexToBytes, randomBytes } from "@noble/hashes/utils.js";

type StorageKey = "key" | "name" | "microphone" | "speaker" | `trusted.${string}`;

/** Returns this browser's private key. It is stored, so that the host recognises the browser. */
export function guestKey(): Uint8Array {
  const stored = loadStored("key");
  const key = /^[0-9a-f]{64}$/.test(stored) ? hexToBytes(stored) : randomBytes(32);
  store("key", bytesToHex(key));
  return key;
}

/** Reads a value from local storage. It is empty if it is missing or storage is blocked. */
export function loadStored(item: StorageKey): string {
  try {
    return localStorage.getItem(`casement.${item}`) ?? "";
  } catch {
    return "";
  }
}

export function store(item: StorageKey, value: string): void {
  try {
    localStorage.setItem(`casement.${item}`, value);
  } catch {
    // Storage may be blocked. The host will then just not recognise this browser next time.
  }
}
