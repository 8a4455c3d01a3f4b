package org.casement.workbench.state;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The pages that a strip of thumbnails has in view. The constructor moves and shrinks the range so
 * that it lies within the pages, which are numbered from 1.
 *
 * @param count how many pages there are in all
 */
public record PageRange(int first, int length, int count) {
  public PageRange {
    length = Math.min(Math.max(1, length), count);
    first = Math.max(1, Math.min(first, count - length + 1));
  }

  public PageRange startingAt(int page) {
    return new PageRange(page, length, count);
  }

  /** Scrolls as little as possible to show the page and, if there is room, its two neighbours. */
  public PageRange revealing(int page) {
    int margin = length < 3 ? 0 : 1;
    return startingAt(Math.max(page + margin - length + 1, Math.min(first, page - margin)));
  }

  public List<Integer> pages() {
    return IntStream.range(first, first + length).boxed().toList();
  }
}
