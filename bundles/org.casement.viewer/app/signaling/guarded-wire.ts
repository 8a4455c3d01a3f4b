import { readRefusal, type ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { Destination, Dial, Route, Wire, WireListener } from "./wire.ts";

/**
 * Dials once `found` has loaded, and keeps a plug-in's faults from the viewer. Whatever the plug-in
 * throws closes the wire. The listener is never called from within a call to the plug-in, nor after
 * the wire has closed.
 */
export function guardedWire(
  found: Promise<Dial | undefined>,
  route: Route,
  destination: Destination,
  listener: WireListener & { closed(refusal?: ServerRefusal): void },
): Wire {
  let wire: Wire | undefined;
  let isOpen = true;

  const close = () => {
    const closing = wire;
    [isOpen, wire] = [false, undefined];
    try {
      closing?.close();
    } catch (error) {
      console.error(error);
    }
  };
  const report = (event: () => void) => queueMicrotask(() => isOpen && event());
  const end = (refusal?: ServerRefusal) =>
    report(() => {
      close();
      listener.closed(refusal);
    });
  const fail = (error: unknown) => {
    console.error(error);
    end();
  };

  found
    .then((dial) => {
      if (!dial) {
        end("noModule");
      } else if (isOpen) {
        wire = dial({ page: route.page, via: route.via }, destination, {
          opened: () => report(() => listener.opened()),
          received(frame) {
            // The array may be another frame's type, or a buffer that the plug-in reuses.
            const copy = new Uint8Array(frame);
            report(() => listener.received(copy));
          },
          closed: (refusal) => end(readRefusal(refusal)),
        });
      }
    })
    .catch(fail);

  return {
    send(frame) {
      try {
        wire?.send(frame);
      } catch (error) {
        fail(error);
      }
    },
    close,
    get pacingMs() {
      try {
        const ms = wire?.pacingMs ?? 0;
        return Number.isFinite(ms) ? Math.max(0, ms) : 0;
      } catch (error) {
        fail(error);
        return 0;
      }
    },
  };
}
