package org.casement.encryption;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An invitation link that has been parsed.
 *
 * @param via the signaling server, or empty if that is the page's own
 * @param isFull whether it holds the host's key and the secret, and not only a short code
 * @param isExposed whether its {@code #} was escaped, so that whoever opened or previewed it has
 *     sent the secret to the page's server
 */
public record InvitationLink(
    URI page, String via, Invitation invitation, boolean isFull, boolean isExposed) {
  private static final Pattern FRAGMENT_START = Pattern.compile("#|%(25)*23");
  private static final Pattern KEY = Pattern.compile("([\\w-]{43})[^\\w-]*");
  private static final Pattern CODE = Pattern.compile("(\\d{3})(?: |%20|-)?(\\d{3})[.,;)]?");

  /**
   * Takes a link as people paste it: in brackets or quotes, broken over lines, or with no scheme.
   *
   * @throws IllegalArgumentException with a sentence for the user, which does not repeat the link
   */
  public static InvitationLink parse(String pasted) {
    String text =
        LinkRepair.url(
            pasted
                .replaceAll("[\\s\\u00a0\\u200b\\ufeff]", "")
                .replaceAll("^[<\"'(]+|[>\"')]+$", ""));
    String url = text.matches("(?i)https?://.*") ? text : "http://" + text;
    String[] halves = FRAGMENT_START.split(url, 2);
    int slash = halves[0].lastIndexOf('/');
    URI page = pageOf(halves[0].substring(0, slash + 1));
    Map<String, String> fields = fieldsOf(LinkRepair.fragment(halves.length > 1 ? halves[1] : ""));
    String via = LinkRepair.via(fields.getOrDefault("via", ""));
    boolean exposed = url.startsWith("%", halves[0].length()) || fields.containsKey("exposed");
    String version = fields.getOrDefault("v", "1");
    if (version.startsWith(CompactKeys.PREFIX)) {
      return new InvitationLink(
          page, via, CompactKeys.read(version).orElseThrow(InvitationLink::cutOff), true, exposed);
    }
    if (version.matches("(?!1$).+")) {
      throw new IllegalArgumentException("The link comes from a newer Casement; update this one.");
    }
    if (fields.containsKey("v") || fields.containsKey("room")) {
      return new InvitationLink(
          page,
          via,
          new Invitation(
              field(fields, "room", Pattern.compile("([\\w-]+)")),
              Bytes.fromText(field(fields, "key", KEY)),
              Bytes.fromText(field(fields, "secret", KEY)),
              ""),
          true,
          exposed);
    }
    Matcher code = CODE.matcher(fields.getOrDefault("code", halves[0].substring(slash + 1)));
    if (!code.matches()) {
      throw new IllegalArgumentException(
          "That is no invitation; give the whole link, or a short link that ends in six digits.");
    }
    return new InvitationLink(
        page,
        via,
        new Invitation("", Bytes.NONE, Bytes.NONE, code.group(1) + code.group(2)),
        false,
        false);
  }

  /** The host's public key, as in {@link Peer#key}; empty for a short link. */
  public String hostKey() {
    return Bytes.toText(invitation.hostKey());
  }

  /** What a signaling backend finds the room by: its id, or else the short code. */
  public String destination() {
    return isFull ? invitation.room() : invitation.shortCode();
  }

  private static URI pageOf(String text) {
    try {
      var page = new URI(text);
      if (page.getHost() != null && page.getPort() <= 65_535) {
        return page;
      }
    } catch (URISyntaxException expected) {
      // It is as unusable as one with no host.
    }
    throw new IllegalArgumentException(
        "That is no invitation; a link starts like http://192.168.1.20:7420/.");
  }

  private static Map<String, String> fieldsOf(String fragment) {
    Map<String, String> fields = new HashMap<>();
    for (String pair : fragment.split("&", 0)) {
      String[] halves = pair.split("=", 2);
      fields.putIfAbsent(halves[0], halves.length > 1 ? LinkRepair.decode(halves[1]) : "");
    }
    return fields;
  }

  private static String field(Map<String, String> fields, String name, Pattern form) {
    Matcher value = form.matcher(fields.getOrDefault(name, ""));
    if (!value.matches()) {
      throw cutOff();
    }
    return value.group(1);
  }

  private static IllegalArgumentException cutOff() {
    return new IllegalArgumentException("The link is cut off; copy the whole of it.");
  }
}
