package org.casement.cli;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes stand-ins for the room API's interfaces, and records the commands that they get. */
final class Stubs {
  /** Each call of a void method, such as {@code setEnabled[false]}. */
  final List<String> calls = new ArrayList<>();

  /** Any method that returns a value must have an answer under its name. */
  <T> T of(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              String name = method.getName();
              if (method.getReturnType() == void.class) {
                calls.add(name + (arguments == null ? "" : Arrays.toString(arguments)));
                return null;
              }
              return switch (name) {
                case "hashCode" -> System.identityHashCode(self);
                case "equals" -> self == arguments[0];
                default -> Objects.requireNonNull(answers.get(name), name);
              };
            }));
  }
}
