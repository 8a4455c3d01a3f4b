package org.casement.people;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DirectoryTest {

  @Test
  void someoneWhoStopsAnnouncingInALobbyIsGoneWithinThirtySeconds() {
    var directory = new Directory();
    directory.seen("b", new Person("b", "Bob", "", true), 0);
    directory.seen("a", new Person("own", "Ada", "", true), 0);
    assertThat(directory.list("own", 20_000)).map(Person::name).containsExactly("Bob");
    assertThat(directory.list("own", 29_000)).isEmpty();
  }
}
