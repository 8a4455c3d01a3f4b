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
import org.casement.concurrent.Threads;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.Encryption;
import org.casement.encryption.InvitationLink;
import org.casement.encryption.TeamKey;
import org.casement.signaling.Dialer;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * The service that announces this workbench to others, if the user has turned that on, and makes
 * and answers calls. Any thread may call it.
 */
@Component(service = People.class)
@SuppressWarnings("FutureReturnValueIgnored") // A replaced presence closes in the background.
public final class People {
  /** The id of this feature's section in the settings. */
  public static final String SETTINGS = "org.casement.people";

  /** The key of the setting "Show me on this network". */
  public static final String LAN = "lan";

  private static final String THREAD_NAME = "casement-people";
  private static final long TICK_MILLIS = 250;
  private static final long CLOSE_TIMEOUT_SECONDS = 2;

  private record Preferences(String name, boolean lan, String lobby, String secret) {}

  private final Encryption encryption;
  private final List<SignalingBackend> backends = new CopyOnWriteArrayList<>();
  private final List<Lobbies> lobbies = new CopyOnWriteArrayList<>();
  private final List<Dialer> dialers = new CopyOnWriteArrayList<>();
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, Threads.factory(THREAD_NAME), new ThreadPoolExecutor.DiscardPolicy());
  private final Directory directory = new Directory();
  private final List<Presence> presences = new CopyOnWriteArrayList<>();
  private final List<CallChannel> outgoing = new ArrayList<>();
  private Preferences preferences = new Preferences("", false, "", "");
  private Future<?> ticks = CompletableFuture.completedFuture(null);
  private @Nullable CallStateMachine calls;
  private @Nullable ChannelFactory channels;
  private String problem = "";
  private List<Object> lastShown = List.of();

  @Activate
  public People(@Reference Encryption encryption) {
    this.encryption = encryption;
  }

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

  /**
   * Waits until the lobby has been left, because that needs the backend's classes, which are about
   * to be unloaded.
   */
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
   * Applies the settings section {@link #SETTINGS}. Nothing is announced, and no port is opened,
   * unless those settings ask for it.
   */
  public void configure(CallUi ui, String name, Map<String, String> settings) {
    var next =
        new Preferences(
            name,
            Boolean.parseBoolean(settings.get(LAN)),
            settings.getOrDefault("lobby", ""),
            settings.getOrDefault("secret", ""));
    thread.execute(
        () -> {
          if (!next.equals(preferences)) {
            preferences = next;
            restart(ui);
          }
        });
  }

  public void call(Person person) {
    withCalls(current -> dial(current, person));
  }

  public void accept() {
    withCalls(CallStateMachine::accept);
  }

  /**
   * Confirms that both screens show these digits. A first call to someone does not go on without
   * that.
   */
  public void confirm(String digits) {
    withCalls(current -> current.confirm(digits));
  }

  /** Declines an incoming call, or cancels an outgoing one. */
  public void hangUp() {
    withCalls(CallStateMachine::hangUp);
  }

  /** Ends any call, and waits briefly while the announcements are withdrawn. */
  @Deactivate
  public void close() {
    hangUp();
    thread.shutdown();
    awaitAll(presences.stream().map(Presence::close));
  }

  static void runInBackground(Runnable task) {
    Threads.start(THREAD_NAME, task);
  }

  private static void awaitAll(Stream<CompletableFuture<Void>> closings) {
    CompletableFuture.allOf(closings.toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  private void restart(CallUi ui) {
    Optional.ofNullable(calls).ifPresent(CallStateMachine::hangUp);
    ticks.cancel(false);
    presences.forEach(Presence::close);
    presences.clear();
    directory.clear();
    problem =
        preferences.lobby.isEmpty() == preferences.secret.isEmpty()
            ? ""
            : "A team lobby needs both an address and a secret; see the preferences.";
    var current =
        new CallStateMachine(
            ui,
            new Contacts(DataFolder.ofThisProcess()),
            thread,
            People::now,
            sentence -> problem = sentence);
    calls = current;
    try {
      if (preferences.lan) {
        startPresence("lan", current, MdnsDiscovery::new);
      }
      if (!preferences.lobby.isEmpty() && !preferences.secret.isEmpty()) {
        Preferences team = preferences;
        startPresence(
            team.lobby,
            current,
            listener ->
                new LobbyDiscovery(
                    find(lobbies, each -> each.accepts(team.lobby)),
                    team.lobby,
                    new TeamKey(team.secret),
                    listener));
      }
    } catch (StorageException e) {
      problem = String.valueOf(e.getMessage());
    }
    tick(ui, current);
    if (!presences.isEmpty()) {
      ticks =
          thread.scheduleWithFixedDelay(
              () -> tick(ui, current), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private interface DiscoveryFactory {
    Discovery create(Discovery.Listener listener) throws SignalingException;
  }

  private void startPresence(
      String location, CallStateMachine current, DiscoveryFactory discoveries)
      throws StorageException {
    ChannelFactory self = encryption.channels();
    channels = self;
    var listener =
        new Discovery.Listener() {
          @Override
          public void seen(String announcerId, Person person) {
            thread.execute(
                () -> {
                  if (current == calls && directory.seen(announcerId, person, now())) {
                    presences.forEach(Presence::announceSoon);
                  }
                });
          }

          @Override
          public void gone(String announcerId) {
            thread.execute(
                () -> {
                  if (current == calls) {
                    directory.gone(announcerId);
                  }
                });
          }
        };
    presences.add(
        new Presence(
                preferences.name,
                new Presence.Factory() {
                  @Override
                  public CallEndpoint openEndpoint() throws SignalingException {
                    return new CallEndpoint(
                        find(backends, each -> each.accepts(location)),
                        location,
                        self,
                        current,
                        People::now,
                        thread);
                  }

                  @Override
                  public Discovery openDiscovery() throws SignalingException {
                    return discoveries.create(listener);
                  }
                })
            .start());
  }

  private void dial(CallStateMachine current, Person person) {
    if (current.isIdle() && channels != null) {
      InvitationLink endpoint = InvitationLink.parse(person.endpointLink());
      var channel = new OutgoingChannel(current, People::now, thread, channels, endpoint);
      outgoing.add(channel);
      current.call(channel, person, preferences.name, person.inLobby() ? preferences.lobby : "lan");
      runInBackground(() -> channel.dial(endpoint, dialers));
    }
  }

  private void tick(CallUi ui, CallStateMachine current) {
    try {
      presences.forEach(Presence::tick);
      outgoing.removeIf(channel -> !channel.tick());
    } catch (RuntimeException | LinkageError e) {
      problem = "A signaling backend failed (" + e + ").";
    }
    current.tick();
    List<Person> people = directory.list(channels == null ? "" : channels.key(), now());
    String problems =
        Stream.concat(Stream.of(problem), presences.stream().map(Presence::problem))
            .collect(Collectors.joining(" "))
            .strip();
    List<Object> state = List.of(people, current.pendingCall(), problems);
    if (!state.equals(lastShown)) {
      lastShown = state;
      ui.show(people, current.pendingCall(), problems);
    }
  }

  private void withCalls(Consumer<CallStateMachine> action) {
    thread.execute(() -> Optional.ofNullable(calls).ifPresent(action));
  }

  private static <T> T find(List<T> services, Predicate<T> fits) throws SignalingException {
    return services.stream()
        .filter(fits)
        .findFirst()
        .orElseThrow(
            () ->
                new SignalingException(
                    "No installed backend supports the lobby's address; use wss://HOST, or install its plug-in in the Plug-ins view."));
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
