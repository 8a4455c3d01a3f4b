package org.casement.transport.janus;

import java.net.http.HttpClient;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.casement.transport.Conference;
import org.casement.transport.Forwarder;
import org.casement.transport.TransportException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;

/** The transport {@code janus:URL}. */
@Component(configurationPid = "org.casement.transport.janus")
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
  @SuppressWarnings("FutureReturnValueIgnored") // The listener hears of the end.
  public Conference open(String transport, Conference.Listener listener) throws TransportException {
    Server server = Server.of(transport, settings);
    Api api = null;
    try {
      HttpClient http =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .sslContext(Trust.in(server.trust()))
              .build();
      api = Api.open(http, server);
      var conference =
          new JanusConference(
              api, new VideoRoom(api, server.adminKey()), () -> Api.open(http, server), listener);
      api.ended.thenRun(() -> listener.lost(server + " is out of reach"));
      return conference;
    } catch (SignalingException e) {
      throw new TransportException(String.valueOf(e.getMessage()), e);
    } catch (CompletionException e) {
      Optional.ofNullable(api).ifPresent(Api::lose);
      throw new TransportException(server + " " + Refusal.explain(e) + ".", e);
    }
  }
}
