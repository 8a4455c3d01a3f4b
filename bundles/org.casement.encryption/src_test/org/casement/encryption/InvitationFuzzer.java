package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Any text is a link that reads back the same, or is refused in a sentence of ours. */
public final class InvitationFuzzer {
  private InvitationFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    InvitationLink link;
    try {
      link = InvitationLink.parse(new String(input, UTF_8));
    } catch (IllegalArgumentException e) {
      if (!e.getMessage().matches("(That is no invitation|The link).*\\.")) {
        throw e;
      }
      return;
    }
    Invitation held = link.invitation();
    String written = link.isFull() ? held.link(link.page(), "") : held.shortLink(link.page(), "");
    if (!InvitationLink.parse(written).destination().equals(link.destination())) {
      throw new AssertionError(written);
    }
  }
}
