/** Keeps the display on until the returned function is called. This works on https pages only. */
export function keepAwake(): () => void {
  let sentinel: Promise<WakeLockSentinel | undefined> | undefined;
  const request = () => {
    // The browser releases the lock whenever the page is hidden, and may refuse on a low battery.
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
