import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { FarNetwork } from "../rig/far-network.ts";
import { savePng } from "../rig/image.ts";
import { run, temporaryFolder } from "../rig/processes.ts";
import {
  CLIP_LINKS,
  isCondition,
  LINK_CONDITIONS,
  PHOTOGRAPHS_CLIP,
  WARM_UP_CLIP,
} from "./clips.ts";
import { CONDITIONS, type Condition } from "./conditions.ts";
import { now } from "./counter.ts";
import { CuedClip } from "./cued-clip.ts";
import { cpuMs, deviceBytes, namespaceBytes, pssMegabytes } from "./meters.ts";
import type { ClipPart, SharerName } from "./options.ts";
import type { AddResult } from "./scenarios.ts";
import { SHARERS, type Sharer } from "./sharers.ts";
import { Testbed } from "./testbed.ts";
import type { Figures } from "./workloads.ts";

/** The peers never become exact, so they get this long to sharpen a clip's first frame. */
const PEER_SETTLING_MS = 2000;
const EXACT_TIMEOUT_MS = 15_000;

/** The size of the host's screen as a well-compressed PNG, which no sharer's codec influences. */
function losslessKilobytes({ host }: Testbed): number {
  const folder = temporaryFolder();
  const [quick, small] = [join(folder, "quick.png"), join(folder, "small.png")];
  savePng(host.framebuffer.read(), quick);
  run(["convert", quick, "-quality", "65", small]);
  return statSync(small).size / 1000;
}

async function playMetered(
  clip: CuedClip,
  { host }: Testbed,
  sharer: Sharer,
  bytes: () => number,
  { downloaded }: Condition,
): Promise<Figures> {
  const pids = [...sharer.pids, host.server.pid ?? 0];
  const before = { cpu: cpuMs(pids), bytes: bytes(), downloaded: downloaded?.() ?? 0, at: now() };
  const figures = await clip.play();
  const elapsed = now() - before.at;
  const megabits = (count: number) => (8 * count) / elapsed / 1000;
  return {
    ...figures,
    ...(downloaded && { download: megabits(downloaded() - before.downloaded) }),
    megabits: megabits(bytes() - before.bytes),
    cpu: (100 * (cpuMs(pids) - before.cpu)) / elapsed,
    memory: pssMegabytes(sharer.pids),
  };
}

function isCasement(name: SharerName): boolean {
  return name === "casement" || name === "earlier";
}

export function isMeasuredOn(link: ClipPart["link"], name: SharerName): boolean {
  return isCondition(link) ? isCasement(name) : link === "lan" || name !== "vnc";
}

/** Plays recordings of real programs to one sharer, whose viewer is behind the link. */
export async function playClips(
  name: SharerName,
  { link, clips }: ClipPart,
  folder: string,
  addResult: AddResult,
): Promise<void> {
  const impairment = isCondition(link) ? LINK_CONDITIONS[link].link : CLIP_LINKS[link];
  const far = impairment && (await FarNetwork.open(impairment));
  const condition = far && isCondition(link) ? await CONDITIONS[link](far) : {};
  const bytes = far ? () => deviceBytes(FarNetwork.DEVICE) : namespaceBytes;
  const testbed = await Testbed.open(far?.enter);
  const sharer = await SHARERS[name](testbed.host, far && FarNetwork.HOST, condition);
  await testbed.connect(sharer);

  const warmUp = await CuedClip.open(testbed, join(folder, WARM_UP_CLIP));
  await warmUp.shown();
  await warmUp.play();

  for (const clipName of clips) {
    const clip = await CuedClip.open(testbed, join(folder, clipName));
    const cuedAt = now();
    await clip.shown();
    const atRest: Figures = {};
    if (isCasement(name)) {
      atRest.firstExact = (await testbed.timeOfExactPicture(EXACT_TIMEOUT_MS, 20)) - cuedAt;
      if (clipName === PHOTOGRAPHS_CLIP) {
        atRest.firstKilobytes = losslessKilobytes(testbed);
      }
    } else {
      await pause(PEER_SETTLING_MS);
    }
    const played = await playMetered(clip, testbed, sharer, bytes, condition);
    addResult(`${name}.${link}.${clipName}`, { ...played, ...atRest });
  }
  await sharer.close();
  await testbed.close();
  await condition.close?.();
  await far?.close();
}
