package org.casement.signaling.ably;

import io.ably.lib.realtime.AblyRealtime;
import io.ably.lib.realtime.Channel;
import io.ably.lib.realtime.ChannelState;
import io.ably.lib.realtime.ChannelStateListener;
import io.ably.lib.realtime.CompletionListener;
import io.ably.lib.realtime.ConnectionStateListener;
import io.ably.lib.types.AblyException;
import io.ably.lib.types.ChannelMode;
import io.ably.lib.types.ClientOptions;
import io.ably.lib.types.ErrorInfo;
import io.ably.lib.util.Log;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One client of Ably's SDK, subscribed to one channel. It ends at its first fault and is never
 * resumed: the secure channel resends what was lost, and a replayed backlog would only add to the
 * rate. It is used on the loop, and calls back there until it is closed.
 */
final class SdkConnection {
  /** Receives the connection's events. */
  interface Listener {
    void attached();

    void received(byte[] payload);

    void failed(Fault fault);
  }

  private final EventLoop loop;
  private final Listener listener;
  private final AblyRealtime client;
  private final Channel subscribed;
  private volatile boolean closed;

  SdkConnection(EventLoop loop, Credentials credentials, String channel, Listener listener) {
    this.loop = loop;
    this.listener = listener;
    try {
      client = new AblyRealtime(options(credentials));
    } catch (AblyException e) {
      throw new IllegalStateException("The SDK refuses its options.", e);
    }
    subscribed = client.channels.get(channel);
  }

  void connect() {
    client.connection.on((ConnectionStateListener) this::connectionChanged);
    subscribed.on((ChannelStateListener) this::channelChanged);
    client.connect();
  }

  /** {@code answer} gets the fault if Ably refuses the message. */
  void publish(String channel, byte[] payload, Consumer<Optional<Fault>> answer) {
    var completion =
        new CompletionListener() {
          @Override
          public void onSuccess() {
            post(() -> answer.accept(Optional.empty()));
          }

          @Override
          public void onError(ErrorInfo error) {
            post(() -> answer.accept(Optional.of(faultOf(error))));
          }
        };
    try {
      client.channels.get(channel).publish(null, payload, completion);
    } catch (AblyException e) {
      completion.onError(e.errorInfo);
    }
  }

  /** Frees what the SDK keeps for a channel that has been published to. */
  void release(String channel) {
    client.channels.release(channel);
  }

  void close() {
    closed = true;
    client.close();
  }

  private void connectionChanged(ConnectionStateListener.ConnectionStateChange change) {
    switch (change.current) {
      case connected -> {
        if (closed) {
          // The SDK's own immediate retry can overtake a close.
          client.close();
        }
        post(this::subscribe);
      }
      case disconnected, suspended, failed -> {
        if (closed) {
          client.close();
        }
        post(() -> listener.failed(faultOf(change.reason)));
      }
      default -> {}
    }
  }

  private void subscribe() {
    if (subscribed.state != ChannelState.initialized) {
      return;
    }
    try {
      subscribed.subscribe(
          message -> {
            if (message.data instanceof byte[] payload) {
              post(() -> listener.received(payload));
            }
          });
    } catch (AblyException e) {
      listener.failed(faultOf(e.errorInfo));
    }
  }

  private void channelChanged(ChannelStateListener.ChannelStateChange change) {
    switch (change.current) {
      case attached -> {
        // Ably attaches a client that has any capability on the channel, and says which it has.
        ChannelMode[] modes = subscribed.getModes();
        boolean receives =
            modes == null || modes.length == 0 || List.of(modes).contains(ChannelMode.subscribe);
        post(receives ? listener::attached : () -> listener.failed(Fault.MAY_NOT_SUBSCRIBE));
      }
      case detached, suspended, failed -> post(() -> listener.failed(faultOf(change.reason)));
      default -> {}
    }
  }

  private void post(Runnable event) {
    loop.post(
        () -> {
          if (!closed) {
            event.run();
          }
        });
  }

  private static Fault faultOf(@Nullable ErrorInfo error) {
    return error == null ? Fault.NO_ANSWER : new Fault(error.code, String.valueOf(error.message));
  }

  private static ClientOptions options(Credentials credentials) {
    var options = new ClientOptions();
    if (credentials instanceof Credentials.Signed signed) {
      options.authCallback = params -> signed.tokens().get();
    } else if (credentials instanceof Credentials.FromLink link) {
      options.token = link.token().jwt();
    }
    Endpoint endpoint = credentials.endpoint();
    options.realtimeHost = endpoint.host();
    options.restHost = endpoint.host();
    options.fallbackHosts = new String[0];
    options.tls = endpoint.tls();
    options.port = endpoint.port();
    options.tlsPort = endpoint.port();
    options.useBinaryProtocol = false;
    options.autoConnect = false;
    options.echoMessages = false;
    options.queueMessages = false;
    // The SDK logs to standard output, and its errors quote URLs with the token in them.
    options.logLevel = Log.NONE;
    return options;
  }
}
