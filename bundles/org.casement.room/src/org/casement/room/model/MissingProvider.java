package org.casement.room.model;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.casement.capture.SourceInfo;

/**
 * Says that nothing running provides a scheme, so that the application can name or offer the
 * plug-in that does. Its static methods make the errors that carry it.
 *
 * @param kind {@code capture}, {@code signaling} or {@code transport}
 * @param scheme the start of what the user asked for. The rest may hold credentials
 */
public record MissingProvider(String kind, String scheme) implements Serializable {
  private static volatile Function<MissingProvider, Optional<String>> remedies =
      missing -> Optional.empty();

  /**
   * Sets how the application words the way to get a plug-in. The function is called on worker
   * threads, and may block.
   */
  public static void findRemediesWith(Function<MissingProvider, Optional<String>> application) {
    remedies = application;
  }

  public static RoomException noSource(String sourceId) {
    String scheme = SourceInfo.schemeOf(sourceId);
    return new MissingProvider("capture", scheme)
        .failure(
            Problem.SOURCE_UNAVAILABLE,
            "There is no source \"" + sourceId + "\"",
            switch (scheme) {
              case "second-screen" ->
                  "this installation cannot make one, so plug in a monitor or a dummy plug and share that";
              case "program" ->
                  "following a program needs exact capture on X11 or Windows, so share window:ID";
              case "view" -> "views are shared from the workbench";
              default -> "\"casement sources\" lists those there are";
            });
  }

  public static RoomException noBackend(String location) {
    String scheme = location.replaceFirst("(?s)^(?:([\\w+.-]+)://.*|(\\w{1,12})|.*)$", "$1$2");
    if (scheme.isEmpty()) {
      return new RoomException(
          Problem.SIGNALING_UNAVAILABLE,
          "That is no signaling address; write lan, or a URL such as wss://HOST.");
    }
    return new MissingProvider("signaling", scheme)
        .failure(
            Problem.SIGNALING_UNAVAILABLE,
            "No signaling backend of the kind \"" + scheme + "\" is installed",
            "install its plug-in, or use lan or a relay");
  }

  public static RoomException noDialer(String via) {
    // A link with no via is for the WebSocket beside its page.
    return new MissingProvider("signaling", via.isEmpty() ? "ws" : firstWord(via))
        .failure(
            Problem.JOIN_FAILED,
            "The link needs a signaling plug-in that is not installed",
            "ask the host which, or open the link in a browser");
  }

  public static RoomException noTransport(String name) {
    return new MissingProvider("transport", firstWord(name))
        .failure(
            Problem.TRANSPORT_UNAVAILABLE,
            "No transport of the kind \"" + firstWord(name) + "\" is installed",
            "install its plug-in, or use direct");
  }

  private RoomException failure(Problem problem, String cause, String usualRemedy) {
    return new RoomException(
        problem, cause + "; " + remedies.apply(this).orElse(usualRemedy) + ".", this);
  }

  private static String firstWord(String text) {
    return text.replaceFirst("(?s)^(\\w{1,20}(?=:|$))?.*", "$1");
  }
}
