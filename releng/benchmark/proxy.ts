// The tunnel as a guest behind a company's proxy gets it, beside the direct path on the same link.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FarNetwork } from "../rig/far-network.ts";
import { Product } from "../rig/product.ts";
import { Tinyproxy } from "../rig/proxy.ts";
import { selfSigned } from "../rig/servers.ts";
import { ip } from "../rig/site.ts";
import { SoundCard, withoutVoiceFilters } from "../rig/sound.ts";
import { CLIP_LINKS } from "./clips.ts";
import { now } from "./counter.ts";
import { CuedClip } from "./cued-clip.ts";
import { outcome, show, table } from "./markdown.ts";
import { deviceBytes } from "./meters.ts";
import type { Lookup } from "./results.ts";
import type { AddResult } from "./scenarios.ts";
import { casementOn } from "./sharers.ts";
import { SCREEN, Testbed } from "./testbed.ts";
import { type Figures, WORKLOADS } from "./workloads.ts";

const LINK = { ...CLIP_LINKS.home, lossPercent: 0 };
const HTTPS_PORT = 443;
const PROXY_PORT = 3128;
const TONE_HERTZ = 600;
const MAX_TYPING_LAG_MS = 20;
const MIN_FILM_FPS = 15;

/**
 * Where the proxy is, if there is one. A company's may be in its office or at a provider. If the
 * relay has TURN on its port, a browser takes that through the proxy, and not the tunnel.
 */
const ROUTES = {
  direct: "Direct",
  office: "Proxy beside the guest",
  provider: "Proxy beyond the link",
  turn: "Proxy beside the guest, by TURN",
};
type Route = keyof typeof ROUTES;

/** Starts a host whose guests come through a relay with TLS on port 443. */
async function shareThroughRelay({ host }: Testbed, card: SoundCard, route: Route) {
  const { cert, key } = selfSigned(FarNetwork.HOST);
  const tls = ["--port", String(HTTPS_PORT), "--cert", cert, "--key", key];
  const turn = route === "turn" ? ["--turn", "--bind", FarNetwork.HOST] : [];
  const relay = new Product(["relay", "--json", ...tls, ...turn], host);
  await relay.next("ready");
  // The microphone has a steady tone, which its own speaker also plays.
  const data = withoutVoiceFilters();
  const settings = { version: 1, "org.casement.signaling.relay": { trust: cert } };
  writeFileSync(join(data, "settings.json"), JSON.stringify(settings));
  const args = ["--source", "screen", "--admit", "link", "--signaling", `wss://${FarNetwork.HOST}`];
  return { relay, product: await Product.share(args, { env: { ...host.env, ...card.env }, data }) };
}

async function behindProxy(route: Route, far: FarNetwork): Promise<Tinyproxy> {
  const inOffice = route !== "provider";
  const place = inOffice
    ? { enter: far.enter, address: FarNetwork.GUEST }
    : { address: FarNetwork.HOST };
  const proxy = await Tinyproxy.start({ ...place, port: PROXY_PORT, connectPorts: [HTTPS_PORT] });
  // The office's network has Ethernet's packets, and not those of 64 KiB that loopback has.
  ip(far.enter, "link set lo mtu 1500");
  far.allowOnly(inOffice ? HTTPS_PORT : PROXY_PORT);
  return proxy;
}

async function playFilm(testbed: Testbed, file: string, card: SoundCard): Promise<Figures> {
  const clip = await CuedClip.open(testbed, file);
  await clip.shown();
  const before = { bytes: deviceBytes(FarNetwork.DEVICE), silentMs: card.silentMs, at: now() };
  const played = await clip.play();
  const elapsed = now() - before.at;
  return {
    ...played,
    megabits: (8 * (deviceBytes(FarNetwork.DEVICE) - before.bytes)) / elapsed / 1000,
    silence: (100 * (card.silentMs - before.silentMs)) / elapsed,
  };
}

async function measure(route: Route, film: string, addResult: AddResult): Promise<void> {
  const far = await FarNetwork.open(LINK);
  const proxy = route === "direct" ? undefined : await behindProxy(route, far);
  const flags = [
    "--ignore-certificate-errors",
    "--autoplay-policy=no-user-gesture-required",
    ...(proxy ? [`--proxy-server=${proxy.url}`] : []),
  ];
  // The host records the card's microphone, and the guest plays on its speaker.
  const card = await SoundCard.open();
  const testbed = await Testbed.open(far.enter, SCREEN, { env: card.env, flags });
  const { relay, product } = await shareThroughRelay(testbed, card, route);
  const sharer = casementOn(product);
  await testbed.connect(sharer);
  const isTunnelled = product.events.some(({ code }) => code === "tunnelled");
  const isProxied = proxy?.requests.includes(`CONNECT ${FarNetwork.HOST}:${HTTPS_PORT}`) ?? false;
  if (isTunnelled !== (isProxied && route !== "turn")) {
    throw new Error(`The picture does not take the route "${ROUTES[route]}".`);
  }

  addResult(`proxy.${route}.typing`, await WORKLOADS.typing(testbed, sharer, 8));
  addResult(`proxy.${route}.grain`, await WORKLOADS.grain(testbed, sharer));
  addResult(`proxy.${route}.film`, await playFilm(testbed, film, card));
  card.tone(TONE_HERTZ, "voice");
  product.type("publish microphone");
  await card.plays(TONE_HERTZ);
  addResult(`proxy.${route}.sound`, await playFilm(testbed, film, card));

  await Promise.all([sharer.close(), relay.close(), proxy?.close(), card.close()]);
  await testbed.close();
  await far.close();
}

export async function throughProxy(addResult: AddResult, clipFolder: string): Promise<void> {
  for (const route of Object.keys(ROUTES) as Route[]) {
    await measure(route, join(clipFolder, "film"), addResult);
  }
}

export function proxyReport(lookup: Lookup): string {
  const routes = Object.keys(ROUTES) as Route[];
  if (routes.every((route) => Number.isNaN(lookup(`proxy.${route}.typing.latency`)))) {
    return "";
  }
  const row = (label: string, figure: string, unit: string, meets?: (value: number) => boolean) => [
    label,
    ...routes.map((route) => {
      const value = lookup(`proxy.${route}.${figure}`);
      return show(value, unit) + (meets && route !== "direct" ? ` ${outcome(meets(value))}` : "");
    }),
  ];
  const typingBound = lookup("proxy.direct.typing.latency") + MAX_TYPING_LAG_MS;
  const isQuick = (latency: number) => latency <= typingBound;
  const isSmooth = (fps: number) => fps >= MIN_FILM_FPS;
  return table(
    ["", ...Object.values(ROUTES)],
    [
      row(`Typing: median (≤ direct + ${MAX_TYPING_LAG_MS} ms)`, "typing.latency", " ms", isQuick),
      row("Typing: p95", "typing.p95", " ms"),
      row(`Film clip: frames a second (≥ ${MIN_FILM_FPS})`, "film.fps", "", isSmooth),
      row("Film clip: median latency", "film.latency", " ms"),
      row("Film clip: fidelity", "film.fidelity", " dB"),
      row("Film clip: Mbit/s", "film.megabits", ""),
      row(`With sound: frames a second (≥ ${MIN_FILM_FPS})`, "sound.fps", "", isSmooth),
      row("With sound: gaps in it", "sound.silence", "%"),
      row(`Live grain: frames a second (≥ ${MIN_FILM_FPS})`, "grain.fps", "", isSmooth),
      row("Live grain: median latency", "grain.latency", " ms"),
      row("Live grain: host CPU", "grain.cpu", "%"),
    ],
  );
}
