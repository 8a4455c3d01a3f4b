package org.casement.signaling.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Limits each IP address's open connections, and the rate at which it may try short codes.
 * Thread-safe.
 */
public final class AddressLimiter {
  /** The default is high because a whole lecture hall may share one address. */
  public static final int DEFAULT_SOCKETS_PER_ADDRESS = 600;

  static final int FREE_GUESSES = 20;
  static final long GUESS_PENALTY_MILLIS = 6_000;

  private static final int MAX_TRACKED_ADDRESSES = 10_000;

  private final int maxConnections;
  private final LongSupplier clock;
  private final Map<String, Integer> connections = new HashMap<>();

  /**
   * When each address's penalty ends. Each wrong guess extends it by {@link #GUESS_PENALTY_MILLIS}.
   * The least recently used address comes first.
   */
  private final Map<String, Long> penaltyEnds = new LinkedHashMap<>(16, 0.75f, true);

  public AddressLimiter(int maxConnections) {
    this(maxConnections, () -> System.nanoTime() / 1_000_000);
  }

  /** {@code clock} gives the time in milliseconds. */
  public AddressLimiter(int maxConnections, LongSupplier clock) {
    this.maxConnections = maxConnections;
    this.clock = clock;
  }

  public synchronized boolean isUnderLimit(String address) {
    return connections.getOrDefault(networkOf(address), 0) < maxConnections;
  }

  /**
   * Counts a connection if the address is under its limit. If it returns true, {@link #release}
   * must follow.
   */
  public synchronized boolean tryAcquire(String address) {
    boolean fits = isUnderLimit(address);
    if (fits) {
      connections.merge(networkOf(address), 1, Integer::sum);
    }
    return fits;
  }

  public synchronized void release(String address) {
    connections.computeIfPresent(networkOf(address), (key, count) -> count > 1 ? count - 1 : null);
  }

  /**
   * Returns whether the address may try a short code. While it may not, correct codes must be
   * refused too, or the difference would reveal them.
   */
  synchronized boolean mayGuess(String address) {
    return hasGuessLeft(address, FREE_GUESSES);
  }

  /**
   * Returns whether a host may claim a short code now. The answer to a claim reveals whether the
   * code is in use, so each claim counts as a wrong guess. Each open connection of the address
   * allows one extra claim.
   */
  public synchronized boolean tryClaimCode(String address) {
    boolean allowed =
        hasGuessLeft(address, FREE_GUESSES + connections.getOrDefault(networkOf(address), 0));
    if (allowed) {
      guessedWrong(address);
    }
    return allowed;
  }

  private boolean hasGuessLeft(String address, int free) {
    long now = clock.getAsLong();
    return penaltyEnds.getOrDefault(networkOf(address), now) - now
        <= (free - 1) * GUESS_PENALTY_MILLIS;
  }

  synchronized void guessedWrong(String address) {
    long now = clock.getAsLong();
    penaltyEnds.compute(
        networkOf(address),
        (key, until) -> Math.max(now, until == null ? now : until) + GUESS_PENALTY_MILLIS);
    if (penaltyEnds.size() > MAX_TRACKED_ADDRESSES) {
      penaltyEnds.remove(penaltyEnds.keySet().iterator().next());
    }
  }

  /** Groups IPv6 addresses by their /64, because one computer can use any address in it. */
  private static String networkOf(String address) {
    if (!address.matches("[\\p{XDigit}:]*:[\\p{XDigit}:]*(%.*)?")) {
      return address;
    }
    try {
      // The brackets mark an IP literal, so no DNS query is made.
      byte[] bytes =
          InetAddress.getByName("[" + address.replaceFirst("%.*", "") + "]").getAddress();
      return HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
    } catch (UnknownHostException e) {
      return address;
    }
  }
}
