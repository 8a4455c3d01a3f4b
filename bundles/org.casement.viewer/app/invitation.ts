import { readFields } from "./link-repair.ts";
import { fromBase64Url } from "./protocol/bytes.ts";
import type { Invitation, LinkProblem } from "./protocol/link.ts";
import type { BandwidthProfile, SignalingRoute } from "./protocol/model.ts";
import type { Orientation } from "./ui/orientation.ts";

/** What the page's URL holds: the invitation, and the options that a guest may add to it. */
export interface Address {
  invitation: Invitation | LinkProblem;
  /** Where to signal, or empty for the page's own server. */
  via: string;
  /** True if the link's `#` was escaped, so that a relay has been sent its secret. */
  exposed: boolean;
  name: string;
  /** True to show only the picture, with no controls. */
  bare: boolean;
  /** True if the guest chooses its subscriptions itself. */
  manual: boolean;
  profile: Partial<BandwidthProfile>;
  orientation: Orientation;
}

/** Reads the page's own address: a full link's keys, or a short link's code. */
export function readAddress(path: string, fragment: string): Address {
  const fields = readFields(fragment);
  return {
    invitation: fields.has("v") || fields.has("room") ? readLink(fields) : readCode(path, fields),
    via: fields.get("via") ?? "",
    exposed: fields.has("exposed"),
    name: fields.get("name")?.trim() ?? "",
    bare: fields.get("view") === "bare",
    manual: fields.get("subscribe") === "manual",
    profile: readProfile(fields),
    orientation: {
      turns: Math.max(0, ["0", "90", "180", "270"].indexOf(fields.get("rotate") ?? "")),
      mirrored: fields.get("mirror") === "on",
    },
  };
}

/** Returns the URL at which the same invitation works after signaling has moved. */
export function movedAddress(
  path: string,
  fragment: string,
  { page, via, staticPage }: SignalingRoute,
): string {
  const { invitation } = readAddress(path, fragment);
  const code = typeof invitation !== "string" && invitation.kind === "code" ? invitation.code : "";
  // The oldest forms that will do, because the page there may be older than this one.
  const fields = readFields(fragment);
  replaceField(fields, "code", staticPage ? code : "");
  replaceField(fields, "via", via);
  return `${page}${staticPage ? "" : code}#${fields}`;
}

/** Returns the fragment with another `via`. */
export function withVia(fragment: string, via: string): string {
  const fields = readFields(fragment);
  replaceField(fields, "via", via);
  return `#${fields}`;
}

function replaceField(fields: URLSearchParams, name: string, value: string): void {
  fields.delete(name);
  if (value) {
    fields.set(name, value);
  }
}

function readProfile(fields: URLSearchParams): Partial<BandwidthProfile> {
  const mode = (["grid", "collaboration", "presentation"] as const).find(
    (known) => known === fields.get("profile"),
  );
  const maxKbps = Math.round(Number(fields.get("downlink")));
  return { ...(mode && { mode }), ...(maxKbps > 0 && { maxKbps }) };
}

function readLink(fields: URLSearchParams): Invitation | LinkProblem {
  if ((fields.get("v") || "1") !== "1") {
    return "newerLink";
  }
  const room = fields.get("room") ?? "";
  const hostKey = readKey(fields.get("key"));
  const secret = readKey(fields.get("secret"));
  return room && hostKey && secret ? { kind: "link", room, hostKey, secret } : "cutOff";
}

/** Mail and chat programs often leave the sentence's punctuation on the end of a link. */
function readKey(text: string | null): Uint8Array | undefined {
  const key = /^([\w-]{43})[^\w-]*$/.exec(text ?? "")?.[1];
  return key ? fromBase64Url(key) : undefined;
}

/** The code is the path's last segment, or a field if the page is on a static site. */
function readCode(path: string, fields: URLSearchParams): Invitation | LinkProblem {
  const text = fields.get("code") ?? path.slice(path.lastIndexOf("/") + 1);
  const code = text.replace(/%20|[ -]|[.,;)]$/g, "");
  if (/^\d{6}$/.test(code)) {
    return { kind: "code", code };
  }
  return /^\d+$/.test(code) ? "badCode" : "noInvitation";
}
