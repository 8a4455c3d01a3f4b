package org.casement.capture;

/**
 * Where a source with pages, such as a slide show, stands. Pages are numbered from 1.
 *
 * @param current the page that is shown, or 0 if that is no longer one of the pages
 * @param revision any number that changes when thumbnails taken earlier are out of date
 */
public record Pages(int count, int current, int revision) {
  public Pages {
    if (current < 0 || current > count) {
      throw new IllegalArgumentException("There is no page " + current + " among " + count + ".");
    }
  }
}
