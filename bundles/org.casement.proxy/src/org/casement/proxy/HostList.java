package org.casement.proxy;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A list in the form of {@code no_proxy}. No standard defines that, so this takes what curl, Go,
 * GNOME and Windows do. It never looks a name up. An entry that it cannot read matches nothing.
 */
record HostList(List<String> entries) {
  static final HostList LOOPBACK = parse("localhost 127.0.0.0/8 ::1 0.0.0.0");
  static final HostList PRIVATE =
      parse(
          "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 169.254.0.0/16 100.64.0.0/10 fc00::/7 fe80::/10"
              + " .local <local>");

  private static final Pattern WITH_PORT = Pattern.compile("([^:]*|\\[.*\\]):(\\d+)");
  private static final Pattern NETWORK = Pattern.compile("([^/]*)(?:/(\\d{1,3}))?");
  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|(2[0-4]|1\\d|[1-9]?)\\d)(\\.(?!$)|$)){4}");

  static HostList parse(String text) {
    return new HostList(
        Arrays.stream(text.toLowerCase(Locale.ROOT).split("[\\s,;|\"']+"))
            .map(entry -> entry.replaceFirst("^(\\w+://)?(.*@)?", "").replaceFirst("/$", ""))
            .filter(entry -> !entry.isEmpty())
            .toList());
  }

  boolean contains(Target target) {
    return entries.stream().anyMatch(entry -> matches(entry, target));
  }

  private static boolean matches(String entry, Target target) {
    Matcher withPort = WITH_PORT.matcher(entry);
    if (withPort.matches()) {
      return withPort.group(2).equals(String.valueOf(target.port()))
          && matches(withPort.group(1), target);
    }
    String host = target.host().replaceFirst("\\.$", "");
    Optional<byte[]> address = addressOf(host);
    if (entry.equals("<local>")) {
      return address.isEmpty() && !host.contains(".");
    }
    if (address.isPresent() && !entry.contains("*")) {
      return isInNetwork(address.get(), entry);
    }
    String name =
        Arrays.stream(entry.replaceAll("^\\*?\\.|\\.$", "").split("\\*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    // A domain includes its subdomains, but 10.* must not include 192.168.10.1.
    return host.matches(entry.endsWith("*") ? name : "(.*\\.)?" + name);
  }

  private static boolean isInNetwork(byte[] address, String entry) {
    Matcher network = NETWORK.matcher(entry);
    Optional<byte[]> base = network.matches() ? addressOf(network.group(1)) : Optional.empty();
    if (base.isEmpty() || base.get().length != address.length) {
      return false;
    }
    int bits = Byte.SIZE * address.length;
    int prefix = network.group(2) == null ? bits : Integer.parseInt(network.group(2));
    return new BigInteger(1, address).xor(new BigInteger(1, base.get())).bitLength()
        <= bits - prefix;
  }

  private static Optional<byte[]> addressOf(String text) {
    String bare = text.replaceAll("[\\[\\]]|%.*", "");
    boolean isIpv6 = bare.contains(":");
    try {
      // In brackets, a malformed IPv6 address is refused without a look-up.
      return isIpv6 || IPV4.matcher(bare).matches()
          ? Optional.of(InetAddress.getByName(isIpv6 ? "[" + bare + "]" : bare).getAddress())
          : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
