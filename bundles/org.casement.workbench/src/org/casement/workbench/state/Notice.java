package org.casement.workbench.state;

/** A message for the status line. */
public record Notice(String text, boolean isWarning) {}
