package org.casement.tool;

import java.util.List;
import java.util.Objects;

/**
 * Something that a tool shows among the workbench's chat messages, such as a file on its way. See
 * {@link Desk#showInChat}.
 *
 * @param id keeps the card in its place as it changes. Start it with the tool's name
 * @param author the name of the participant whom it comes from, or empty for the user
 * @param title shown as it is, and never translated
 * @param lines a few short sentences on its state
 * @param percent from 0 to 100 for a progress bar, or {@link #NO_PROGRESS}
 * @param actions its buttons, of which only the label and the command count
 * @since 1.1
 */
public record ChatCard(
    String id, String author, String title, List<String> lines, int percent, List<Action> actions) {
  public static final int NO_PROGRESS = -1;

  public ChatCard {
    List.of(id, author, title).forEach(Objects::requireNonNull);
    lines = List.copyOf(lines);
    actions = List.copyOf(actions);
  }
}
