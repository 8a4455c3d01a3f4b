import assert from "node:assert/strict";
import { test } from "node:test";
import { SendQueue } from "../app/protocol/send-queue.ts";
import { Room } from "../app/room/room.ts";
import { bestColumns } from "../app/ui/tile-grid.ts";

const trackInfo = {
  track: "host.t1",
  kind: "video",
  name: "A",
  priority: "standard",
  state: "live",
};
const host = (...tracks) => ({ type: "participant", participant: "host", name: "Hal", tracks });

function observedRoom() {
  const [sent, events] = [[], []];
  const room = new Room("g1", (message) => sent.push(message));
  room.on("participantConnected", (participant) => {
    participant.on("trackPublished", (publication) => {
      events.push(`published with ${publication.track}`);
      for (const name of ["subscribed", "unsubscribed"]) {
        publication.on(name, () => events.push(`publication ${name}`));
      }
    });
    for (const name of ["trackSubscribed", "trackUnsubscribed", "trackUnpublished"]) {
      participant.on(name, () => events.push(name));
    }
  });
  return { room, sent, events };
}

for (const [cause, ending] of [
  ["is unpublished", host()],
  ["ends because its publisher leaves", { type: "gone", participant: "host" }],
]) {
  test(`events keep their order when a track ${cause}`, () => {
    const { room, events } = observedRoom();
    for (const message of [
      host(trackInfo, { track: "host.t2", kind: "later" }),
      { type: "subscribed", track: "host.t1", line: 1 },
      { type: "later" },
      ending,
    ]) {
      room.receive(message);
    }
    assert.deepEqual(events, [
      "published with undefined",
      "publication subscribed",
      "trackSubscribed",
      "trackUnsubscribed",
      "publication unsubscribed",
      "trackUnpublished",
    ]);
  });
}

test("a refused publication fails, and its source is stopped", async () => {
  const { room, sent } = observedRoom();
  const media = Object.assign(new EventTarget(), { kind: "video", stop: test.mock.fn() });
  const publishing = room.localParticipant.publish({ name: "Screen", media });
  room.receive({ type: "refused", track: sent[0].track, reason: "No permission." });
  await assert.rejects(publishing, /No permission/);
  assert.deepEqual([media.stop.mock.callCount(), room.localParticipant.publications.size], [1, 0]);
});

test("the send queue holds back what the channel cannot take, and keeps the order", () => {
  const sendQueue = new SendQueue();
  const got = [];
  const channel = {
    inFlight: 0,
    send(bytes) {
      assert.ok(bytes.length <= 60_000 && ++this.inFlight <= 16);
      got.push(...JSON.parse(new TextDecoder().decode(bytes)).map(({ n }) => n));
    },
  };
  const numbers = Array.from({ length: 300 }, (_, n) => n);
  for (const n of numbers) {
    sendQueue.add({ n, text: "ü".repeat(2000) });
  }
  sendQueue.flush(channel, 0);
  assert.ok(got.length < 300);
  channel.inFlight = 0;
  sendQueue.flush(channel, 0);
  assert.deepEqual(got, numbers);
});

test("the grid fits the window", () => {
  assert.deepEqual(
    [
      bestColumns(2, 390, 780),
      bestColumns(2, 2560, 720),
      bestColumns(4, 1280, 720),
      bestColumns(0, 0, 0),
    ],
    [1, 2, 2, 1],
  );
});
