package org.casement.signaling.ably;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/**
 * What an Ably JWT says. Guests rebuild the token from a link, so the text must stay the same to
 * the byte, here and in the browser half.
 *
 * @param capability a JSON object that maps channels to operations
 * @param issued in seconds since 1970
 * @param seconds how long the token lasts
 */
record Claims(String keyName, String capability, long issued, long seconds) {
  String signature(ApiKey key) {
    return encode(key.sign(unsigned()));
  }

  String jwt(String signature) {
    return unsigned() + "." + signature;
  }

  private String unsigned() {
    String header = "{\"typ\":\"JWT\",\"alg\":\"HS256\",\"kid\":\"%s\"}".formatted(keyName);
    String payload =
        "{\"iat\":%s,\"exp\":%s,\"x-ably-capability\":\"%s\"}"
            .formatted(issued, issued + seconds, capability.replace("\"", "\\\""));
    return encode(header.getBytes(UTF_8)) + "." + encode(payload.getBytes(UTF_8));
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
