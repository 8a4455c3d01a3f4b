package org.casement.picture;

/** Any stream of records is applied or refused, and nothing else. */
public final class PatchFuzzer {
  private PatchFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws MalformedPictureException {
    var decoder = new PictureDecoder(update -> {});
    decoder.receive(Wire.putShorts(Wire.record(Wire.SIZE, 5), 300, 300).array());
    try {
      decoder.receive(input);
    } catch (MalformedPictureException e) {
      if (!e.getMessage().endsWith(".")) {
        throw e;
      }
    }
  }
}
