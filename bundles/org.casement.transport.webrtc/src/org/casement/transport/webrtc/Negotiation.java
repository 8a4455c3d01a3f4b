package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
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

/**
 * Exchanges the offer, the answer and the ICE candidates of one connection. Its methods run on the
 * engine's thread.
 */
final class Negotiation {
  /**
   * Remote candidates are limited, because each is an address that this end will send packets to.
   */
  private static final int MAX_CANDIDATES = 64;

  private final RTCPeerConnection peer;
  private final boolean isOfferer;
  private final Executor whileOpen;
  private final Consumer<JsonObject> signaling;
  private final Consumer<String> onFailure;
  private int candidates;
  private boolean sendsMusic;

  Negotiation(
      RTCPeerConnection peer,
      boolean isOfferer,
      Executor whileOpen,
      Consumer<JsonObject> signaling,
      Consumer<String> onFailure) {
    this.peer = peer;
    this.isOfferer = isOfferer;
    this.whileOpen = whileOpen;
    this.signaling = signaling;
    this.onFailure = onFailure;
  }

  void offer() {
    peer.createOffer(new RTCOfferOptions(), descriptionObserver("offer"));
  }

  void expectMusic() {
    sendsMusic = true;
  }

  void send(RTCIceCandidate candidate) {
    JsonObject json = message("candidate");
    json.addProperty("candidate", candidate.sdp);
    json.addProperty("mid", candidate.sdpMid);
    signaling.accept(json);
  }

  void receive(JsonObject json) {
    String kind = json.get("kind").getAsString();
    if (isOfferer && kind.equals("offer")) {
      // A subscriber could otherwise send tracks of its own without permission.
      return;
    }
    switch (kind) {
      case "offer" ->
          peer.setRemoteDescription(
              new RTCSessionDescription(RTCSdpType.OFFER, json.get("sdp").getAsString()),
              observer(
                  () -> peer.createAnswer(new RTCAnswerOptions(), descriptionObserver("answer"))));
      case "answer" -> {
        String sdp = VideoSender.withStartBitrate(json.get("sdp").getAsString());
        peer.setRemoteDescription(
            new RTCSessionDescription(
                RTCSdpType.ANSWER, sendsMusic ? OpusSdp.encodingMusic(sdp) : sdp),
            observer(() -> {}));
      }
      case "candidate" -> {
        String candidate = json.get("candidate").getAsString();
        // mDNS names cannot be resolved here. The browser's own connectivity checks reveal its
        // address.
        if (++candidates <= MAX_CANDIDATES && !candidate.contains(".local")) {
          peer.addIceCandidate(new RTCIceCandidate(json.get("mid").getAsString(), 0, candidate));
        }
      }
      default -> {}
    }
  }

  private CreateSessionDescriptionObserver descriptionObserver(String kind) {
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
    signaling.accept(json);
    String sdp = isOfferer ? description.sdp : OpusSdp.decodingStereo(description.sdp);
    peer.setLocalDescription(
        new RTCSessionDescription(description.sdpType, sdp), observer(() -> {}));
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
    whileOpen.execute(() -> onFailure.accept("No connection could be agreed on (" + error + ")."));
  }

  private static JsonObject message(String kind) {
    var json = new JsonObject();
    json.addProperty("kind", kind);
    return json;
  }
}
