import {
  BlobSource,
  EncodedAudioPacketSource,
  type EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  type InputTrack,
  MATROSKA,
  MP4,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
  WEBM,
  WebMOutputFormat,
} from "mediabunny";

interface TrackCopy {
  packets: AsyncIterator<EncodedPacket, unknown>;
  next: EncodedPacket | undefined;
  add(packet: EncodedPacket): Promise<void>;
  close(): void;
}

/**
 * Copies a recording's packets into a file that has a duration and an index. A MediaRecorder writes
 * neither, because it never goes back in its file. Nothing is decoded, so this needs no WebCodecs.
 */
export async function remux(recording: Blob): Promise<Blob> {
  const input = new Input({ source: new BlobSource(recording), formats: [WEBM, MATROSKA, MP4] });
  // A Blob, unlike a buffer, may be kept on disk.
  let file = new Blob();
  const writer = new WritableStream<StreamTargetChunk>({
    write({ data, position }) {
      file = overwrite(file, position, data);
    },
  });
  try {
    const isMp4 = (await input.getFormat()) === MP4;
    const output = new Output({
      format: isMp4 ? new Mp4OutputFormat({ fastStart: false }) : new WebMOutputFormat(),
      target: new StreamTarget(writer, { chunked: true }),
    });
    const copies: TrackCopy[] = [];
    for (const track of await input.getTracks()) {
      copies.push(await addCopy(track, output));
    }
    if (!copies.some(({ next }) => next)) {
      throw new Error("The recording has no packets.");
    }
    await output.start();
    await interleave(copies);
    await output.finalize();
    return file.slice(0, file.size, recording.type);
  } finally {
    input.dispose();
  }
}

/** Returns the file with these bytes at a position, which may lie beyond its end. */
export function overwrite(file: Blob, position: number, bytes: Uint8Array<ArrayBuffer>): Blob {
  const gap = new Uint8Array(Math.max(0, position - file.size));
  return new Blob([file.slice(0, position), gap, bytes, file.slice(position + bytes.length)]);
}

async function addCopy(track: InputTrack, output: Output): Promise<TrackCopy> {
  const packets = new EncodedPacketSink(track).packets();
  const start = { packets, next: await take(packets) };
  if (track.isVideoTrack()) {
    const source = new EncodedVideoPacketSource(known(await track.getCodec()));
    const decoderConfig = known(await track.getDecoderConfig());
    output.addVideoTrack(source);
    const add = (packet: EncodedPacket) => source.add(packet, { decoderConfig });
    return { ...start, add, close: () => source.close() };
  }
  if (track.isAudioTrack()) {
    const source = new EncodedAudioPacketSource(known(await track.getCodec()));
    const decoderConfig = known(await track.getDecoderConfig());
    output.addAudioTrack(source);
    const add = (packet: EncodedPacket) => source.add(packet, { decoderConfig });
    return { ...start, add, close: () => source.close() };
  }
  throw new Error("The recording has a track of an unknown kind.");
}

/** Writes in the order of time, since the muxer holds one track's packets until the other's come. */
async function interleave(copies: TrackCopy[]): Promise<void> {
  const timeOf = ({ next }: TrackCopy) => next?.timestamp ?? -Infinity;
  const open = [...copies];
  for (let first = open[0]; first; first = open.sort((a, b) => timeOf(a) - timeOf(b))[0]) {
    if (first.next) {
      await first.add(first.next);
      first.next = await take(first.packets);
    } else {
      first.close();
      open.shift();
    }
  }
}

async function take(packets: TrackCopy["packets"]): Promise<EncodedPacket | undefined> {
  const result = await packets.next();
  return result.done ? undefined : result.value;
}

function known<T>(value: T | null): T {
  if (value === null) {
    throw new Error("The recording has an unknown codec.");
  }
  return value;
}
