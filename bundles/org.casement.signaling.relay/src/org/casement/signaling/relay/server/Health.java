package org.casement.signaling.relay.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The route {@code /health}, for monitors and for hosts that choose among relays. */
final class Health extends Handler.Abstract {
  private final String answer;

  Health(String region) {
    var json = new JsonObject();
    json.addProperty("status", "ok");
    json.addProperty("version", 1);
    json.addProperty("region", region);
    answer = json + "\n";
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    if (!Request.getPathInContext(request).equals("/health")) {
      return false;
    }
    response.getHeaders().put("Content-Type", "application/json").put("Cache-Control", "no-store");
    response.write(true, UTF_8.encode(answer), callback);
    return true;
  }
}
