import type { Room } from "../room/room.ts";
import { element } from "./elements.ts";
import { showIndicator } from "./indicators.ts";
import { NETWORK } from "./texts.ts";
import { toast } from "./toast.ts";

const EXPLAIN_AFTER_MS = 10_000;

/** Shows a banner while this browser reconnects. After ten seconds it adds the likely cause. */
export function showOutages(room: Room): void {
  const banner = element("banner", HTMLElement);
  const self = room.localParticipant;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isLong = false;
  const render = () => {
    if (self.outage === "none") {
      clearTimeout(timer);
      [timer, isLong] = [undefined, false];
      banner.textContent = "";
      return;
    }
    timer ??= setTimeout(() => {
      isLong = true;
      render();
    }, EXPLAIN_AFTER_MS);
    const cause =
      self.outage === "media"
        ? NETWORK.noPath
        : navigator.onLine
          ? NETWORK.noAnswer
          : NETWORK.offline;
    banner.textContent = `${NETWORK.outages[self.outage]}${isLong ? ` ${cause}` : ""}`;
  };
  room
    .on("participantReconnecting", render)
    .on("participantReconnected", render)
    .on("disconnected", render);
}

/** Tells the guest when a media server can see the tracks, and when that ends. */
export function showMediaServer(room: Room): void {
  room.on("mediaServerChanged", (name) => {
    showIndicator("server", name && NETWORK.server);
    if (!name) {
      toast(NETWORK.noServer);
    }
  });
}
