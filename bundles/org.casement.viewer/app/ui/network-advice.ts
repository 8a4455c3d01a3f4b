import type { Cause, NetworkQuality } from "../protocol/quality.ts";
import { NETWORK } from "./texts.ts";

export interface RatedParticipant {
  name: string;
  networkQuality?: NetworkQuality;
}

const levelOf = ({ networkQuality }: RatedParticipant) => networkQuality?.level ?? 5;
const causeOf = ({ networkQuality }: RatedParticipant): Cause => networkQuality?.cause ?? "none";

/** Returns one sentence on what limits this guest's pictures, and what would help. */
export function advise(self: RatedParticipant, presenters: RatedParticipant[]): string {
  const [worst] = [...presenters].sort((a, b) => levelOf(a) - levelOf(b));
  const other = worst && levelOf(worst) < 5 ? worst : undefined;
  const own = causeOf(self);
  if (own === "reconnecting") {
    return NETWORK.cutOff;
  }
  if (other && causeOf(other) === "reconnecting") {
    return NETWORK.otherCutOff(other.name);
  }
  if (own === "loss" || own === "latency" || own === "bandwidth") {
    return other
      ? NETWORK.sharedLink(other.name, NETWORK.faults[own])
      : NETWORK.ownLink(NETWORK.faults[own]);
  }
  const theirs = other && causeOf(other);
  if (other && (theirs === "loss" || theirs === "latency" || theirs === "bandwidth")) {
    return NETWORK.otherLink(other.name, NETWORK.faults[theirs]);
  }
  const busy = presenters.find((each) => causeOf(each) === "processor");
  if (own === "processor") {
    return NETWORK.ownProcessor;
  }
  return busy ? NETWORK.otherProcessor(busy.name) : NETWORK.fine;
}
