/** What a guest needs to find a room and open a secure channel: a full link's keys, or a code. */
export type Invitation =
  | { kind: "link"; room: string; hostKey: Uint8Array; secret: Uint8Array; isTicket?: boolean }
  | { kind: "code"; code: string };

/** Why an address holds no usable invitation. */
export type LinkProblem = "noInvitation" | "cutOff" | "badCode" | "newerLink";
