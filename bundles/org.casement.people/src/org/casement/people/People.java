package org.casement.people;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.encryption.Identity;
import org.casement.encryption.InvitationLink;
import org.casement.encryption.TeamKey;
import org.casement.signaling.Dialer;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Shows this workbench to others, if the user wants that, and makes and takes calls. Any thread may
 * call it.
 */
@Component(service = People.class)
@SuppressWarnings(
    "FutureReturnValueIgnored") // Ticks end with the thread, and closing takes its own time.
public final class People {
  public static final String SETTINGS = "org.casement.people";
  public static final String LAN = "lan";
  private static final long TICK_MILLIS = 250;
  private static final long GOODBYE_SECONDS = 2;

  private record Wishes(String name, boolean lan, String lobby, String secret) {}

  private final List<SignalingBackend> backends = new CopyOnWriteArrayList<>();
  private final List<Lobbies> lobbies = new CopyOnWriteArrayList<>();
  private final List<Dialer> dialers = new CopyOnWriteArrayList<>();
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, People::daemon, new ThreadPoolExecutor.DiscardPolicy());
  private final Directory directory = new Directory();
  private final List<Presence> presences = new CopyOnWriteArrayList<>();
  private final List<CallLine> outgoing = new ArrayList<>();
  private Wishes wishes = new Wishes("", false, "", "");
  private Future<?> ticks = CompletableFuture.completedFuture(null);
  private @Nullable Phone phone;
  private @Nullable Identity identity;
  private String problem = "";
  private List<Object> shown = List.of();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addBackend(SignalingBackend backend) {
    backends.add(backend);
  }

  void removeBackend(SignalingBackend backend) {
    backends.remove(backend);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addLobbies(Lobbies backend) {
    lobbies.add(backend);
  }

  /** Waits, because the lobby can be left only while the backend's classes are there. */
  void removeLobbies(Lobbies backend) {
    lobbies.remove(backend);
    awaitAll(presences.stream().map(presence -> presence.release(backend)));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addDialer(Dialer dialer) {
    dialers.add(dialer);
  }

  void removeDialer(Dialer dialer) {
    dialers.remove(dialer);
  }

  /**
   * Takes the section {@link #SETTINGS}. Nothing is announced or listened to unless that asks for
   * it.
   */
  public void configure(Caller caller, String name, Map<String, String> settings) {
    var next =
        new Wishes(
            name,
            Boolean.parseBoolean(settings.get(LAN)),
            settings.getOrDefault("lobby", ""),
            settings.getOrDefault("secret", ""));
    thread.execute(
        () -> {
          if (!next.equals(wishes)) {
            wishes = next;
            restart(caller);
          }
        });
  }

  public void call(Person person) {
    withPhone(own -> dial(own, person));
  }

  public void accept() {
    withPhone(Phone::accept);
  }

  /** Says that both screens show these digits, which a first call waits for. */
  public void confirm(String digits) {
    withPhone(own -> own.confirm(digits));
  }

  /** Declines or withdraws the call that is ringing. */
  public void hangUp() {
    withPhone(Phone::hangUp);
  }

  /** Gives the goodbyes a moment to leave. */
  @Deactivate
  public void close() {
    hangUp();
    thread.shutdown();
    awaitAll(presences.stream().map(Presence::close));
  }

  static void inBackground(Runnable task) {
    daemon(task).start();
  }

  private static void awaitAll(Stream<CompletableFuture<Void>> goodbyes) {
    CompletableFuture.allOf(goodbyes.toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, GOODBYE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  private void restart(Caller caller) {
    Optional.ofNullable(phone).ifPresent(Phone::hangUp);
    ticks.cancel(false);
    presences.forEach(Presence::close);
    presences.clear();
    directory.clear();
    problem =
        wishes.lobby.isEmpty() == wishes.secret.isEmpty()
            ? ""
            : "A team lobby needs both an address and a secret; see the preferences.";
    var own =
        new Phone(
            caller,
            new Contacts(DataFolder.ofThisProcess()),
            thread,
            People::now,
            sentence -> problem = sentence);
    phone = own;
    try {
      if (wishes.lan) {
        attend("lan", own, MdnsBeacon::new);
      }
      if (!wishes.lobby.isEmpty() && !wishes.secret.isEmpty()) {
        Wishes team = wishes;
        attend(
            team.lobby,
            own,
            listener ->
                new LobbyBeacon(
                    find(lobbies, each -> each.accepts(team.lobby)),
                    team.lobby,
                    new TeamKey(team.secret),
                    listener));
      }
    } catch (StorageException e) {
      problem = String.valueOf(e.getMessage());
    }
    tick(caller, own);
    if (!presences.isEmpty()) {
      ticks =
          thread.scheduleWithFixedDelay(
              () -> tick(caller, own), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private interface BeaconMaker {
    Beacon make(Beacon.Listener listener) throws SignalingException;
  }

  private void attend(String location, Phone own, BeaconMaker beacons) throws StorageException {
    Identity self = Identity.stored(DataFolder.ofThisProcess());
    identity = self;
    var listener =
        new Beacon.Listener() {
          @Override
          public void seen(String announcer, Person person) {
            thread.execute(
                () -> {
                  if (own == phone && directory.seen(announcer, person, now())) {
                    presences.forEach(Presence::announceSoon);
                  }
                });
          }

          @Override
          public void gone(String announcer) {
            thread.execute(
                () -> {
                  if (own == phone) {
                    directory.gone(announcer);
                  }
                });
          }
        };
    presences.add(
        new Presence(
                wishes.name,
                new Presence.Parts() {
                  @Override
                  public Doorbell doorbell() throws SignalingException {
                    return new Doorbell(
                        find(backends, each -> each.accepts(location)),
                        location,
                        self,
                        own,
                        People::now,
                        thread);
                  }

                  @Override
                  public Beacon beacon() throws SignalingException {
                    return beacons.make(listener);
                  }
                })
            .start());
  }

  private void dial(Phone own, Person person) {
    if (own.isIdle() && identity != null) {
      InvitationLink bell = InvitationLink.parse(person.doorbell());
      var line = new OutgoingLine(own, People::now, thread, identity, bell);
      outgoing.add(line);
      own.call(line, person, wishes.name, person.inLobby() ? wishes.lobby : "lan");
      inBackground(() -> line.dial(bell, dialers));
    }
  }

  private void tick(Caller caller, Phone own) {
    try {
      presences.forEach(Presence::tick);
      outgoing.removeIf(line -> !line.tick());
    } catch (RuntimeException | LinkageError e) {
      problem = "A signaling backend failed (" + e + ").";
    }
    own.tick();
    List<Person> people = directory.list(identity == null ? "" : identity.key(), now());
    String problems =
        Stream.concat(Stream.of(problem), presences.stream().map(Presence::problem))
            .collect(Collectors.joining(" "))
            .strip();
    List<Object> now = List.of(people, own.ring(), problems);
    if (!now.equals(shown)) {
      shown = now;
      caller.show(people, own.ring(), problems);
    }
  }

  private void withPhone(Consumer<Phone> action) {
    thread.execute(() -> Optional.ofNullable(phone).ifPresent(action));
  }

  private static <T> T find(List<T> services, Predicate<T> fits) throws SignalingException {
    return services.stream()
        .filter(fits)
        .findFirst()
        .orElseThrow(
            () ->
                new SignalingException(
                    "No installed backend takes the lobby's address; write wss://HOST, or install the MQTT plug-in."));
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private static Thread daemon(Runnable task) {
    var daemon = new Thread(task, "casement-people");
    daemon.setDaemon(true);
    return daemon;
  }
}
