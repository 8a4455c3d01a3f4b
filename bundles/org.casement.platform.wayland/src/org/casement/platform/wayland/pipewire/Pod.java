package org.casement.platform.wayland.pipewire;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A value in SPA's "plain old data" format: the size of the body in bytes, a type, and the body,
 * padded to eight bytes. Every value that is needed here consists of 32-bit words.
 */
final class Pod {
  /** A member of an object. */
  record Property(int key, Pod value) {}

  private static final int ID = 3;
  private static final int INT = 4;
  private static final int RECTANGLE = 10;
  private static final int OBJECT = 15;
  private static final int CHOICE = 19;

  private static final int RANGE = 1;
  private static final int ENUM = 3;
  private static final int FLAGS = 4;

  private final int type;
  private final int[] body;

  Pod(int type, int... body) {
    this.type = type;
    this.body = body;
  }

  static Pod id(int value) {
    return new Pod(ID, value);
  }

  static Pod integer(int value) {
    return new Pod(INT, value);
  }

  static Pod rectangle(int width, int height) {
    return new Pod(RECTANGLE, width, height);
  }

  static Pod range(Pod preferred, Pod least, Pod most) {
    return choice(RANGE, preferred, least, most);
  }

  /** A choice of ids, of which the first is preferred. */
  static Pod anyId(int... ids) {
    IntStream withPreferred = IntStream.concat(IntStream.of(ids[0]), IntStream.of(ids));
    return choice(ENUM, withPreferred.mapToObj(Pod::id).toArray(Pod[]::new));
  }

  static Pod flags(int allowed) {
    return choice(FLAGS, integer(allowed));
  }

  static Pod object(int objectType, int id, Property... properties) {
    IntStream members =
        Arrays.stream(properties)
            .flatMapToInt(each -> join(IntStream.of(each.key, 0), each.value.words()));
    return new Pod(OBJECT, IntStream.concat(IntStream.of(objectType, id), members).toArray());
  }

  /** Returns the encoded value. */
  int[] words() {
    return join(IntStream.of(4 * body.length, type), Arrays.copyOf(body, even(body.length)))
        .toArray();
  }

  /** Returns the words of a member of this object. Of a choice, it gives the preferred value. */
  Optional<int[]> member(int key) {
    for (int at = 2; at + 4 <= body.length; ) {
      int length = (int) ((Integer.toUnsignedLong(body[at + 2]) + 3) / 4);
      int start = at + 4;
      if (length > body.length - start) {
        break;
      }
      if (body[at] == key) {
        int[] value = Arrays.copyOfRange(body, start, start + length);
        return body[at + 3] == CHOICE ? preferred(value) : Optional.of(value);
      }
      at = start + even(length);
    }
    return Optional.empty();
  }

  private static Optional<int[]> preferred(int[] choice) {
    return Optional.of(choice)
        .filter(words -> words.length > 4 && words[2] > 0 && words[2] / 4 <= words.length - 4)
        .map(words -> Arrays.copyOfRange(words, 4, 4 + words[2] / 4));
  }

  private static Pod choice(int kind, Pod... values) {
    IntStream head = IntStream.of(kind, 0, 4 * values[0].body.length, values[0].type);
    int[] packed = Arrays.stream(values).flatMapToInt(each -> IntStream.of(each.body)).toArray();
    return new Pod(CHOICE, join(head, packed).toArray());
  }

  private static IntStream join(IntStream head, int[] tail) {
    return IntStream.concat(head, IntStream.of(tail));
  }

  private static int even(int words) {
    return words + (words & 1);
  }
}
