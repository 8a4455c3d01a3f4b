package org.casement.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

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

  /** Answers the next connection with this CONNACK code, and returns the body of its CONNECT. */
  String accept(int returnCode) throws IOException {
    Socket next = server.accept();
    client.close();
    client = next;
    client.setSoTimeout(TIMEOUT_MILLIS);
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

  @Override
  public void close() throws IOException {
    client.close();
    server.close();
  }
}
