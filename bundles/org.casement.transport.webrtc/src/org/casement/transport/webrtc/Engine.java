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
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The native library and the one thread that calls it. Its callbacks must neither block nor throw,
 * and closing from one deadlocks, so they only post here.
 */
final class Engine implements AutoCloseable {
  private static final Pattern MISSING =
      Pattern.compile("(lib[\\w.+-]+): (cannot open shared|file too short)");

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            var thread = new Thread(task, "casement-webrtc");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());
  private @Nullable AudioDeviceModule audio;
  private @Nullable PeerConnectionFactory factory;
  private @Nullable HeadlessAudioDeviceModule speaker;
  private @Nullable PeerConnectionFactory listening;
  private @Nullable TransportException failure;

  synchronized PeerConnectionFactory load() throws TransportException {
    if (factory == null && failure == null) {
      try {
        // The platform's audio module aborts the process where there is no sound server.
        audio = new AudioDeviceModule(AudioLayer.kDummyAudio);
        factory = new PeerConnectionFactory(audio);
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
   * Remote sound is decoded only while a device pulls it, and the headless one, which does, would
   * also record silence into what is sent. So it has a factory of its own.
   */
  synchronized PeerConnectionFactory loadForListening() throws TransportException {
    load();
    if (listening == null) {
      speaker = new HeadlessAudioDeviceModule();
      listening = new PeerConnectionFactory(speaker);
    }
    return listening;
  }

  /**
   * A track complains of references that remain, yet has dropped ours. A second try would crash.
   */
  static void release(MediaStreamTrack track) {
    try {
      track.dispose();
    } catch (Error e) {
      LoggerFactory.getLogger(Engine.class).debug("The track is still referred to", e);
    }
  }

  void post(Runnable task) {
    executor.execute(task);
  }

  /** Runs after what is already posted, because disposing under an open connection crashes. */
  @Override
  public void close() {
    post(this::dispose);
    executor.shutdown();
    try {
      executor.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void dispose() {
    if (listening != null && speaker != null) {
      listening.dispose();
      speaker.dispose();
    }
    if (factory != null && audio != null) {
      factory.dispose();
      audio.dispose();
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
