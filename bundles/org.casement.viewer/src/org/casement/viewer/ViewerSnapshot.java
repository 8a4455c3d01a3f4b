package org.casement.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.casement.signaling.ViewerFiles;

/** The viewer with one set of browser halves, on which its pages, scripts and policy all agree. */
final class ViewerSnapshot implements ViewerFiles {
  /** Any WebSocket is allowed, because the host can move its guests to any relay or broker. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self';"
          + " frame-src 'self'; connect-src 'self' data: ws: wss:%s; base-uri 'none';"
          + " form-action 'none'";

  private static final String LIST = "<meta name=\"signaling-modules\" content=\"%s\">";

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  private final List<String> ownNames;
  private final Function<String, byte[]> ownFiles;
  private final Map<String, Half> halves = new TreeMap<>();

  /** Of two halves with one scheme, the earlier is used. */
  ViewerSnapshot(List<String> ownNames, Function<String, byte[]> ownFiles, List<Half> ranked) {
    this.ownNames = ownNames;
    this.ownFiles = ownFiles;
    ranked.forEach(half -> halves.putIfAbsent(half.fileName(), half));
  }

  @Override
  public Optional<File> find(String name) {
    String mediaType = MEDIA_TYPES.get(extension(name));
    Half half = halves.get(name);
    if (mediaType == null || (half == null && !ownNames.contains(name))) {
      return Optional.empty();
    }
    byte[] content = half == null ? ownFiles.apply(name) : half.script().get();
    return Optional.of(new File(mediaType, name.endsWith(".html") ? withList(content) : content));
  }

  @Override
  public List<String> names() {
    return Stream.concat(halves.keySet().stream(), ownNames.stream())
        .filter(name -> MEDIA_TYPES.containsKey(extension(name)))
        .toList();
  }

  @Override
  public String policy() {
    return POLICY.formatted(
        halves.values().stream()
            .flatMap(half -> half.origins().stream())
            .distinct()
            .map(origin -> " " + origin)
            .collect(joining()));
  }

  private byte[] withList(byte[] page) {
    String list =
        halves.values().stream()
            .map(half -> half.scheme() + "=" + half.version())
            .collect(joining("&amp;"));
    return new String(page, UTF_8)
        .replace(LIST.formatted(""), LIST.formatted(list))
        .getBytes(UTF_8);
  }

  private static String extension(String name) {
    return name.substring(name.indexOf('.') + 1);
  }
}
