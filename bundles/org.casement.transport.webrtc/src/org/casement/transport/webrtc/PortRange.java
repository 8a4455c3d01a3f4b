package org.casement.transport.webrtc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.transport.TransportException;

/** The UDP ports that connections may use; both are 0 if the system chooses. */
record PortRange(int first, int last) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,5})\\s*[-:–]\\s*(\\d{1,5})");

  static PortRange parse(String text) throws TransportException {
    if (text.isBlank()) {
      return new PortRange(0, 0);
    }
    Matcher form = FORM.matcher(text.strip());
    if (form.matches()) {
      var range = new PortRange(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
      if (range.first >= 1024 && range.first <= range.last && range.last <= 65_535) {
        return range;
      }
    }
    throw new TransportException(
        "The setting udp-ports is \"%s\"; write a range from 1024 up, such as 50000-50100."
            .formatted(text));
  }
}
