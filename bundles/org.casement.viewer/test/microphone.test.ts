import assert from "node:assert/strict";
import { test } from "node:test";
import { Microphone } from "../app/sound/microphone.ts";

/** A browser with these microphones, of which the first is the default. */
async function openWith(ids, wanted) {
  const world = { ids, tracks: [], events: [], isAllowed: true };
  const devices = {
    enumerateDevices: async () => world.ids.map((deviceId) => ({ kind: "audioinput", deviceId })),
    async getUserMedia({ audio }) {
      const id = audio.deviceId?.exact ?? world.ids[0];
      if (!world.isAllowed || !world.ids.includes(id)) {
        throw new DOMException("", world.isAllowed ? "NotFoundError" : "NotAllowedError");
      }
      const track = { id, readyState: "live", stop: () => (track.readyState = "ended") };
      world.tracks.push(track);
      return { getAudioTracks: () => [track] };
    },
  };
  const microphone = new Microphone(devices, wanted, {
    replace: ({ id }) => world.events.push(`send ${id}`),
    changed: (change) => world.events.push(change),
    forbidden: () => world.events.push("forbidden"),
  });
  await microphone.open();
  const live = () => world.tracks.filter(({ readyState }) => readyState === "live");
  const plug = async (...present) => {
    world.ids = present;
    for (const track of live().filter(({ id }) => !present.includes(id))) {
      track.stop();
    }
    // Browsers report both the track's end and the change of devices.
    await Promise.all([microphone.review(), microphone.review()]);
    return world.events.splice(0);
  };
  return { world, microphone, plug, open: () => live().map(({ id }) => id) };
}

test("an unplugged microphone gives way to the default, and is used again when it returns", async () => {
  const { plug, open } = await openWith(["laptop", "headset"], "headset");
  assert.deepEqual(await plug("laptop", "headset", "camera"), []);
  assert.deepEqual(await plug("laptop"), ["send laptop", "unplugged"]);
  assert.deepEqual(await plug("laptop", "headset"), ["send headset", "returned"]);
  assert.deepEqual(open(), ["headset"]);
});

test("with no microphone left, the next one that is plugged in is used", async () => {
  const { plug } = await openWith(["headset"], "");
  assert.deepEqual(await plug(), ["none"]);
  assert.deepEqual(await plug("camera"), ["send camera", "returned"]);
});

test("a stored microphone that is absent does not stop the default from opening", async () => {
  const { microphone, open } = await openWith(["laptop", "camera"], "headset");
  assert.deepEqual(open(), ["laptop"]);
  assert.deepEqual([await microphone.choose("camera"), open()], [true, ["camera"]]);
  assert.deepEqual([await microphone.choose("headset"), open()], [false, ["laptop"]]);
});

test("a withdrawn permission is not taken for an unplugged device", async () => {
  const { world, microphone, open } = await openWith(["laptop"], "");
  world.isAllowed = false;
  world.tracks[0].stop();
  await microphone.review();
  assert.deepEqual([world.events, open()], [["forbidden"], []]);
});

test("nothing stays open after closing, even in the middle of a change", async () => {
  for (let turns = 0; turns < 8; turns++) {
    const { microphone, open } = await openWith(["laptop", "camera"], "");
    const choosing = microphone.choose("camera");
    for (let turn = 0; turn < turns; turn++) {
      await Promise.resolve();
    }
    microphone.close();
    await choosing;
    assert.deepEqual(open(), [], `after ${turns} turns`);
  }
});
