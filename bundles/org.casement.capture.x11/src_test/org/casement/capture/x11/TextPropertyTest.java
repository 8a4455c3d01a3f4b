package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextPropertyTest {
  private static String decode(TextProperty type, String hex) {
    return type.decode(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "STRING,      47 72 fc df 65,       Grüße",
    "STRING,      47 72 c3bc c39f 65,   Grüße",
    "STRING,      '',                   ''",
    "UTF8_STRING, d0bc d0b8 d180,       мир",
    "UTF8_STRING, 61 ff,                a\ufffd",
  })
  void decodesPlainTextByItsType(TextProperty type, String hex, String expected) {
    assertThat(decode(type, hex)).isEqualTo(expected);
  }

  /** These are the bytes that xterm puts into WM_NAME in each locale. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8,      1b2d4c bfe0d8d2d5e2 20 1b2547 e28094 1b2540 20 dcd8e0 20 1b2d62 a4, Привет — мир €",
    "UTF-8,      1b2d42 a3 1b2d41 f364 1b2d42 bc 20 1b2d46 c5ebebdce4e1,             Łódź Ελλάδα",
    "UTF-8,      1b242842 467c4b5c386c 1b2842 20 1b2949 b6c5,                        日本語 ｶﾅ",
    "UTF-8,      1b242843 475131393e6e 1b2842 20 1b242841 3a3a536f,                  한국어 汉语",
    "UTF-8,      1b2547 f09f9880 1b2540,                                             😀",
    "UTF-8,      1b284a 7e 1b2842 20 1b2d43 bb 20 1b2d5f f0,                         ‾ ğ ŵ",
    "ISO-8859-2, 1b2d42 a3f364bc,                                                    Łódź",
    "TIS-620,    1b2d54 e4b7c2,                                                      ไทย",
    "KOI8-R,     1b252f31 808a 6b6f69382d72 02 cdc9d2 20 61,                         мир a",
    "CP1251,     1b252f31 8094 6d6963726f736f66742d637031323531 02 cff0e8,           При",
    "BIG5,       1b252f32 808b 626967352d30 02 c163c5e9 1b2842 20 61,                繁體 a",
    "GBK,        1b252f32 8088 67626b2d30 02 e946,                                   镕",
  })
  void decodesWhatXlibWrites(String locale, String hex, String expected) {
    assertThat(decode(TextProperty.COMPOUND_TEXT, hex)).as(locale).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Latin-1 at the start,           63 61 66 e9,                      café",
    "two bytes in the right half,    1b242942 c6fc 61,                 日a",
    "a space among two-byte codes,   1b242842 467c 20 4b5c,            日 本",
    "supplementary kanji,            1b242844 3021,                    丂",
    "traditional Chinese,            1b242947 c4a1,                    一",
    "the end of ISO 8859-14,         1b2d5f a1 fe ff,                  Ḃŷÿ",
    "marks of direction,             9b325d 1b2d48 f9 9b5d 61,         שa",
    "a UTF-8 segment with no end,    1b2547 c3a9,                      é",
    "an unknown set,                 61 1b2d7a e9e9 62,                a\ufffdb",
    "an unknown segment,             1b252f31 8083 2a 02 e9 61,        \ufffda",
    "a segment with no name,         1b252f31 8081 e9 61,              \ufffda",
    "a segment that is cut short,    1b252f31 ffff 6b6f69382d72 02 cd, м",
    "half a character,               1b242842 467c 4b,                 日\ufffd",
    "an escape that is cut short,    61 1b24,                          a",
  })
  void decodesTheRestOfCompoundText(String name, String hex, String expected) {
    assertThat(decode(TextProperty.COMPOUND_TEXT, hex)).as(name).isEqualTo(expected);
  }

  @Test
  void damagedCompoundTextNeitherThrowsNorGrows() {
    String[] pieces = "1b 1b2d 1b2428 1b2429 1b29 1b2547 1b252f31 80 02 42 5f 49 9b".split(" ");
    var random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      var hex = new StringBuilder();
      for (int i = random.nextInt(12); i > 0; i--) {
        hex.append(
            random.nextBoolean()
                ? pieces[random.nextInt(pieces.length)]
                : HexFormat.of().toHexDigits((byte) random.nextInt()));
      }
      assertThat(decode(TextProperty.COMPOUND_TEXT, hex.toString()))
          .as("%s", hex)
          .hasSizeLessThanOrEqualTo(hex.length() / 2);
    }
  }
}
