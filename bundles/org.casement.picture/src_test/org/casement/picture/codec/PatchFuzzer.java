package org.casement.picture.codec;

/**
 * Checks that the decoder either applies or rejects any stream of records, and fails in no other
 * way.
 */
public final class PatchFuzzer {
  private PatchFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws MalformedPictureException {
    var decoder = new PictureDecoder(update -> {});
    decoder.receive(WireFormat.putShorts(WireFormat.record(WireFormat.SIZE, 5), 300, 300).array());
    decoder.receive(WireFormat.putShorts(WireFormat.record(WireFormat.HISTORY, 2), 100).array());
    try {
      decoder.receive(input);
      decoder.receiveProbe(input);
    } catch (MalformedPictureException e) {
      if (!e.getMessage().endsWith(".")) {
        throw e;
      }
    }
  }
}
