/** Keeps the display on until the result is called. Browsers allow that on https pages only. */
export function keepAwake(): () => void {
  let sentinel: Promise<WakeLockSentinel | undefined> | undefined;
  const request = () => {
    // The browser lets go whenever the page is out of sight, and may refuse on a low battery.
    sentinel = document.hidden
      ? undefined
      : navigator.wakeLock?.request("screen").catch(() => undefined);
  };
  document.addEventListener("visibilitychange", request);
  request();
  return () => {
    document.removeEventListener("visibilitychange", request);
    void sentinel?.then((lock) => lock?.release());
  };
}
