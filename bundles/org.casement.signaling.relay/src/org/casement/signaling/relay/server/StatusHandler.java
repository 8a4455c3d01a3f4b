package org.casement.signaling.relay.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Serves {@code /health}, for monitors and for hosts that choose among relays, and {@code
 * /metrics}.
 */
final class StatusHandler extends Handler.Abstract {
  private final String region;
  private final BooleanSupplier draining;
  private final Predicate<Request> allowed;
  private final Supplier<String> metrics;

  StatusHandler(
      String region,
      BooleanSupplier draining,
      Predicate<Request> allowed,
      Supplier<String> metrics) {
    this.region = region;
    this.draining = draining;
    this.allowed = allowed;
    this.metrics = metrics;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String path = Request.getPathInContext(request);
    if (path.equals("/health")) {
      boolean leaving = draining.getAsBoolean();
      var json = new JsonObject();
      json.addProperty("status", leaving ? "draining" : "ok");
      json.addProperty("version", 1);
      json.addProperty("region", region);
      return answer(
          response,
          callback,
          leaving ? HttpStatus.SERVICE_UNAVAILABLE_503 : HttpStatus.OK_200,
          "application/json",
          json + "\n");
    }
    return path.equals("/metrics")
        && (allowed.test(request)
            ? answer(
                response,
                callback,
                HttpStatus.OK_200,
                "text/plain; version=0.0.4; charset=utf-8",
                metrics.get())
            : answer(
                response,
                callback,
                HttpStatus.UNAUTHORIZED_401,
                "text/plain",
                "The metrics need the relay's token, as Authorization: Bearer.\n"));
  }

  private static boolean answer(
      Response response, Callback callback, int status, String type, String text) {
    response.setStatus(status);
    response.getHeaders().put("Content-Type", type).put("Cache-Control", "no-store");
    response.write(true, UTF_8.encode(text), callback);
    return true;
  }
}
