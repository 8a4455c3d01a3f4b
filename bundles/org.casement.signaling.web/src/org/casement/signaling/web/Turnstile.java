package org.casement.signaling.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Limits what one network address may ask of a web server. Thread-safe. */
public final class Turnstile {
  /** A lecture hall comes from one address. */
  public static final int USUAL_SOCKETS = 600;

  static final int FREE_GUESSES = 20;
  static final long GUESS_MILLIS = 6_000;

  private static final int MOST_GUESSERS = 10_000;

  private final int mostConnections;
  private final LongSupplier clock;
  private final Map<String, Integer> connections = new HashMap<>();

  /** When each address will have worked off its wrong guesses. The longest unseen comes first. */
  private final Map<String, Long> debts = new LinkedHashMap<>(16, 0.75f, true);

  public Turnstile(int mostConnections) {
    this(mostConnections, () -> System.nanoTime() / 1_000_000);
  }

  Turnstile(int mostConnections, LongSupplier clock) {
    this.mostConnections = mostConnections;
    this.clock = clock;
  }

  public synchronized boolean hasRoomFor(String address) {
    return connections.getOrDefault(networkOf(address), 0) < mostConnections;
  }

  /** If it returns true, {@link #leave} must follow. */
  public synchronized boolean enter(String address) {
    boolean fits = hasRoomFor(address);
    if (fits) {
      connections.merge(networkOf(address), 1, Integer::sum);
    }
    return fits;
  }

  public synchronized void leave(String address) {
    connections.computeIfPresent(networkOf(address), (key, count) -> count > 1 ? count - 1 : null);
  }

  /** A right code is refused too while this is false, or the refusal would give it away. */
  synchronized boolean mayGuess(String address) {
    return hasGuessLeft(address, FREE_GUESSES);
  }

  /**
   * Whether a host may claim a short code now. The answer to a claim tells whether the code is in
   * use, so each costs a guess; every connection of the address brings one more.
   */
  public synchronized boolean takeClaim(String address) {
    boolean allowed =
        hasGuessLeft(address, FREE_GUESSES + connections.getOrDefault(networkOf(address), 0));
    if (allowed) {
      guessedWrong(address);
    }
    return allowed;
  }

  private boolean hasGuessLeft(String address, int free) {
    long now = clock.getAsLong();
    return debts.getOrDefault(networkOf(address), now) - now <= (free - 1) * GUESS_MILLIS;
  }

  synchronized void guessedWrong(String address) {
    long now = clock.getAsLong();
    debts.compute(
        networkOf(address),
        (key, until) -> Math.max(now, until == null ? now : until) + GUESS_MILLIS);
    if (debts.size() > MOST_GUESSERS) {
      debts.remove(debts.keySet().iterator().next());
    }
  }

  /** With IPv6, one computer can use any address of its /64. */
  private static String networkOf(String address) {
    if (!address.matches("[\\p{XDigit}:]*:[\\p{XDigit}:]*(%.*)?")) {
      return address;
    }
    try {
      // The brackets make it a literal, for which no name server is asked.
      byte[] bytes =
          InetAddress.getByName("[" + address.replaceFirst("%.*", "") + "]").getAddress();
      return HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
    } catch (UnknownHostException e) {
      return address;
    }
  }
}
