package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onvoid.webrtc.CreateSessionDescriptionObserver;
import dev.onvoid.webrtc.RTCAnswerOptions;
import dev.onvoid.webrtc.RTCIceCandidate;
import dev.onvoid.webrtc.RTCOfferOptions;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCSdpType;
import dev.onvoid.webrtc.RTCSessionDescription;
import dev.onvoid.webrtc.SetSessionDescriptionObserver;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The offer, the answer and the candidates of one connection. Runs on the engine's thread. */
final class Negotiation {
  /** Each candidate is an address that this end will send to. */
  private static final int MOST_CANDIDATES = 64;

  private final RTCPeerConnection peer;
  private final boolean offers;
  private final Executor whileOpen;
  private final Consumer<String> outbox;
  private final Consumer<String> failure;
  private int candidates;

  Negotiation(
      RTCPeerConnection peer,
      boolean offers,
      Executor whileOpen,
      Consumer<String> outbox,
      Consumer<String> failure) {
    this.peer = peer;
    this.offers = offers;
    this.whileOpen = whileOpen;
    this.outbox = outbox;
    this.failure = failure;
  }

  void offer() {
    peer.createOffer(new RTCOfferOptions(), describer("offer"));
  }

  void send(RTCIceCandidate candidate) {
    JsonObject json = message("candidate");
    json.addProperty("candidate", candidate.sdp);
    json.addProperty("mid", candidate.sdpMid);
    outbox.accept(json.toString());
  }

  void receive(String text) {
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    String kind = json.get("kind").getAsString();
    if (offers && kind.equals("offer")) {
      // A subscriber could otherwise send tracks of its own, with no leave.
      return;
    }
    switch (kind) {
      case "offer" ->
          peer.setRemoteDescription(
              new RTCSessionDescription(RTCSdpType.OFFER, json.get("sdp").getAsString()),
              observer(() -> peer.createAnswer(new RTCAnswerOptions(), describer("answer"))));
      case "answer" -> {
        String sdp = VideoLane.tuned(json.get("sdp").getAsString());
        peer.setRemoteDescription(
            new RTCSessionDescription(RTCSdpType.ANSWER, sdp), observer(() -> {}));
      }
      case "candidate" -> {
        String candidate = json.get("candidate").getAsString();
        // Names in .local cannot be resolved here; the browser's own checks reveal its address.
        if (++candidates <= MOST_CANDIDATES && !candidate.contains(".local")) {
          peer.addIceCandidate(new RTCIceCandidate(json.get("mid").getAsString(), 0, candidate));
        }
      }
      default -> {}
    }
  }

  private CreateSessionDescriptionObserver describer(String kind) {
    return new CreateSessionDescriptionObserver() {
      @Override
      public void onSuccess(RTCSessionDescription description) {
        whileOpen.execute(() -> send(kind, description));
      }

      @Override
      public void onFailure(String error) {
        fail(error);
      }
    };
  }

  private void send(String kind, RTCSessionDescription description) {
    JsonObject json = message(kind);
    json.addProperty("sdp", description.sdp);
    outbox.accept(json.toString());
    peer.setLocalDescription(description, observer(() -> {}));
  }

  private SetSessionDescriptionObserver observer(Runnable next) {
    return new SetSessionDescriptionObserver() {
      @Override
      public void onSuccess() {
        whileOpen.execute(next);
      }

      @Override
      public void onFailure(String error) {
        fail(error);
      }
    };
  }

  private void fail(String error) {
    whileOpen.execute(() -> failure.accept("No connection could be agreed on (" + error + ")."));
  }

  private static JsonObject message(String kind) {
    var json = new JsonObject();
    json.addProperty("kind", kind);
    return json;
  }
}
