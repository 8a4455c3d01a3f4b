// The entry point of mqtt.js. A version-1 page that was open while its relay was updated loads this
// classic script, and takes `casementMqtt.dial` from it at once.
import { guardedWire } from "./guarded-wire.ts";
import { importDial } from "./realms.ts";
import type { Dial } from "./wire.ts";

const found = importDial("signaling-mqtt.js");
const dial: Dial = (route, destination, listener) =>
  guardedWire(found, route, destination, listener);
Object.assign(globalThis, { casementMqtt: { dial } });
