package org.casement.capture;

import java.util.Objects;

/**
 * Something that the host can tell an open source to do.
 *
 * @param id one word, which is also a command of {@code casement share}. The workbench gives {@code
 *     next} and {@code previous} keys
 * @param label the text of its button
 */
public record SourceAction(String id, String label) {
  public SourceAction {
    Objects.requireNonNull(id);
    Objects.requireNonNull(label);
  }
}
