import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { type Area, bytesOf, crop, type Image } from "./image.ts";

const MAX_REQUEST_PIXELS = 60_000;

const pair = (low: number, high: number) => (low & 0xffff) | (high << 16);

interface Visual {
  id: number;
  depth: number;
  /** Red, green and blue. */
  masks: number[];
}

/** The first TrueColor visual with this depth, on the screen that starts at `screen`. */
function findVisual(setup: Buffer, screen: number, depth: number): Visual {
  for (let at = screen + 40, depths = setup.readUInt8(screen + 39); depths > 0; depths--) {
    const [own, count] = [setup.readUInt8(at), setup.readUInt16LE(at + 2)];
    at += 8;
    for (const end = at + 24 * count; at < end; at += 24) {
      if (own === depth && setup.readUInt8(at + 4) === 4) {
        const masks = [8, 12, 16].map((offset) => setup.readUInt32LE(at + offset));
        return { id: setup.readUInt32LE(at), depth, masks };
      }
    }
  }
  throw new Error(`The screen has no TrueColor visual of ${depth} bits.`);
}

/** An image as the server takes it for this visual. At 32 bits it is opaque. */
function encode(image: Image, { depth, masks }: Visual): Uint8Array {
  if (depth === 24) {
    return bytesOf(image);
  }
  const stride = depth > 16 ? image.width : image.width + (image.width % 2);
  const words = new (depth > 16 ? Uint32Array : Uint16Array)(stride * image.height);
  image.pixels.forEach((rgb, i) => {
    words[Math.floor(i / image.width) * stride + (i % image.width)] = masks.reduce(
      (pixel, mask, channel) => pixel | (((rgb << (8 + 8 * channel)) >>> Math.clz32(mask)) & mask),
      depth === 32 ? ~masks.reduce((all, mask) => all | mask) : 0,
    );
  });
  return new Uint8Array(words.buffer);
}

/**
 * A minimal X11 client for painting. It draws from pixmaps, which costs this process little CPU.
 */
export class XClient {
  private readonly socket: Socket;
  private readonly root: number;
  private readonly visual: Visual;
  private readonly colormap: number;
  private readonly context: number;
  private readonly pendingReplies: ((reply: Buffer) => void)[] = [];
  private lastId: number;

  private constructor(socket: Socket, setup: Buffer, depth?: number) {
    this.socket = socket;
    this.lastId = setup.readUInt32LE(12);
    const screen = 40 + ((setup.readUInt16LE(24) + 3) & ~3) + 8 * setup.readUInt8(29);
    this.root = setup.readUInt32LE(screen);
    this.visual = findVisual(setup, screen, depth ?? setup.readUInt8(screen + 38));
    this.colormap = ++this.lastId;
    this.request(78, 0, [this.colormap, this.root, this.visual.id]);
    this.context = ++this.lastId;
    const noGraphicsExposures = [1 << 16, 0];
    this.request(55, 0, [this.context, this.createPixmap(1, 1), ...noGraphicsExposures]);
    socket.on("error", () => undefined);
    socket.on("readable", () => {
      for (let packet = socket.read(32); packet?.length === 32; packet = socket.read(32)) {
        if (packet[0] === 0) {
          throw new Error(`X error ${packet[1]} in request ${packet[10]}`);
        }
        if (packet[0] === 1) {
          this.pendingReplies.shift()?.(packet);
        }
      }
    });
  }

  static async connect(display: number, depth?: number): Promise<XClient> {
    const socket = connect(`\0/tmp/.X11-unix/X${display}`);
    socket.write(Uint8Array.of(0x6c, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    let setup = Buffer.alloc(0);
    while (setup.length < 8 || setup.length < 8 + 4 * setup.readUInt16LE(6)) {
      await once(socket, "readable");
      setup = Buffer.concat([setup, socket.read() ?? Buffer.alloc(0)]);
    }
    return new XClient(socket, setup, depth);
  }

  /** The window manager ignores a window with no title. Pass `id` to reuse a closed window's id. */
  createWindow(area: Area, background: number, title?: string, id = ++this.lastId): number {
    this.mapWindow(this.createUnmapped(area, background, title, id));
    return id;
  }

  /** Like `createWindow`, for a window that needs properties before it shows. */
  createUnmapped(
    { x, y, width, height }: Area,
    background: number,
    title?: string,
    id = ++this.lastId,
  ): number {
    const backgroundBorderOverrideAndColormap = 1 | (1 << 3) | (1 << 9) | (1 << 13);
    const values = [
      backgroundBorderOverrideAndColormap,
      background,
      0,
      title ? 0 : 1,
      this.colormap,
    ];
    const frame = [pair(x, y), pair(width, height), pair(0, 1), this.visual.id];
    this.request(1, this.visual.depth, [id, this.root, ...frame, ...values]);
    if (title) {
      const [name, string] = [39, 31];
      this.request(18, 0, [id, name, string, 8, title.length], Buffer.from(title, "latin1"));
    }
    return id;
  }

  mapWindow(window: number): void {
    this.request(8, 0, [window]);
  }

  async atom(name: string): Promise<number> {
    this.request(16, 0, [name.length], Buffer.from(name));
    return (await this.reply()).readUInt32LE(8);
  }

  /** The window that owns a selection, or 0. */
  async selectionOwner(name: string): Promise<number> {
    this.request(23, 0, [await this.atom(name)]);
    return (await this.reply()).readUInt32LE(8);
  }

  /** Adds a number to the end of a property. The window 0 stands for the root. */
  async appendProperty(window: number, name: string, type: string, value: number): Promise<void> {
    const atoms = [await this.atom(name), await this.atom(type)];
    this.request(18, 2, [window || this.root, ...atoms, 32, 1, value]);
    await this.sync();
  }

  destroyWindow(window: number): void {
    this.request(4, 0, [window]);
  }

  upload(image: Image): number {
    const { width } = image;
    const id = this.createPixmap(width, image.height);
    const rows = Math.floor(MAX_REQUEST_PIXELS / width);
    for (let y = 0; y < image.height; y += rows) {
      const height = Math.min(rows, image.height - y);
      const band = encode(crop(image, { x: 0, y, width, height }), this.visual);
      this.request(
        72,
        2,
        [id, this.context, pair(width, height), pair(0, y), this.visual.depth << 8],
        band,
      );
    }
    return id;
  }

  copy(from: number, to: number, { x, y, width, height }: Area, toX: number, toY: number): void {
    this.request(62, 0, [from, to, this.context, pair(x, y), pair(toX, toY), pair(width, height)]);
  }

  /** Sends what is queued in one write, and resolves when the server has done it. */
  async sync(): Promise<void> {
    this.request(43, 0, []);
    await this.reply();
  }

  /** Whether the server's screen saver is showing, and how long the user has been idle. */
  async screenSaver(): Promise<{ active: boolean; idleMs: number }> {
    const name = Buffer.from("MIT-SCREEN-SAVER");
    this.request(98, 0, [name.length], name);
    this.request((await this.reply()).readUInt8(9), 1, [this.root]);
    const info = await this.reply();
    return { active: info[1] === 1, idleMs: info.readUInt32LE(16) };
  }

  close(): void {
    this.socket.destroy();
  }

  /** Sends what is queued. The last request must have a reply of 32 bytes. */
  private reply(): Promise<Buffer> {
    this.socket.uncork();
    return new Promise((resolve) => this.pendingReplies.push(resolve));
  }

  private createPixmap(width: number, height: number): number {
    this.request(53, this.visual.depth, [++this.lastId, this.root, pair(width, height)]);
    return this.lastId;
  }

  private request(opcode: number, detail: number, words: number[], data?: Uint8Array): void {
    const length = 1 + words.length + Math.ceil((data?.length ?? 0) / 4);
    const request = new Uint32Array(length);
    request.set([pair(opcode | (detail << 8), length), ...words]);
    const bytes = new Uint8Array(request.buffer);
    bytes.set(data ?? [], 4 + 4 * words.length);
    if (!this.socket.writableCorked) {
      this.socket.cork();
    }
    this.socket.write(bytes);
  }
}
