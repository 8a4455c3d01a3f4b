package org.casement.capture;

import java.util.Objects;

/**
 * Describes a kind of source that cannot be listed, such as a folder of slides. The workbench shows
 * a button, asks the user for a value, and opens the source {@code scheme:value}.
 *
 * @param label the text of the button, such as {@code Slides}
 * @param hint tells the user what to type, for {@link Kind#TEXT}. For {@link Kind#FILE}, a hint
 *     such as {@code *.png;*.gif} gives the files that the dialog lists at first
 */
public record SourcePrompt(String scheme, String label, Kind kind, String hint) {
  /** What the user is asked for. */
  public enum Kind {
    FOLDER,
    FILE,
    TEXT
  }

  public SourcePrompt {
    Objects.requireNonNull(scheme);
    Objects.requireNonNull(label);
    Objects.requireNonNull(kind);
    Objects.requireNonNull(hint);
  }

  /** Uses the label as the hint. */
  public SourcePrompt(String scheme, String label, Kind kind) {
    this(scheme, label, kind, label);
  }
}
