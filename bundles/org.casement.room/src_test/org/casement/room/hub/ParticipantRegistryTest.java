package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicLong;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.protocol.ParticipantChannels;
import org.junit.jupiter.api.Test;

class ParticipantRegistryTest {
  /** The bytes that all guests are sent while this many join and leave, one in each tick. */
  private static long traffic(int size) {
    var bytes = new AtomicLong();
    InvocationHandler count =
        (proxy, method, values) ->
            bytes.addAndGet(
                values[0].equals(ParticipantInfo.HOST)
                    ? 0
                    : MessageCodec.encode((Message) values[1]).length);
    var registry =
        new ParticipantRegistry(
            (ParticipantChannels)
                Proxy.newProxyInstance(
                    Hub.class.getClassLoader(), new Class<?>[] {ParticipantChannels.class}, count));
    registry.add(new ParticipantState(ParticipantInfo.HOST, "Hal"));
    for (int i = 1; i <= 2 * size; i++) {
      if (i <= size) {
        registry.add(new ParticipantState("g" + i, "Guest"));
      } else {
        registry.remove("g" + (i - size));
      }
      registry.tick();
    }
    return bytes.get();
  }

  @Test
  void whatAGuestIsSentDoesNotGrowWithTheRoom() {
    assertThat(traffic(1_000) / 1_000.0).isLessThan(1.25 * traffic(250) / 250);
  }
}
