package org.casement.signaling.web;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.signaling.ViewerFiles;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.URIUtil;

/** Serves the browser viewer's files, and answers 404 for anything else. */
public final class ViewerHandler extends Handler.Abstract {
  private static final ViewerFiles.File NOT_FOUND =
      new ViewerFiles.File(
          "text/plain; charset=utf-8",
          "There is nothing at this address. Check the link that the host gave you.\n"
              .getBytes(StandardCharsets.UTF_8));

  /** A link whose {@code #} was escaped, once or more: the short code if any, and the fragment. */
  private static final Pattern ESCAPED_FRAGMENT = Pattern.compile("/(\\d*)%(?:25)*23([!-~]*)");

  private final ViewerFiles viewer;
  private final boolean isHost;

  private ViewerHandler(ViewerFiles viewer, boolean isHost) {
    this.viewer = viewer;
    this.isHost = isHost;
  }

  /** For the host's own web server, which may learn a link's secret. */
  public static ViewerHandler ofHost(ViewerFiles viewer) {
    return new ViewerHandler(viewer, true);
  }

  public static ViewerHandler ofRelay(ViewerFiles viewer) {
    return new ViewerHandler(viewer, false);
  }

  /**
   * Returns where to send a browser whose link has lost its {@code #}. The address is relative,
   * because a proxy may have stripped a prefix. Never log the target: it holds the link's secret.
   */
  Optional<String> repairedLocation(String target) {
    Matcher parts = ESCAPED_FRAGMENT.matcher(target);
    if (!parts.find()) {
      return Optional.empty();
    }
    String fragment = parts.group(2);
    long depth = fragment.chars().takeWhile(c -> c != '?').filter(c -> c == '/').count();
    return Optional.of(
        "./%s%s#%s%s"
            .formatted(
                "../".repeat((int) depth), parts.group(1), fragment, isHost ? "" : "&exposed=1"));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    HttpFields.Mutable headers = response.getHeaders();
    if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
      response.setStatus(HttpStatus.METHOD_NOT_ALLOWED_405);
      headers.put("Allow", "GET, HEAD");
      callback.succeeded();
      return true;
    }
    headers.put("Referrer-Policy", "no-referrer");
    Optional<String> repaired = repairedLocation(request.getHttpURI().getPathQuery());
    if (repaired.isPresent()) {
      response.setStatus(HttpStatus.FOUND_302);
      headers.put("Location", repaired.get()).put("Cache-Control", "no-store");
      callback.succeeded();
      return true;
    }
    String path = URIUtil.decodePath(Request.getPathInContext(request));
    // Any digits get the page, which can explain a mistyped code. Valid codes are not revealed.
    String name = path.matches("/[\\d -]*") ? "index.html" : path.substring(1);
    ViewerFiles files = viewer.snapshot();
    ViewerFiles.File file = files.find(name).orElse(null);
    if (file == null) {
      response.setStatus(HttpStatus.NOT_FOUND_404);
      file = NOT_FOUND;
    }
    headers.put("Content-Type", file.mediaType());
    // The viewer loads modules that are newer than itself in a frame.
    String ancestors = name.equals("modules.html") ? "'self'" : "'none'";
    headers.put("Content-Security-Policy", files.policy() + "; frame-ancestors " + ancestors);
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Cache-Control", "no-cache");
    response.write(true, ByteBuffer.wrap(file.content()), callback);
    return true;
  }
}
