package org.casement.capture.x11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes X11's Compound Text, a form of ISO 2022. Escape sequences choose one character set for
 * the bytes below 128, the left half, and one for the right half. Segments in other encodings can
 * come between. Bytes are held in strings here, one to a character.
 */
final class CompoundText {
  private static final String UNKNOWN = "\ufffd";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "\\e%G(?<utf8>[^\\e]*)",
              "\\e%/[0-4](?<length>[\\x80-\\xff]{2})",
              "\\e(?<many>\\$?)(?<half>[()-])(?<set>[0-~])",
              "(?<left>[!-~]+)",
              "(?<right>[\\xa0-\\xff]+)",
              "(?<space>[ \\t\\n])",
              // Other escape sequences, and the marks of a text's direction, are left out.
              "\\e[ -/]*[0-~]?",
              "\\x9b[ -?]*[@-~]?"));

  /** Java has no ISO 8859-14, which Xlib uses for Welsh letters in any UTF-8 locale. */
  private static final String CELTIC =
      "\u00a0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00ad®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶß"
          + "àáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";

  /** The sets of 96 characters, by the last byte of their escape sequence. */
  private static final Map<String, String> RIGHT_HALVES =
      Map.ofEntries(
          entry("A", "ISO-8859-1"),
          entry("B", "ISO-8859-2"),
          entry("C", "ISO-8859-3"),
          entry("D", "ISO-8859-4"),
          entry("F", "ISO-8859-7"),
          entry("G", "ISO-8859-6"),
          entry("H", "ISO-8859-8"),
          entry("L", "ISO-8859-5"),
          entry("M", "ISO-8859-9"),
          entry("T", "TIS-620"),
          entry("Y", "ISO-8859-13"),
          entry("b", "ISO-8859-15"),
          entry("f", "ISO-8859-16"));

  private CompoundText() {}

  /** What is damaged, or in a set that Java lacks, becomes the replacement character. */
  static String decode(byte[] value) {
    String bytes = new String(value, ISO_8859_1);
    var text = new StringBuilder();
    UnaryOperator<String> left = singleByteSet("B");
    UnaryOperator<String> right = rightHalf("A");
    Matcher token = TOKEN.matcher(bytes);
    for (int at = 0; token.find(at); ) {
      at = token.end();
      if (token.group("utf8") != null) {
        text.append(decode(token.group("utf8"), "UTF-8"));
      } else if (token.group("length") != null) {
        int length = (value[at - 2] & 0x7f) << 7 | (value[at - 1] & 0x7f);
        at = Math.min(bytes.length(), at + length);
        text.append(extendedSegment(bytes.substring(token.end(), at)));
      } else if (token.group("set") != null) {
        if (token.group("half").equals("(")) {
          left = designated(token);
        } else {
          right = designated(token);
        }
      } else if (token.group("left") != null) {
        text.append(left.apply(token.group()));
      } else if (token.group("right") != null) {
        text.append(right.apply(token.group()));
      } else if (token.group("space") != null) {
        text.append(token.group());
      }
    }
    return text.toString();
  }

  private static UnaryOperator<String> designated(Matcher escape) {
    String set = escape.group("set");
    if (!escape.group("many").isEmpty()) {
      return twoByteSet(set);
    }
    return escape.group("half").equals("-") ? rightHalf(set) : singleByteSet(set);
  }

  private static UnaryOperator<String> rightHalf(String set) {
    return set.equals("_")
        ? run -> translate(run, code -> CELTIC.charAt(code - 0xa0))
        : run -> decode(run, RIGHT_HALVES.getOrDefault(set, "unknown"));
  }

  /** A set of 94 characters can be in either half, so its bytes are moved to where Java has it. */
  private static UnaryOperator<String> singleByteSet(String set) {
    return switch (set) {
      case "B" -> CompoundText::toLeft;
      case "J" -> run -> toLeft(run).replace('\\', '¥').replace('~', '‾');
      case "I" -> run -> decode(toRight(run), "JIS_X0201");
      default -> run -> UNKNOWN;
    };
  }

  private static UnaryOperator<String> twoByteSet(String set) {
    return switch (set) {
      case "A" -> run -> decode(toRight(run), "GB2312");
      case "B" -> run -> decode(toLeft(run), "x-JIS0208");
      case "C" -> run -> decode(toRight(run), "EUC-KR");
      case "D" -> run -> decode(toLeft(run), "JIS_X0212-1990");
      case "G" -> run -> decode(toRight(run), "x-EUC-TW");
      default -> run -> UNKNOWN;
    };
  }

  /** Such a segment starts with its encoding's name as X11's fonts have it, such as "big5-0". */
  private static String extendedSegment(String segment) {
    int end = segment.indexOf('\2');
    if (end < 0) {
      return UNKNOWN;
    }
    String name = segment.substring(0, end).toLowerCase(Locale.ROOT);
    return decode(segment.substring(end + 1), name.replaceAll("^microsoft-|-0$", ""));
  }

  private static String decode(String bytes, String charset) {
    try {
      return new String(bytes.getBytes(ISO_8859_1), Charset.forName(charset));
    } catch (IllegalArgumentException e) {
      return UNKNOWN;
    }
  }

  private static String toLeft(String run) {
    return translate(run, code -> code & 0x7f);
  }

  private static String toRight(String run) {
    return translate(run, code -> code | 0x80);
  }

  private static String translate(String run, IntUnaryOperator each) {
    return new String(run.chars().map(each).toArray(), 0, run.length());
  }
}
