// Sets Opus's parameters (RFC 7587) in a session description, as WebRTC has no API for them. Each
// end changes only what it applies itself, so that older peers and media servers need not agree.

const MUSIC_BITS_PER_SECOND = 96_000;

/** For a subscriber's own answer. Chromium's decoder would otherwise mix both channels. */
export function decodingStereo(answer: string): string {
  return withParameters(answer, "stereo=1");
}

/** For the answer that a publisher receives. In stereo, browsers also tune Opus for music. */
export function encodingMusic(answer: string): string {
  return withParameters(answer, `stereo=1;usedtx=0;maxaveragebitrate=${MUSIC_BITS_PER_SECOND}`);
}

function withParameters(sdp: string, parameters: string): string {
  const [opus, type] = /^a=rtpmap:(\d+) opus\/48000\/2$/im.exec(sdp) ?? [];
  if (!opus) {
    return sdp;
  }
  const prefix = `a=fmtp:${type} `;
  const line = new RegExp(`^${prefix}(.*)$`, "m");
  return line.test(sdp)
    ? sdp.replace(line, (_, present) => prefix + merge(`${present};${parameters}`))
    : sdp.replace(opus, `${opus}\r\n${prefix}${parameters}`);
}

/** Keeps the last value of each name. */
function merge(parameters: string): string {
  const all = parameters.split(";").map((each) => each.trim());
  return [...new Map(all.map((each) => [each.split("=")[0], each])).values()]
    .filter(Boolean)
    .join(";");
}
