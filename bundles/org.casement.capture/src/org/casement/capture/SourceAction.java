package org.casement.capture;

import java.util.Objects;

/**
 * A command that the user can give to an open source, such as turning to the next slide.
 *
 * @param id one word, which also becomes a command of {@code casement share}. The workbench binds
 *     keys to the ids {@code next} and {@code previous}
 * @param label the text of its button
 */
public record SourceAction(String id, String label) {
  public SourceAction {
    Objects.requireNonNull(id);
    Objects.requireNonNull(label);
  }
}
