import { bytesToHex, hexToBytes, randomBytes } from "@noble/hashes/utils.js";

type StorageKey = "key" | "name" | `trusted.${string}`;

/** This browser's private key, kept so that the host knows it again. */
export function guestKey(): Uint8Array {
  const stored = loadStored("key");
  const key = /^[0-9a-f]{64}$/.test(stored) ? hexToBytes(stored) : randomBytes(32);
  store("key", bytesToHex(key));
  return key;
}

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
    // Storage may be blocked, which only makes this guest a stranger next time.
  }
}
