package org.casement.plugins;

/** Is told how far a download has come, on the thread that downloads. */
public interface Progress {
  Progress NONE = fraction -> {};

  /** The fraction is from 0 to 1. */
  void reached(double fraction);
}
