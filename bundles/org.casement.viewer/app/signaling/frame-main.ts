// The entry point of modules.html. The page that opened the frame takes `realm` from it.
import type { Realm } from "./browser-modules.ts";
import { ownRealm } from "./realms.ts";
import type { Dial } from "./wire.ts";

/** The page's arrays are no instances of this frame's Uint8Array, which libraries check for. */
function withOwnArrays(dial: Dial): Dial {
  return (route, destination, listener) => {
    const wire = dial(route, destination, listener);
    return {
      send: (frame) => wire.send(new Uint8Array(frame)),
      close: () => wire.close(),
      get pacingMs() {
        return wire.pacingMs;
      },
    };
  };
}

const own = ownRealm();
const realm: Realm = {
  ...own,
  load: (scheme, version) => own.load(scheme, version).then(withOwnArrays),
};
Object.assign(globalThis, { realm });
