import type { Outage } from "../protocol/model.ts";
import type { NetworkQuality } from "../protocol/quality.ts";
import { Emitter } from "./emitter.ts";

/** The state that local and remote participants have in common. Room keeps it up to date. */
export class BaseParticipant<
  Events extends { [Name in keyof Events]: unknown[] },
> extends Emitter<Events> {
  readonly id: string;
  mayPublish = false;
  /** The participant's attributes, as the hub last sent them. */
  attributes: Record<string, string | undefined> = {};
  state: "connected" | "reconnecting" | "disconnected" = "connected";
  outage: Outage = "none";
  /** Absent until the first report, and while the verbosity is 0. */
  networkQuality: NetworkQuality | undefined;
  /**
   * The quality that the hub last reported. During an outage, `networkQuality` is level 0 instead.
   */
  reportedQuality: NetworkQuality | undefined;

  constructor(id: string) {
    super();
    this.id = id;
  }
}
