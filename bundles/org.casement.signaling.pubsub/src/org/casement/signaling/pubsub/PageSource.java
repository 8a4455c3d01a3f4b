package org.casement.signaling.pubsub;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/**
 * Where a room's guests load the viewer, which a publish-subscribe service does not serve: a page
 * that the user named, or else the host's own web server.
 */
public sealed interface PageSource extends AutoCloseable {
  /** Starts the web server of {@code lan} if there is no {@code page}. */
  static PageSource open(
      Optional<ViewerPage> page,
      SignalingBackend lan,
      RendezvousRequest request,
      RendezvousListener listener)
      throws SignalingException {
    if (page.isPresent()) {
      return new Remote(page.get());
    }
    // The host's web server runs only while it has a room, so open a dummy one.
    var pageOnly = new RendezvousRequest("lan", UUID.randomUUID().toString(), request.port());
    return new Local(lan.host(pageOnly, listener));
  }

  /** Returns an entrance for each address of the page. Only a remote page gets the label. */
  List<Entrance> entrances(String label, String via);

  /** See {@link Rendezvous#fingerprint}. */
  String fingerprint() throws SignalingException;

  @Override
  void close();

  /** A page on another server. */
  record Remote(ViewerPage page) implements PageSource {
    @Override
    public List<Entrance> entrances(String label, String via) {
      return List.of(new Entrance(page.url(), label, via));
    }

    @Override
    public String fingerprint() {
      return "";
    }

    @Override
    public void close() {}
  }

  /** The host's own web server. */
  record Local(Rendezvous server) implements PageSource {
    @Override
    public List<Entrance> entrances(String label, String via) {
      return server.entrances().stream()
          .map(own -> new Entrance(own.page(), own.label(), via))
          .toList();
    }

    @Override
    public String fingerprint() throws SignalingException {
      return server.fingerprint();
    }

    @Override
    public void close() {
      server.close();
    }
  }
}
