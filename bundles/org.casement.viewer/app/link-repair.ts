// Reads a link's fragment in any form: compact, or escaped by a mail or chat program.
// LinkRepair.java and CompactKeys.java have the same rules. See "Links" in docs/protocol.md.
import { toBase64Url } from "./protocol/bytes.ts";

const MAX_LAYERS = 3;
const ENTITY = /&(amp;|#0*38;|#x0*26;)+/gi;
/** Only the first separator tells, because a name may hold an escaped one on purpose. */
const ESCAPED_FIELDS = /^(\w+%(25)*3d|v=\w+%(25)*26)/i;
/** An address has these escapes only within a log-in, and so before an at sign. */
const ESCAPED_VIA = /^[^@]*%(25)*(40|5b|3a)[^@]*$/i;

const COMPACT_PREFIX = "1x";
/** A sentence's punctuation may follow. */
const COMPACT_WORD = /^1x([\dA-Za-z]{103})[^\dA-Za-z]*$/;
const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const COMPACT_BYTES = 76;

/** Returns the fragment's fields, as the long form of the link has them. */
export function readFields(fragment: string): URLSearchParams {
  const fields = new URLSearchParams(unescapeWhile(ESCAPED_FIELDS, fragment.replace(/^#/, "")));
  const via = fields.get("via");
  if (via) {
    fields.set("via", unescapeWhile(ESCAPED_VIA, via));
  }
  const version = fields.get("v") ?? "";
  if (version.startsWith(COMPACT_PREFIX)) {
    // A damaged word leaves no keys, and so counts as cut off.
    const bytes = readCompactWord(version);
    fields.set("v", "1");
    fields.set("room", toBase64Url(bytes.subarray(0, 12)));
    fields.set("key", toBase64Url(bytes.subarray(12, 44)));
    fields.set("secret", toBase64Url(bytes.subarray(44)));
  }
  return fields;
}

function readCompactWord(text: string): Uint8Array {
  const word = COMPACT_WORD.exec(text)?.[1] ?? "";
  const bytes = new Uint8Array(COMPACT_BYTES);
  for (const digit of word) {
    let carry = DIGITS.indexOf(digit);
    for (let i = bytes.length - 1; i >= 0; i--) {
      carry += (bytes[i] as number) * DIGITS.length;
      bytes[i] = carry;
      carry >>= 8;
    }
    if (carry > 0) {
      return bytes.subarray(0, 0);
    }
  }
  return word ? bytes : bytes.subarray(0, 0);
}

function unescapeWhile(escaped: RegExp, text: string): string {
  let plain = text.replace(ENTITY, "&");
  for (let i = 0; i < MAX_LAYERS && escaped.test(plain); i++) {
    plain = unescapeOnce(plain).replace(ENTITY, "&");
  }
  return plain;
}

/** Unlike decodeURIComponent, this leaves a stray percent sign as it is, and never throws. */
function unescapeOnce(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[&+]/g, encodeURIComponent)}`).get("text") ?? "";
}
