package org.casement.signaling.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.CompletionHandler;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.eclipse.jetty.io.AbstractConnection;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies bytes between a client and another server, without blocking a thread. Each direction reads
 * only when its last write is done, so a slow reader makes nothing queue up here.
 */
final class ForwardedConnection extends AbstractConnection implements Connection.UpgradeTo {
  private static final Logger LOG = LoggerFactory.getLogger(ForwardedConnection.class);
  private static final int BUFFER_BYTES = 16 * 1024;

  /** An idle TURN allocation is refreshed only every ten minutes. */
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(15);

  private final InetSocketAddress target;
  private final ByteBuffer toClient = ByteBuffer.allocate(BUFFER_BYTES);
  private final ByteBuffer toServer = BufferUtil.allocate(BUFFER_BYTES);
  private volatile @Nullable AsynchronousSocketChannel server;

  ForwardedConnection(EndPoint client, Executor executor, InetSocketAddress target) {
    super(client, executor);
    this.target = target;
  }

  /** Takes the byte that was read to recognise the protocol. */
  @Override
  public void onUpgradeTo(ByteBuffer first) {
    BufferUtil.append(toServer, first);
  }

  @Override
  public void onOpen() {
    super.onOpen();
    getEndPoint().setIdleTimeout(IDLE_TIMEOUT.toMillis());
    try {
      AsynchronousSocketChannel channel = AsynchronousSocketChannel.open();
      server = channel;
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.connect(
          target,
          channel,
          then(
              connected -> {
                readServer(channel);
                writeServer(channel);
              }));
    } catch (IOException e) {
      onClose(e);
      close();
    }
  }

  @Override
  public void onFillable() {
    AsynchronousSocketChannel channel = server;
    try {
      BufferUtil.clear(toServer);
      int count = getEndPoint().fill(toServer);
      if (count < 0 || channel == null) {
        close();
      } else if (count == 0) {
        fillInterested();
      } else {
        writeServer(channel);
      }
    } catch (IOException e) {
      close();
    }
  }

  @Override
  public void onClose(Throwable cause) {
    super.onClose(cause);
    AsynchronousSocketChannel channel = server;
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      LOG.debug("A forwarded connection did not close cleanly");
    }
  }

  private void writeServer(AsynchronousSocketChannel channel) {
    if (toServer.hasRemaining()) {
      channel.write(toServer, channel, then(written -> writeServer(channel)));
    } else {
      onFillable();
    }
  }

  private void readServer(AsynchronousSocketChannel channel) {
    channel.read(
        toClient.clear(),
        channel,
        then(
            count -> {
              if (count < 0) {
                close();
              } else {
                getEndPoint()
                    .write(
                        Callback.from(() -> readServer(channel), failure -> close()),
                        toClient.flip());
              }
            }));
  }

  /** Any failure closes both connections. */
  private <T> CompletionHandler<T, Object> then(Consumer<T> next) {
    return new CompletionHandler<>() {
      @Override
      public void completed(T result, Object channel) {
        next.accept(result);
      }

      @Override
      public void failed(Throwable cause, Object channel) {
        close();
      }
    };
  }
}
