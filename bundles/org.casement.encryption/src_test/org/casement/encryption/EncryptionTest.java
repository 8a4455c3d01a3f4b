package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncryptionTest implements ChannelListener {
  @TempDir Path hostFolder;
  @TempDir Path guestFolder;
  private final List<Peer> peers = new ArrayList<>();

  @Test
  void firstUsersWhoAskAtOnceGetTheKeyThatIsStored() throws Exception {
    var encryption = new Encryption(new DataFolder(hostFolder));
    Callable<String> key = () -> encryption.channels().key();
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<String>> keys = threads.invokeAll(Collections.nCopies(8, key));
    threads.shutdown();
    for (Future<String> each : keys) {
      assertThat(each.get()).isEqualTo(Identity.stored(new DataFolder(hostFolder)).key());
    }
  }

  @Test
  void itsChannelsProveTheStoredKeysToEachOther() throws Exception {
    ChannelFactory host = new Encryption(new DataFolder(hostFolder)).channels();
    ChannelFactory guest = new Encryption(new DataFolder(guestFolder)).channels();
    Invitation invitation = host.newInvitation("room");
    var link = InvitationLink.parse(invitation.link(URI.create("http://host.invalid/"), ""));
    Deque<byte[]> toHost = new ArrayDeque<>();
    Deque<byte[]> toGuest = new ArrayDeque<>();
    HostChannel atHost = host.accept(invitation, toGuest::add, this, 0);
    GuestChannel atGuest = guest.connect(link, toHost::add, this);

    atGuest.tick(0);
    while (!toHost.isEmpty() || !toGuest.isEmpty()) {
      if (toHost.isEmpty()) {
        atGuest.receive(toGuest.remove(), 0);
      } else {
        atHost.receive(toHost.remove(), 0);
      }
    }

    assertThat(peers).map(Peer::key).containsExactly(host.key(), guest.key());
  }

  @Override
  public void established(Peer peer) {
    peers.add(peer);
  }

  @Override
  public void received(byte[] message) {}
}
