const WAKE_TIMEOUT_MS = 1500;

let shared: AudioContext | undefined;

/**
 * The context of all tunnelled sound. It has the device's sample rate, because Firefox cannot pass
 * a stream between different rates.
 */
export function audioContext(): AudioContext {
  shared ??= new AudioContext();
  return shared;
}

/** Starts the context, and returns false if the browser wants a tap first. */
export function wakeAudio(): Promise<boolean> {
  return new Promise((resolve) => {
    audioContext()
      .resume()
      .then(
        () => resolve(true),
        () => resolve(false),
      );
    setTimeout(resolve, WAKE_TIMEOUT_MS, false);
  });
}
