package org.casement.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One request to a proxy on a socket of its own. Java's sockets can send CONNECT too, but their
 * errors do not tell one refusal from another.
 */
record ProxyConnection(Socket socket, int status, List<String> challenges) {
  private static final int MAX_HEAD_LENGTH = 32_768;
  private static final Pattern STATUS = Pattern.compile("HTTP/\\d\\.\\d +(\\d{3})");
  private static final Pattern CHALLENGE = Pattern.compile("(?im)^Proxy-Authenticate:(.*)$");

  /** Returns a socket that leads to the target. */
  static Socket tunnel(ProxyServer proxy, Target target, int timeoutMillis) throws IOException {
    ProxyConnection answer = request(proxy, "CONNECT " + target, target, timeoutMillis);
    if (answer.status / 100 != 2) {
      answer.socket.close();
      throw ProxyException.refusal(proxy, answer.status, answer.challenges, target.port());
    }
    answer.socket.setSoTimeout(0);
    return answer.socket;
  }

  /** Throws if the proxy would not let a download from the target begin. */
  static void probe(ProxyServer proxy, Target target, int timeoutMillis) throws IOException {
    if (target.tls()) {
      tunnel(proxy, target, timeoutMillis).close();
      return;
    }
    // A proxy forwards plain HTTP without a tunnel, so most answers may be the server's own.
    ProxyConnection answer = request(proxy, "HEAD " + target.url(), target, timeoutMillis);
    answer.socket.close();
    if (answer.status == 401 && proxy.login().isPresent()) {
      // Only the proxy answers a CONNECT, which shows whose 401 it was.
      answer = request(proxy, "CONNECT " + target, target, timeoutMillis);
      answer.socket.close();
    }
    if (answer.status == 407 || (answer.status == 401 && proxy.login().isPresent())) {
      throw ProxyException.refusal(proxy, answer.status, answer.challenges, target.port());
    }
  }

  private static ProxyConnection request(
      ProxyServer proxy, String request, Target target, int timeoutMillis) throws IOException {
    if (proxy.defect().isPresent()) {
      throw new ProxyException(proxy, proxy.defect().get());
    }
    String login =
        proxy.login().map(given -> "Proxy-Authorization: " + given.header() + "\r\n").orElse("");
    String lines = request + " HTTP/1.1\r\nHost: " + target + "\r\n" + login + "\r\n";
    var socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(proxy.host(), proxy.port()), timeoutMillis);
      socket.setSoTimeout(timeoutMillis);
      socket.getOutputStream().write(lines.getBytes(ISO_8859_1));
      String head = readHead(socket.getInputStream());
      Matcher status = STATUS.matcher(head);
      if (!status.lookingAt()) {
        throw new IOException("The answer is not HTTP.");
      }
      return new ProxyConnection(
          socket,
          Integer.parseInt(status.group(1)),
          CHALLENGE.matcher(head).results().map(found -> found.group(1)).toList());
    } catch (IOException e) {
      ProxyException failure =
          socket.isConnected() ? ProxyException.noAnswer(proxy) : ProxyException.unreachable(proxy);
      failure.initCause(e);
      socket.close();
      throw failure;
    }
  }

  /** Reads byte by byte, because what follows the head belongs to the tunnel. */
  private static String readHead(InputStream in) throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\n\n", head.length() - 2) < 0) {
      int next = in.read();
      if (next < 0 || head.length() > MAX_HEAD_LENGTH) {
        throw new EOFException("The answer's head has no end.");
      }
      if (next != '\r') {
        head.append((char) next);
      }
    }
    return head.toString();
  }
}
