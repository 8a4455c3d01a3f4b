import type { Outage } from "../protocol/model.ts";
import type { NetworkQuality } from "../protocol/quality.ts";
import { Emitter } from "./emitter.ts";

/** What is known of anyone in the room, this browser included. The room keeps it up to date. */
export class BaseParticipant<
  Events extends { [Name in keyof Events]: unknown[] },
> extends Emitter<Events> {
  readonly id: string;
  mayPublish = false;
  /** What it has said of itself, as the host has passed it on. */
  attributes: Record<string, string | undefined> = {};
  state: "connected" | "reconnecting" | "disconnected" = "connected";
  outage: Outage = "none";
  /** Absent until the first report, and while the verbosity is 0. */
  networkQuality: NetworkQuality | undefined;
  /** The hub's last word, which an outage hides. */
  reportedQuality: NetworkQuality | undefined;

  constructor(id: string) {
    super();
    this.id = id;
  }
}
