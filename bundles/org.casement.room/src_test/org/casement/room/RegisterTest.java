package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RegisterTest {
  /** What guests are sent while this many come and go, one in each tick. */
  private static long traffic(int size) {
    var bytes = new AtomicLong();
    InvocationHandler count =
        (proxy, method, values) ->
            bytes.addAndGet(
                values[0].equals(Member.HOST) ? 0 : ((Message) values[1]).bytes().length);
    var register =
        new Register(
            (Hub.Port)
                Proxy.newProxyInstance(
                    Hub.class.getClassLoader(), new Class<?>[] {Hub.Port.class}, count));
    register.add(new Entry(Member.HOST, "Hal"));
    for (int i = 1; i <= 2 * size; i++) {
      if (i <= size) {
        register.add(new Entry("g" + i, "Guest"));
      } else {
        register.remove("g" + (i - size));
      }
      register.tick();
    }
    return bytes.get();
  }

  @Test
  void whatAGuestIsSentDoesNotGrowWithTheRoom() {
    assertThat(traffic(1_000) / 1_000.0).isLessThan(1.25 * traffic(250) / 250);
  }
}
