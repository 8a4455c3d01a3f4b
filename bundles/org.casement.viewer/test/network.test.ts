import assert from "node:assert/strict";
import test from "node:test";
import { OutboundMeter } from "../app/media/meters.ts";
import { Tunnel } from "../app/media/tunnel.ts";
import { decode } from "../app/protocol/codec.ts";
import { SendQueue } from "../app/protocol/send-queue.ts";
import { Room } from "../app/room/room.ts";
import { SignalingClient } from "../app/signaling/signaling-client.ts";
import { advise } from "../app/ui/network-advice.ts";

function admitted() {
  const state = { now: 0, silentSince: Infinity, wires: [], moves: 0 };
  const dial = (_, __, listener) => {
    state.wires.push({ ...listener, at: state.now });
    return { send() {}, close() {} };
  };
  const client = new SignalingClient(
    dial,
    { page: "a", via: "" },
    { code: "123456" },
    {
      opened() {},
      received: () => true,
      resumeFrame: () => Uint8Array.of(1),
      unansweredFor: (now) => Math.max(0, now - state.silentSince),
      moved: () => state.moves++,
      closed: () =>
        assert.fail("After admission, the client must reconnect and never report a close."),
    },
    0,
  );
  client.enableReconnect("room");
  const run = (ms, each = () => {}) => {
    for (const end = state.now + ms; state.now < end; ) {
      state.now += 250;
      client.tick(state.now);
      each();
    }
  };
  return { client, state, run };
}

test("during a blackout, the client makes a new attempt every two seconds", () => {
  const { client, state, run } = admitted();
  run(5000);
  assert.equal(state.wires.length, 1);
  state.silentSince = state.now;
  run(30_000);
  assert.ok(client.downFor > 0);
  assert.ok(state.wires.slice(2).every(({ at }, i) => at - state.wires[i + 1].at === 2000));
  state.silentSince = Infinity;
  state.wires.at(-1).received(Uint8Array.of(1));
  assert.deepEqual([client.downFor, state.moves], [0, 1]);
});

test("attempts that fail at once back off, with jitter", () => {
  const { state, run } = admitted();
  run(120_000, () => state.wires.at(-1).closed("noRoom"));
  const pauses = state.wires.slice(2).map(({ at }, i) => at - state.wires[i + 1].at);
  assert.equal(pauses[0], 250);
  assert.ok(pauses.slice(3).every((pause) => pause >= 750 && pause <= 1500));
  assert.ok(new Set(pauses.slice(3)).size > 1);
});

test("a tunnel reassembles parts, grants credit, and sends only within its own credit", () => {
  const sendQueue = new SendQueue();
  const [got, sent] = [[], []];
  let receipt = (_) => {};
  const tunnel = new Tunnel(7, (message) => sendQueue.add(message), {
    opened(send) {
      receipt = send;
    },
    received: (message) => got.push([...message]),
  });
  tunnel.receive(Uint8Array.of(0, 10, 11));
  tunnel.receive(Uint8Array.of(1, 12));
  for (let i = 0; i < 20; i++) {
    receipt(Uint8Array.of(i));
  }
  tunnel.receive(Uint8Array.of(3));
  sendQueue.flush({ inFlight: 0, send: (bytes) => sent.push(...decode(bytes)) }, 0);
  assert.deepEqual(got, [[10, 11, 12]]);
  assert.deepEqual(sent[0], { type: "packet", line: 7, payload: Uint8Array.of(3) });
  assert.deepEqual(sent[1], { type: "flow", line: 7, flowing: true });
  assert.deepEqual(
    sent.slice(2).map(({ payload }) => payload[1]),
    [...Array(18).keys()],
  );
});

test("verbosity decides how much detail is emitted, and an outage is level 0", () => {
  const room = new Room("g1", () => {});
  const events = [];
  room.on("networkQualityChanged", ({ id }, { level, cause }) => events.push([id, level, cause]));
  room.receive({ type: "participant", participant: "host", name: "Hal", tracks: [] });
  for (const participant of ["host", "g1", "g1"]) {
    room.receive({ type: "quality", participant, level: 4, cause: "loss" });
  }
  room.setNetworkQualityVerbosity({ local: 1, remote: 2 });
  room.tick(true);
  assert.equal(room.localParticipant.state, "reconnecting");
  room.tick(false);
  assert.deepEqual(events, [
    ["g1", 4, undefined],
    ["host", 4, "loss"],
    ["g1", 0, undefined],
    ["g1", 4, undefined],
  ]);
});

for (const [own, hosts, expected] of [
  [[5, "none"], [5, "none"], /working well/],
  [[2, "loss"], [5, "none"], /^Your connection is losing/],
  [[2, "bandwidth"], [2, "bandwidth"], /between you and Hal is too slow/],
  [[5, "none"], [3, "latency"], /^Hal's connection has a long delay/],
  [[5, "none"], [5, "processor"], /^Hal's computer/],
  [[0, "reconnecting"], [5, "none"], /^You are disconnected/],
]) {
  test(`advice for ${own} beside a host with ${hosts}`, () => {
    const rated = ([level, cause]) => ({ name: "Hal", networkQuality: { level, cause } });
    assert.match(advise(rated(own), [rated(hosts)]), expected);
  });
}

test("a browser needs bandwidth only while its video comes near the estimate", () => {
  const read = (bytesSent) =>
    new OutboundMeter(true).read(
      [
        { type: "outbound-rtp", bytesSent, timestamp: 1000, packetsSent: 100 },
        { type: "remote-inbound-rtp", packetsLost: 5 },
        { type: "candidate-pair", availableOutgoingBitrate: 500_000 },
      ],
      1920 * 1080,
      Infinity,
    );
  assert.partialDeepStrictEqual(read(1000), { neededKbps: 0, congested: false, lostPerMille: 50 });
  assert.partialDeepStrictEqual(read(60_000), { neededKbps: 2500, congested: true });
});

test("sound overtakes a full channel, within a limit of its own", () => {
  const sendQueue = new SendQueue();
  const channel = { inFlight: 0 };
  const kindsSent = (kind, count) => {
    const kinds = [];
    channel.send = (bytes) => {
      channel.inFlight++;
      kinds.push(bytes.at(-1));
    };
    for (let i = 0; i < count; i++) {
      sendQueue.add({ type: "packet", line: 1, payload: Uint8Array.of(kind) });
    }
    sendQueue.flush(channel, 0);
    return kinds;
  };
  assert.deepEqual(kindsSent(1, 40), Array(16).fill(1));
  assert.deepEqual(kindsSent(4, 100), Array(64).fill(4));
  channel.inFlight -= 18;
  assert.deepEqual(kindsSent(4, 0), [4, 4, ...Array(16).fill(1)]);
});

test("without WebRTC, a host that does not know is told at once that each connection failed", () => {
  const sent = [];
  const room = new Room("g1", (message) => sent.push(message));
  room.on("trackSubscribed", (_, track) => track.attach(() => ({})));
  const tracks = [{ track: "host.t1", kind: "video" }];
  room.receive({ type: "participant", participant: "host", tracks });
  room.receive({ type: "subscribed", track: "host.t1", line: 1, ice: {} });
  room.receive({ type: "renewed", track: "host.t1", line: 2, tunnel: true });
  room.receive({ type: "trial", line: 3, ice: {} });
  assert.equal(room.hasWebRtc, false);
  assert.deepEqual(
    sent.map(({ type, line }) => `${type} ${line}`),
    ["broken 1", "broken 3"],
  );
  assert.deepEqual(
    room.endpoints.map(({ line }) => line),
    [2],
  );
});
