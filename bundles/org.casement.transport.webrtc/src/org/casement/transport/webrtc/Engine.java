package org.casement.transport.webrtc;

import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.media.MediaStreamTrack;
import dev.onvoid.webrtc.media.audio.AudioDeviceModule;
import dev.onvoid.webrtc.media.audio.AudioLayer;
import dev.onvoid.webrtc.media.audio.HeadlessAudioDeviceModule;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.concurrent.Threads;
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Owns the native WebRTC library and the one thread that calls it. Native callbacks must neither
 * block nor throw, and closing a connection from one deadlocks, so they only post to this thread.
 */
final class Engine implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

  private static final Pattern MISSING =
      Pattern.compile("(lib[\\w.+-]+): (cannot open shared|file too short)");

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(
          1, Threads.factory("casement-webrtc"), new ThreadPoolExecutor.DiscardPolicy());
  private @Nullable AudioDeviceModule dummyAudio;
  private @Nullable PeerConnectionFactory factory;
  private @Nullable HeadlessAudioDeviceModule headlessAudio;
  private @Nullable PeerConnectionFactory audioReceiverFactory;
  private @Nullable TransportException failure;

  synchronized PeerConnectionFactory load() throws TransportException {
    if (factory == null && failure == null) {
      try {
        // The platform's audio module aborts the process where there is no sound server.
        dummyAudio = new AudioDeviceModule(AudioLayer.kDummyAudio);
        factory = new PeerConnectionFactory(dummyAudio);
      } catch (LinkageError | RuntimeException e) {
        failure = new TransportException(explain(e), e);
      }
    }
    if (factory == null) {
      throw Objects.requireNonNull(failure);
    }
    return factory;
  }

  /**
   * Returns the factory for connections that receive audio. WebRTC decodes remote audio only while
   * a device pulls it. The headless device does that, but it would also record silence into
   * outgoing tracks, so it has a factory of its own.
   */
  synchronized PeerConnectionFactory loadForReceivingAudio() throws TransportException {
    load();
    if (audioReceiverFactory == null) {
      headlessAudio = new HeadlessAudioDeviceModule();
      audioReceiverFactory = new PeerConnectionFactory(headlessAudio);
    }
    return audioReceiverFactory;
  }

  /**
   * Drops our reference to a track. webrtc-java throws if other references remain, but has still
   * dropped ours, and a second attempt would crash.
   */
  static void release(MediaStreamTrack track) {
    try {
      track.dispose();
    } catch (Error e) {
      LOG.debug("The track is still referred to", e);
    }
  }

  void post(Runnable task) {
    executor.execute(task);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own errors.
  void schedule(Runnable task, double delayMillis) {
    executor.schedule(task, (long) Math.ceil(delayMillis * 1e6), TimeUnit.NANOSECONDS);
  }

  /** Returns a monotonic time in milliseconds. */
  static double now() {
    return System.nanoTime() / 1e6;
  }

  /**
   * Disposes of the library after the tasks already posted, because doing so with a connection
   * still open crashes.
   */
  @Override
  public void close() {
    post(this::dispose);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    executor.shutdown();
    try {
      executor.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void dispose() {
    if (audioReceiverFactory != null && headlessAudio != null) {
      audioReceiverFactory.dispose();
      headlessAudio.dispose();
    }
    if (factory != null && dummyAudio != null) {
      factory.dispose();
      dummyAudio.dispose();
    }
  }

  static String explain(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    Matcher missing = MISSING.matcher(String.valueOf(root.getMessage()));
    if (missing.find()) {
      return "WebRTC needs the system library %s; install the package that provides it."
          .formatted(missing.group(1));
    }
    return ("WebRTC's native library could not be loaded (%s); check that this download is for"
            + " this kind of computer and that programs may run from %s.")
        .formatted(root.getMessage(), System.getProperty("java.io.tmpdir"));
  }
}
