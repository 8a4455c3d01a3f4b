/** The viewer's texts. Every other language has the same keys. */
export const english = {
  /** What the status panel shows. Each notice is a title and a sentence. */
  notices: {
    name: ["Join the shared screen", "The host will see your name before letting you in."],
    connecting: ["Connecting", "Setting up an encrypted channel to the host."],
    waiting: ["Waiting for the host", "The host should see these same digits."],
    starting: ["You are in", "The picture is on its way."],
    paused: ["Sharing is paused", "The picture returns when the presenter resumes."],
    hidden: ["There is no picture for now", "What is shared is minimised or not ready."],
    sourceEnded: [
      "Nothing is being shown",
      "Stay here, and you will see the next picture that someone shares.",
    ],
    unsubscribed: ["No picture is selected", "Select one under People and chat."],
    ended: ["Sharing has ended", "The host stopped sharing, so you can close this page."],
    standingBy: [
      "Waiting for the host to share again",
      "This device is trusted, and will join automatically.",
    ],
    left: ["You have left", "You are no longer in the room."],
    denied: ["Not let in", "The host declined your request."],
    locked: ["The room is locked", "Ask the host to unlock it, then try again."],
    full: ["Too many people are waiting", "Give the host a moment, then try again."],
    tooMany: [
      "Too many tries",
      "Too many connections or wrong codes have come from this network. Wait a minute, or use the full link.",
    ],
    expired: ["This link has expired", "Ask the host for a new one."],
    refused: [
      "This link is refused",
      "The signaling service does not accept this link. Ask the host for a new one.",
    ],
    quota: [
      "The service’s quota is spent",
      "The signaling service that the host uses has reached its limit. Tell the host, or try again later.",
    ],
    noModule: [
      "This page lacks a plug-in",
      "The link needs a signaling plug-in that this page’s server does not have. Tell the host.",
    ],
    removed: ["You were removed", "The host removed you from the room."],
    renewed: ["The invitation has changed", "Ask the host for the new link."],
    invalid: [
      "This link is not valid",
      "It was renewed or altered, so ask the host for the current one.",
    ],
    noRoom: [
      "No such room",
      "Sharing has ended or the link is wrong, so ask the host for the current one.",
    ],
    noInvitation: [
      "This address has no invitation",
      "Scan the host's QR code, or open the whole link or the short link.",
    ],
    cutOff: [
      "This link is cut off",
      "A part of it is missing, so copy the whole link or scan the QR code.",
    ],
    badCode: ["This short link is mistyped", "It must end in exactly six digits."],
    newerLink: [
      "This link is too new",
      "It comes from a newer Casement than this page, so ask the host for another.",
    ],
    otherVersion: [
      "The versions differ",
      "The host runs another version of Casement, so reload this page.",
    ],
    unreachable: [
      "The host does not answer",
      "Sharing may have ended, or your network cannot reach the host.",
    ],
    noWebRtc: [
      "This picture needs WebRTC",
      "WebRTC is turned off in this browser, and this picture has no other way to you. Turn it on, or use another browser.",
    ],
    noRoute: [
      "The picture cannot get through",
      "A firewall is probably blocking UDP between you and the host. The host can fix that with a TURN server.",
    ],
    lost: ["The connection was lost", "Check your network, then join again."],
    broken: ["The picture cannot be shown", "This browser could not decode what the host sent."],
  },
  retries: { join: "Join again", ask: "Ask again", again: "Try again", reload: "Reload" },
  fidelities: {
    exact: { label: "Exact", hint: "Every pixel is as the presenter has it." },
    video: { label: "Video", hint: "Moving parts are compressed, and turn exact when they stop." },
    rough: {
      label: "Sharpening",
      hint: "Photographs are compressed for now, and are turning exact.",
    },
    reduced: { label: "Reduced", hint: "The presenter sends a smaller or less colourful picture." },
  },
  tileNotes: {
    starting: "Waiting for the picture…",
    paused: "Paused",
    hidden: "Minimised or not ready",
    interrupted: "Reconnecting…",
    switchedOff: "Switched off, because your connection is too slow to show every picture",
  },
  presenting: {
    insecure:
      "Browsers can share a screen or microphone only on an https page. Yours may show a warning about the host's certificate there.",
    securePage: "Open the https page",
    noHttps:
      "Browsers can share a screen or microphone only on an https page, so ask the host for an https link.",
    noWebRtc: "This browser cannot share its screen while WebRTC is turned off.",
    unsupported:
      "This browser cannot share its screen. Browsers on phones and tablets never can, so use a computer.",
    asked: "The host has been asked to let you present and talk.",
    allowed: "The host has agreed, so press the button again.",
    declined: "The host has said no for now.",
    notPermitted: "Nothing is shared, because that was cancelled or the browser blocks it.",
    noDevice: "Nothing is shared, because no device could be opened.",
  },
  network: {
    levels: ["reconnecting", "bad", "below average", "average", "good", "excellent"],
    unmeasured: "not measured yet",
    quality: (level: string) => `Network: ${level}`,
    outages: {
      signaling: "Reconnecting to the host. The picture goes on.",
      media: "The picture has stopped. Reconnecting…",
      both: "The connection is interrupted. Reconnecting…",
    },
    offline: "This device is offline; your place is kept.",
    noAnswer: "The host does not answer: check your network, or sharing may have ended.",
    noPath: "The host answers, but a firewall may be blocking UDP.",
    tunnelled:
      "There is no direct path, so pictures and sound come through the signaling channel: still encrypted, but they may be slower.",
    server: "Pictures and sound pass through a media server, which can see and hear them.",
    noServer: "The media server is no longer used, so pictures and sound come directly.",
    fine: "The network is working well.",
    cutOff: "You are disconnected for now, and your place is kept.",
    otherCutOff: (name: string) =>
      `${name} is disconnected for now; there is nothing to do but wait.`,
    faults: {
      loss: "is losing packets",
      latency: "has a long delay",
      bandwidth: "is too slow for this picture",
    },
    ownLink: (fault: string) =>
      `Your connection ${fault}; move nearer the router, use a cable, or stop other downloads.`,
    sharedLink: (name: string, fault: string) =>
      `The connection between you and ${name} ${fault}; on either side, move nearer the router or use a cable.`,
    otherLink: (name: string, fault: string) => `${name}'s connection ${fault}; yours is fine.`,
    ownProcessor:
      "This device cannot encode fast enough; close other programs, or present a smaller window.",
    otherProcessor: (name: string) =>
      `${name}'s computer cannot encode fast enough; the network is fine.`,
    flows: {
      receiveVideo: "Pictures you get",
      receiveAudio: "Sound you get",
      sendVideo: "Pictures you send",
      sendAudio: "Sound you send",
    },
    terms: {
      route: "Route",
      lane: "Lane",
      bitrate: "Bitrate",
      roundTrip: "Round trip",
      loss: "Loss",
      frames: "Frames",
    },
    routes: {
      direct: "Direct",
      turn: "Through TURN",
      tunnel: "Through signaling",
      sfu: "Through a media server",
    },
    lanes: { exact: "Exact", video: "Video" },
  },
  tools: {
    asking: (name: string) => `Asking ${name} for control…`,
    youControl: "You have control",
    controls: (name: string) => `${name} has control`,
    controlRefused: "The presenter has said no for now.",
    controlEnded: "You no longer have control.",
    you: "you",
    recording: (names: string) => `● Recording: ${names}`,
    cannotRecord: "This browser cannot record.",
    remembered: "The host trusts this device. Bookmark this page to join without asking next time.",
  },
  people: {
    you: "You",
    yourself: (name: string) => `${name} (you)`,
    host: "host",
    more: (count: number) => `and about ${count} more`,
    off: (track: string) => `${track} (off)`,
    unread: (count: number) => `Chat, unread messages: ${count}`,
    pin: (title: string) => `Pin ${title}`,
  },
};

/** One language's texts. `page` maps each English label of index.html to its translation. */
export type Language = typeof english & { page: Record<string, string> };
