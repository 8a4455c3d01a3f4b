import { once } from "node:events";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import type { Page } from "puppeteer-core";
import { chromium } from "../rig/browser.ts";
import type { Display } from "../rig/display.ts";
import { ADDRESS, start, stop, temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import type { Condition } from "./conditions.ts";
import { EARLIER_BUILD, type SharerName } from "./options.ts";

/** A screen-sharing system under test: Casement, or one that it is compared with. */
export interface Sharer {
  pids: number[];
  /** Makes the page show the screen at 1:1. */
  connect(viewer: Page): Promise<void>;
  close(): Promise<void>;
}

export type StartSharer = (
  host: Display,
  address?: string,
  condition?: Condition,
) => Promise<Sharer>;

function casementBuild(command?: string[]): StartSharer {
  return async ({ env }, address = ADDRESS, { args: more = [], data } = {}) => {
    const args = ["--source", "screen", "--admit", "link", "--address", address, ...more];
    return casementOn(await Product.share(args, { env, command, data }));
  };
}

export function casementOn(product: Product & { link: string }): Sharer {
  return {
    pids: [product.process.pid ?? 0],
    async connect(viewer) {
      await viewer.goto(`${product.link}&view=bare`);
      await product.next("participantConnected");
    },
    close: () => product.close(),
  };
}

declare const peer: RTCPeerConnection;

/** Runs in a page: sets up one end of the connection, and gives its description with candidates. */
async function negotiate(
  offer: RTCSessionDescriptionInit | null,
): Promise<RTCSessionDescriptionInit> {
  if (offer) {
    peer.ontrack = ({ streams }) =>
      Object.assign(document.querySelector("video") ?? {}, { srcObject: streams[0] });
    await peer.setRemoteDescription(offer);
  } else {
    const stream = await navigator.mediaDevices.getDisplayMedia({ video: { frameRate: 30 } });
    peer.addTrack(stream.getVideoTracks()[0] as MediaStreamTrack, stream);
  }
  const gathered = new Promise((done) => {
    peer.onicecandidate = ({ candidate }) => candidate ?? done(null);
  });
  await peer.setLocalDescription();
  await gathered;
  return peer.localDescription?.toJSON() as RTCSessionDescriptionInit;
}

/**
 * The pipeline of Deskreen and Screego: getDisplayMedia into a peer connection, at its defaults.
 */
const browser: StartSharer = async (host) => {
  const page = `<!doctype html><body style="margin:0;overflow:hidden"><video autoplay muted width=1920 height=1080></video>
    <script>const peer = new RTCPeerConnection()</script>`;
  const server = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(page),
  );
  await once(server.listen(7600), "listening");
  const flags = [
    // Under Wayland the portal's dialog picks the screen, and Chromium's own has none to select.
    host.env.WAYLAND_DISPLAY
      ? "--use-fake-ui-for-media-stream"
      : "--auto-select-desktop-capture-source=Entire screen",
    "--disable-features=WebRtcHideLocalIpsWithMdns",
    "--ozone-platform=x11",
  ];
  const sender = await chromium({ env: host.env, flags });
  const [tab] = (await sender.pages()) as [Page];
  await tab.goto("http://127.0.0.1:7600/");
  return {
    pids: [sender.process()?.pid ?? 0],
    async connect(viewer) {
      await viewer.goto(`http://${ADDRESS}:7600/`);
      const answer = await viewer.evaluate(negotiate, await tab.evaluate(negotiate, null));
      await tab.evaluate((description) => peer.setRemoteDescription(description), answer);
    },
    async close() {
      await sender.close();
      server.close().closeAllConnections();
    },
  };
};

const vnc: StartSharer = async (host) => {
  const web = temporaryFolder();
  const socket = join(web, "socket");
  for (const folder of ["core", "vendor"]) {
    symlinkSync(`/usr/share/novnc/${folder}`, join(web, folder));
  }
  writeFileSync(
    join(web, "index.html"),
    `<!doctype html><body style="margin:0;overflow:hidden;height:100vh"><script type="module">
      import RFB from "./core/rfb.js"; new RFB(document.body, "ws://" + location.host);</script>`,
  );
  const server = host.start(
    "X0tigervnc",
    "-rfbunixpath",
    socket,
    "-rfbport",
    "-1",
    "-SecurityTypes",
    "None",
  );
  const proxy = start(["websockify", `--web=${web}`, `--unix-target=${socket}`, `${ADDRESS}:7601`]);
  await until(
    "VNC",
    async () => existsSync(socket) && (await fetch(`http://${ADDRESS}:7601/`)).text(),
  );
  return {
    pids: [server.pid ?? 0, proxy.pid ?? 0],
    async connect(viewer) {
      await viewer.goto(`http://${ADDRESS}:7601/`);
    },
    async close() {
      await Promise.all([stop(proxy), stop(server)]);
    },
  };
};

export const SHARERS: Record<SharerName, StartSharer> = {
  browser,
  vnc,
  earlier: casementBuild([EARLIER_BUILD]),
  casement: casementBuild(),
};
