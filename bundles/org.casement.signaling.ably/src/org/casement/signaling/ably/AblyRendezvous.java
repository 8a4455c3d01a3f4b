package org.casement.signaling.ably;

import java.time.Instant;
import java.util.Deque;
import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.SignalingException;
import org.casement.signaling.pubsub.PageSource;

/** Hosts one room on Ably. Its entrances get a new token at half of the last one's life. */
final class AblyRendezvous implements Rendezvous {
  private final EventLoop loop = new EventLoop();
  private final AblyConfig config;
  private final RoomChannels channels;
  private final PageSource page;
  private final Deque<AblyRendezvous> open;
  private final Switchboard switchboard;
  private GuestToken token;

  /** {@code open} is the backend's thread-safe list of open rendezvous, newest first. */
  AblyRendezvous(
      AblyConfig config,
      RoomChannels channels,
      PageSource page,
      Deque<AblyRendezvous> open,
      RendezvousListener listener) {
    this.config = config;
    this.channels = channels;
    this.page = page;
    this.open = open;
    token = GuestToken.issue(config, channels, Instant.now().getEpochSecond());
    switchboard =
        new Switchboard(
            loop, config.credentialsFor(channels.all()), channels, listener, this::isNewest);
  }

  /** Blocks until guests can reach the room. A failure closes the page too. */
  Rendezvous open() throws SignalingException {
    try {
      loop.await(switchboard::open);
      open.addFirst(this);
      return this;
    } catch (SignalingException e) {
      close();
      throw e;
    }
  }

  @Override
  public List<Entrance> entrances() {
    List<Entrance> all = page.entrances("Ably", currentToken().via());
    // Browsers do not let an https page open a plain WebSocket.
    return config.page().isPresent() || config.endpoint().tls()
        ? all
        : all.stream().filter(own -> own.page().getScheme().equals("http")).toList();
  }

  @Override
  public String fingerprint() throws SignalingException {
    return page.fingerprint();
  }

  /** A page that has this backend's browser half is new enough. */
  @Override
  public boolean readsCompactLinks() {
    return true;
  }

  /** The form of a short link for a static site works on a relay too. */
  @Override
  public boolean hasStaticPage() {
    return config.page().isPresent();
  }

  /** Needs no action: a short link has the token, which names the room. */
  @Override
  public void advertise(String shortCode) {}

  @Override
  public void send(String guest, byte[] message) {
    loop.post(() -> switchboard.send(guest, message));
  }

  @Override
  public void disconnect(String guest) {
    loop.post(() -> switchboard.disconnect(guest));
  }

  @Override
  public void close() {
    open.remove(this);
    loop.close(switchboard::flushed, switchboard::close);
    page.close();
  }

  private synchronized GuestToken currentToken() {
    long now = Instant.now().getEpochSecond();
    if (token.isDueForRenewal(now)) {
      token = GuestToken.issue(config, channels, now);
    }
    return token;
  }

  /** A room that moves from Ably to Ably has two rendezvous, which may hear the same guests. */
  private boolean isNewest() {
    return open.stream()
        .filter(other -> other.channels.equals(channels))
        .findFirst()
        .filter(this::equals)
        .isPresent();
  }
}
