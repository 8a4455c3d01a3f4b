package org.casement.transport.janus;

import java.net.http.HttpClient;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.casement.transport.Conference;
import org.casement.transport.Forwarder;
import org.casement.transport.TransportException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;

/** Provides the transport {@code janus:URL}, which forwards tracks through a Janus media server. */
@Component(
    configurationPid = "org.casement.transport.janus",
    property = {
      "casement.title=Janus media server",
      "casement.scheme=janus:wss",
      "casement.example=janus.example.org:8989"
    })
public final class JanusForwarder implements Forwarder {
  private volatile Map<String, Object> settings = Map.of();

  @Activate
  @Modified
  void configure(Map<String, Object> given) {
    settings = Map.copyOf(given);
  }

  @Override
  public String name() {
    return "janus";
  }

  @Override
  public boolean accepts(String transport) {
    return transport.matches("(?is)janus(:.*)?");
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The listener is notified when the session ends.
  public Conference open(String transport, Conference.Listener listener) throws TransportException {
    Server server = Server.of(transport, settings);
    JanusSession session = null;
    try {
      HttpClient http =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .sslContext(Trust.in(server.trust()))
              .build();
      session = JanusSession.open(http, server);
      var conference =
          new JanusConference(
              session,
              new VideoRoom(session, server.adminKey()),
              () -> JanusSession.open(http, server),
              listener);
      session.ended.thenRun(() -> listener.lost(server + " is out of reach"));
      return conference;
    } catch (SignalingException e) {
      throw new TransportException(String.valueOf(e.getMessage()), e);
    } catch (CompletionException e) {
      Optional.ofNullable(session).ifPresent(opened -> opened.end("no room could be created"));
      String why =
          Proxies.explain(server.socket(), e)
              .map(ProxyException::predicate)
              .orElseGet(() -> JanusException.explain(e));
      throw new TransportException(server + " " + why + ".", e);
    }
  }
}
