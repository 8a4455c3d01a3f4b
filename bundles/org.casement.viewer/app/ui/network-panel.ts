import type { MediaFlow, Metrics } from "../protocol/quality.ts";
import type { Room } from "../room/room.ts";
import { create, element, setChildren, setPressed } from "./elements.ts";
import { advise } from "./network-advice.ts";
import { describeLevel, qualityBars } from "./quality-bars.ts";
import { NETWORK } from "./texts.ts";
import { dismissToast, toast } from "./toast.ts";

/** Runs the button that shows this guest's network quality, and the details that it opens. */
export class NetworkPanel {
  private readonly button = element("network", HTMLButtonElement);
  private readonly details = element("network-details", HTMLElement);
  private readonly room: Room;

  constructor(room: Room) {
    this.room = room;
    let tunnelled = false;
    room.on("networkQualityChanged", () => this.render());
    const noteTunnel = () => {
      const now = room.publications.some(({ track }) => track?.isTunnelled);
      if (now && !tunnelled) {
        toast(NETWORK.tunnelled);
      }
      tunnelled = now;
    };
    room.on("trackSubscribed", noteTunnel);
    room.on("trackChanged", noteTunnel);
    this.button.onclick = () => this.show(this.details.hidden !== false);
    this.button.onkeydown = ({ key }) => key !== "Escape" || this.show(false);
    this.show(false);
  }

  /** Metrics change every second, so they are asked for only while they are shown. */
  private show(open: boolean): void {
    this.details.hidden = !open;
    if (open) {
      dismissToast();
    }
    setPressed(this.button, open);
    this.room.setNetworkQualityVerbosity({ local: open ? 3 : 2, remote: 2 });
    this.render();
  }

  private render(): void {
    const { localParticipant, participants } = this.room;
    const quality = localParticipant.networkQuality;
    if (this.button.title !== describeLevel(quality)) {
      this.button.title = describeLevel(quality);
      setChildren(this.button, qualityBars(quality));
    }
    document.body.classList.toggle(
      "with-network",
      !this.details.hidden || (quality?.level ?? 5) < 3,
    );
    if (!this.details.hidden) {
      const presenters = [...participants.values()].filter(({ publications }) =>
        [...publications.values()].some(({ kind, track }) => track && kind !== "data"),
      );
      setChildren(
        this.details,
        create("h2", describeLevel(quality)),
        create("p", advise({ name: "", networkQuality: quality }, presenters)),
        ...Object.entries(quality?.metrics ?? {}).flatMap(([flow, metrics]) => [
          create("h3", NETWORK.flows[flow as MediaFlow] ?? flow),
          create(
            "dl",
            "",
            ...metricRows(metrics).flatMap(([term, value]) => [
              create("dt", term),
              create("dd", value),
            ]),
          ),
        ]),
      );
    }
  }
}

function metricRows(metrics: Metrics): [string, string][] {
  const { terms } = NETWORK;
  const all: [string, string][] = [
    [terms.route, NETWORK.routes[metrics.route]],
    [terms.bitrate, `${metrics.kbps} kbit/s`],
    [terms.roundTrip, `${metrics.roundTripMs} ms`],
    [terms.loss, `${metrics.lostPerMille / 10}%`],
  ];
  return metrics.lane === "sound"
    ? all
    : [...all, [terms.lane, NETWORK.lanes[metrics.lane]], [terms.frames, `${metrics.fps}/s`]];
}
