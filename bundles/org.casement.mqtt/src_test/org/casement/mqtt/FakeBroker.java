package org.casement.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/**
 * The broker's end of one MQTT connection at a time, on loopback. A test drives it packet by
 * packet.
 */
final class FakeBroker implements AutoCloseable {
  static final int CONNECT = 1;
  static final int PUBLISH = 3;
  static final int SUBSCRIBE = 8;
  static final int DISCONNECT = 14;

  private static final int TIMEOUT_MILLIS = 30_000;

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  private Socket client = new Socket();

  FakeBroker() throws IOException {
    server.setSoTimeout(TIMEOUT_MILLIS);
  }

  BrokerAddress address() {
    return BrokerAddress.parse("mqtt://ada:pw@127.0.0.1:" + server.getLocalPort()).orElseThrow();
  }

  BrokerAddress webSocketAddress() {
    return BrokerAddress.ofWebSocket(URI.create("ws://127.0.0.1:" + server.getLocalPort()));
  }

  /** Upgrades the next connection to a WebSocket, and returns the lines of its request. */
  List<String> acceptWebSocket() throws IOException, NoSuchAlgorithmException {
    acceptClient();
    var reader = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
    List<String> request = reader.lines().takeWhile(line -> !line.isEmpty()).toList();
    String key = request.toString().replaceFirst(".*Sec-WebSocket-Key: ([^,\\]]*).*", "$1");
    byte[] proof =
        MessageDigest.getInstance("SHA-1")
            .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(ISO_8859_1));
    String answer =
        "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            + "Sec-WebSocket-Protocol: mqtt\r\nSec-WebSocket-Accept: %s\r\n\r\n";
    write(answer.formatted(Base64.getEncoder().encodeToString(proof)).chars().toArray());
    return request;
  }

  /** Like {@link #expect}, for a WebSocket frame of under 126 bytes. */
  String expectFrame(int opcode) throws IOException {
    var in = new DataInputStream(client.getInputStream());
    assertThat(in.readUnsignedByte() & 0xf).as("opcode").isEqualTo(opcode);
    int length = in.readUnsignedByte() & 0x7f;
    byte[] mask = in.readNBytes(4);
    byte[] payload = in.readNBytes(length);
    for (int i = 0; i < length; i++) {
      payload[i] ^= mask[i % mask.length];
    }
    return new String(payload, ISO_8859_1);
  }

  /** Answers the next connection with this CONNACK code, and returns the body of its CONNECT. */
  String accept(int returnCode) throws IOException {
    acceptClient();
    String connect = expect(CONNECT);
    write(0x20, 2, 0, returnCode);
    return connect;
  }

  void answerSubscribe(int returnCode) throws IOException {
    String body = expect(SUBSCRIBE);
    write(0x90, 3, body.charAt(0), body.charAt(1), returnCode);
  }

  /** Reads a packet of under 128 bytes, and returns its body with one character for each byte. */
  String expect(int type) throws IOException {
    var in = new DataInputStream(client.getInputStream());
    int found = in.readUnsignedByte() >> 4;
    if (found != type) {
      throw new AssertionError("Expected packet type " + type + " but got " + found);
    }
    return new String(in.readNBytes(in.readUnsignedByte()), ISO_8859_1);
  }

  void write(int... values) throws IOException {
    byte[] packet = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      packet[i] = (byte) values[i];
    }
    client.getOutputStream().write(packet);
  }

  void dropClient() throws IOException {
    client.close();
  }

  private void acceptClient() throws IOException {
    Socket next = server.accept();
    client.close();
    client = next;
    client.setSoTimeout(TIMEOUT_MILLIS);
  }

  @Override
  public void close() throws IOException {
    client.close();
    server.close();
  }
}
