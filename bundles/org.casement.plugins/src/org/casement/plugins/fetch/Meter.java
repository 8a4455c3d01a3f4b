package org.casement.plugins.fetch;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.casement.plugins.Progress;

/** Reports how many of a download's bytes have been written, at most once for each per cent. */
final class Meter {
  private final long total;
  private final Progress progress;
  private long written;
  private long reportedPerCent;

  /** If the total is unknown, and so not positive, nothing is reported. */
  Meter(long total, Progress progress) {
    this.total = total;
    this.progress = progress;
  }

  OutputStream around(OutputStream file) {
    return new FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        count(length);
      }
    };
  }

  private void count(int bytes) {
    written += bytes;
    long perCent = total > 0 ? Math.min(100, 100 * written / total) : 0;
    if (perCent > reportedPerCent) {
      reportedPerCent = perCent;
      progress.reached(perCent / 100.0);
    }
  }
}
