package org.casement.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import org.casement.control.PresenterClipboard.Verdict;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;

/**
 * Takes one guest's input to the desktop in order, as far as the policy and the clipboard allow.
 */
final class InputQueue {
  /** A guest who exceeds this loses control. It is far more than anyone can type ahead. */
  private static final int MAX_QUEUED_INPUTS = 2_000;

  /** From this length on, only the last of a run of moves is kept. */
  private static final int BACKLOG = 100;

  private final InputInjector injector;
  private final PresenterClipboard clipboard;
  private final HeldInput held = new HeldInput();
  private final InputPolicy policy = new InputPolicy();
  private final Deque<Input> waiting = new ArrayDeque<>();

  /** What the policy has admitted, and the injector has not taken yet. */
  private final Deque<Input> admitted = new ArrayDeque<>();

  InputQueue(InputInjector injector, PresenterClipboard clipboard) {
    this.injector = injector;
    this.clipboard = clipboard;
  }

  void add(String lines, long now) {
    lines
        .lines()
        .flatMap(line -> InputParser.parse(line).stream())
        .forEachOrdered(input -> held.accept(input, now).forEach(this::append));
  }

  /** Queues the release of whatever the guest has stopped naming in its keep-alives. */
  void expire(long now) {
    waiting.addAll(held.expire(now));
  }

  boolean isEmpty() {
    return waiting.isEmpty() && admitted.isEmpty();
  }

  boolean isFlooded() {
    return waiting.size() > MAX_QUEUED_INPUTS;
  }

  /** Injects the next input. Returns false if that has to wait. */
  boolean performNext(InputTarget target, long now) {
    if (admitted.isEmpty() && !waiting.isEmpty()) {
      Input next = waiting.element();
      Optional<Input.Key> key = keyOf(next);
      Verdict verdict =
          next instanceof InputParser.Paste paste
              ? clipboard.judge(paste, now)
              : key.map(pressed -> clipboard.judge(pressed, now)).orElse(Verdict.PRESS);
      if (verdict == Verdict.WAIT_FOR_TEXT) {
        // The guest's own releases are stuck behind the paste.
        policy.releaseKeys().stream()
            .flatMap(release -> supported(release).stream())
            .forEach(release -> injector.perform(release, target));
        takeEarlyMove().ifPresent(move -> injector.perform(move, target));
      }
      if (verdict == Verdict.WAIT || verdict == Verdict.WAIT_FOR_TEXT) {
        return false;
      }
      waiting.remove();
      if (verdict == Verdict.PRESS) {
        // A shortcut that pastes is never held, so that the desktop cannot repeat it unjudged.
        supported(key.filter(Shortcuts::pastes).map(Input.class::cast).orElse(next))
            .ifPresent(input -> admitted.addAll(policy.admit(input, injector.isConfined(target))));
      }
    }
    while (!admitted.isEmpty()) {
      if (!injector.perform(admitted.element(), target)) {
        return false;
      }
      admitted.remove();
    }
    return true;
  }

  private void append(Input input) {
    if (waiting.size() >= BACKLOG && isMove(input) && isMove(waiting.getLast())) {
      waiting.removeLast();
    }
    waiting.add(input);
  }

  /**
   * Keys and clicks must wait for a long text, but the pointer need not freeze. Removes the moves
   * before the first click, and returns the last of them.
   */
  private Optional<Input> takeEarlyMove() {
    Optional<Input> latest = Optional.empty();
    for (Iterator<Input> each = waiting.iterator(); each.hasNext(); ) {
      if (each.next() instanceof Input.Pointer pointer) {
        if (!isMove(pointer)) {
          break;
        }
        each.remove();
        latest = Optional.of(new Input.Pointer(pointer.motion(), pointer.x(), pointer.y(), 0, 0));
      }
    }
    return latest;
  }

  /** An injector that holds no keys gets each press with an immediate release. */
  private Optional<Input> supported(Input input) {
    if (injector.holdsKeys() || input instanceof Input.Pointer) {
      return Optional.of(input);
    }
    return keyOf(input).filter(key -> KeyNames.modifierOf(key.keysym()) == 0).map(key -> key);
  }

  private static Optional<Input.Key> keyOf(Input input) {
    if (input instanceof InputParser.Paste paste) {
      return Optional.of(paste.key());
    }
    if (input instanceof Input.KeyDown down) {
      return Optional.of(down.key());
    }
    return input instanceof Input.Key key ? Optional.of(key) : Optional.empty();
  }

  private static boolean isMove(Input input) {
    return input instanceof Input.Pointer pointer && pointer.motion() == Input.Motion.MOVE;
  }
}
