package org.casement.workbench.bar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.casement.room.HostedRoom;
import org.casement.room.model.Guest;
import org.casement.tool.Action;
import org.casement.workbench.state.Request;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Draws the bar's cards. None of their controls has a tooltip, because no mask would cover it. */
final class CardList {
  /**
   * How long a button is disabled after it has appeared or moved. It may have come under a pointer
   * that was about to click something else.
   */
  private static final int SETTLE_MILLIS = 600;

  final Composite control;
  private final BarActions actions;
  private final Map<Card, Composite> shown = new HashMap<>();

  /** Where each card was when it last moved. */
  private final Map<Composite, Point> positions = new HashMap<>();

  CardList(Composite parent, BarActions actions) {
    this.actions = actions;
    control = new Composite(parent, SWT.NO_FOCUS);
    control.setBackground(Palette.BORDER);
    GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(control);
  }

  /** {@code upwards} puts the first card at the bottom, so that it is next to the row there. */
  void show(List<Card> cards, boolean upwards) {
    List.copyOf(shown.keySet()).stream()
        .filter(card -> !cards.contains(card))
        .map(shown::remove)
        .forEach(Composite::dispose);
    positions.keySet().removeIf(Composite::isDisposed);
    for (Card card : cards) {
      Composite box = shown.computeIfAbsent(card, this::create);
      if (upwards) {
        box.moveAbove(null);
      } else {
        box.moveBelow(null);
      }
    }
  }

  /** Call this after each layout, with the window's own position on the screen. */
  void settle(Point window) {
    for (Composite box : shown.values()) {
      var at = new Point(window.x, window.y + control.getLocation().y + box.getLocation().y);
      if (!at.equals(positions.get(box))) {
        positions.put(box, at);
        setButtonsEnabled(box, false);
        control.getDisplay().timerExec(SETTLE_MILLIS, () -> enableIfStill(box, at));
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A card that has moved away and back has a later timer.
  private void enableIfStill(Composite box, Point at) {
    if (!box.isDisposed() && positions.get(box) == at) {
      setButtonsEnabled(box, true);
    }
  }

  private static void setButtonsEnabled(Composite box, boolean enabled) {
    for (Control child : box.getChildren()) {
      if (child instanceof BarButton) {
        child.setEnabled(enabled);
      }
    }
  }

  private Composite create(Card card) {
    var box = new Composite(control, SWT.NO_FOCUS);
    box.setBackground(card.isPrivate() ? Palette.PRIVATE : Palette.NOTICE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(box);
    if (card instanceof Card.Asking asking) {
      ask(box, asking.request());
    } else if (card instanceof Card.Message message) {
      new BarText(box, message.entry().name(), Palette.QUIET, 1).bold(0);
      new BarText(box, message.entry().text(), Palette.TEXT, 3);
    } else if (card instanceof Card.Recording recording) {
      String key = recording.name().isEmpty() ? "bar.recordingUnnamed" : "bar.recording";
      new BarText(box, "●  " + Texts.get(key, recording.name()), Palette.LIVE, 2).bold(0);
    } else if (card instanceof Card.Warning warning) {
      new BarText(box, Phrases.of(warning.text()), Palette.PAUSED, 4);
    } else if (card instanceof Card.MoreWaiting more) {
      new BarText(box, Texts.get("bar.more", more.count()), Palette.TEXT, 2);
      plainButton(box, Palette.BUTTON, "bar.open", actions.openWorkbench());
    } else if (card instanceof Card.Withheld withheld) {
      withhold(box, withheld);
    } else {
      new BarText(box, Texts.get("bar.chatEmpty"), Palette.QUIET, 2);
    }
    layOut(box);
    return box;
  }

  private void ask(Composite box, Request request) {
    if (request instanceof Request.ToJoin join) {
      Guest guest = join.guest();
      new BarText(box, guest.name(), Palette.TEXT, 1).bold(0);
      new BarText(box, Widgets.formatDetails(guest), Palette.QUIET, 1);
      new BarText(box, Texts.get("guests.asks"), Palette.QUIET, 2);
      new BarText(box, Widgets.formatDigits(guest.digits()), Palette.TEXT, 1).bold(5);
      answer(box, Palette.BUTTON, "guests.deny", guest.name(), room -> room.deny(guest.id()));
      answer(box, Palette.PRIMARY, "guests.allow", guest.name(), room -> room.admit(guest.id()));
    } else if (request instanceof Request.ToPresent present) {
      String name = present.name();
      new BarText(box, name, Palette.TEXT, 1).bold(0);
      new BarText(box, Texts.get("guests.asksToPresent"), Palette.QUIET, 2);
      answer(
          box,
          Palette.BUTTON,
          "guests.notNow",
          name,
          room -> room.setMayPublish(present.id(), false));
      answer(
          box,
          Palette.PRIMARY,
          "guests.present",
          name,
          room -> room.setMayPublish(present.id(), true));
    } else if (request instanceof Request.FromTool tool) {
      new BarText(box, tool.name(), Palette.TEXT, 1).bold(0);
      new BarText(box, Phrases.of(tool.question()), Palette.QUIET, 4);
      for (Action action : tool.answers()) {
        String label = Phrases.of(action.label());
        new BarButton(box, Palette.BUTTON, () -> actions.room().perform(action))
            .label(label, Texts.get("guests.named", label, tool.name()));
      }
    }
  }

  private void withhold(Composite box, Card.Withheld card) {
    if (card.requests() > 0) {
      new BarText(box, Texts.get("bar.hiddenRequests", card.requests()), Palette.TEXT, 2).bold(0);
    }
    if (card.unreadChat()) {
      new BarText(box, Texts.get("bar.hiddenChat"), Palette.TEXT, 2).bold(0);
    }
    new BarText(box, Texts.get("bar.hiddenWhy"), Palette.QUIET, 3);
    plainButton(box, Palette.PRIMARY, "bar.pauseAndShow", actions::pauseAndShow);
  }

  private void answer(
      Composite box,
      Color fill,
      String key,
      String name,
      Function<HostedRoom, CompletableFuture<Void>> command) {
    new BarButton(box, fill, () -> actions.room().hostCommand(command))
        .label(Texts.get(key), Texts.get("guests.named", Texts.get(key), name));
  }

  private static void plainButton(Composite box, Color fill, String key, Runnable action) {
    new BarButton(box, fill, action).label(Texts.get(key), Texts.get(key));
  }

  /** The last text shares its line with the buttons. The others are as wide as the card. */
  private static void layOut(Composite box) {
    List<Control> texts = Stream.of(box.getChildren()).filter(BarText.class::isInstance).toList();
    int columns = box.getChildren().length - texts.size() + 1;
    if (columns > 3) {
      layOutBelow(box, texts.size());
      return;
    }
    GridLayoutFactory.fillDefaults().numColumns(columns).margins(12, 8).spacing(6, 3).applyTo(box);
    for (int i = 0; i < texts.size(); i++) {
      Widgets.fillWidth().span(i < texts.size() - 1 ? columns : 1, 1).applyTo(texts.get(i));
    }
  }

  /** More than two buttons would leave the text no room, so they go below it, two in a line. */
  private static void layOutBelow(Composite box, int texts) {
    GridLayoutFactory.fillDefaults().numColumns(2).margins(12, 8).spacing(6, 5).applyTo(box);
    Control[] children = box.getChildren();
    for (int i = 0; i < children.length; i++) {
      boolean alone = i < texts || (i == children.length - 1 && (i - texts) % 2 == 0);
      Widgets.fillWidth().span(alone ? 2 : 1, 1).applyTo(children[i]);
    }
  }
}
