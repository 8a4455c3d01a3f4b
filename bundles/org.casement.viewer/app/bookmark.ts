import { readFields } from "./link-repair.ts";
import type { SignalingRoute } from "./protocol/model.ts";
import { dial } from "./signaling/dial.ts";
import { loadStored, store } from "./storage/local-storage.ts";

const RETRY_MS = 3000;
const STAYS_OPEN_MS = 1000;
const TIMEOUT_MS = 10_000;

/**
 * Builds a bookmark's URL fragment from the link that the host gave this trusted device. The
 * guest's own options, such as `view=bare`, are kept.
 */
export function bookmarkFragment(link: string, ownFragment: string, name: string): string {
  const fields = readFields(ownFragment);
  fields.delete("via");
  fields.delete("code");
  new URLSearchParams(link.slice(link.indexOf("#") + 1)).forEach((value, key) => {
    fields.set(key, value);
  });
  if (name) {
    fields.set("name", name);
  }
  return `#${fields}`;
}

/** Whether the host of this room has said that it trusts this browser. */
export function isTrustedIn(room: string): boolean {
  return loadStored(`trusted.${room}`) !== "";
}

export function setTrustedIn(room: string, trusted: boolean): void {
  store(`trusted.${room}`, trusted ? "yes" : "");
}

/**
 * Polls until the room is open again. A page that reloaded any sooner might find no server to load
 * from.
 */
export async function waitUntilRoomIsOpen(route: SignalingRoute, room: string): Promise<void> {
  do {
    await wait(RETRY_MS * (0.75 + Math.random() / 2));
  } while (!(await isOpen(route, room)));
}

/**
 * Tests whether the room is open. A server accepts the socket even if it has no such room, and then
 * closes it at once, so the socket must stay open for a moment.
 */
function isOpen(route: SignalingRoute, room: string): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (found: boolean) => {
      resolve(found);
      wire.close();
    };
    const wire = dial(
      route,
      { room },
      {
        opened: () => void wait(STAYS_OPEN_MS).then(() => end(true)),
        received: () => {},
        closed: () => end(false),
      },
    );
    void wait(TIMEOUT_MS).then(() => end(false));
  });
}

function wait(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
