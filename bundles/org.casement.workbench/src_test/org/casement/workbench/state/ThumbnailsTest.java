package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.Frame;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ThumbnailsTest {
  private static final Optional<Frame> PICTURE = Optional.of(new Frame(1, 1, new int[1]));

  private final List<Integer> asked = new ArrayList<>();
  private CompletableFuture<Optional<Frame>> pending;
  private int loaded;
  private final Thumbnails thumbnails = new Thumbnails(Runnable::run, () -> loaded++);

  @BeforeEach
  void reset() {
    thumbnails.reset(
        page -> {
          asked.add(page);
          pending = new CompletableFuture<>();
          return pending;
        });
  }

  @Test
  void pagesThatWereScrolledPastAreNeverAskedFor() {
    thumbnails.want(List.of(1, 2));
    thumbnails.want(List.of(50, 51));
    thumbnails.want(List.of(99, 100));
    assertThat(asked).containsExactly(1);
    pending.complete(PICTURE);
    pending.completeExceptionally(new IllegalStateException());
    pending.complete(PICTURE);
    thumbnails.want(List.of(1, 99, 100));
    assertThat(asked).containsExactly(1, 99, 100);
    assertThat(thumbnails.of(99)).isEmpty();
    assertThat(thumbnails.of(100)).isEqualTo(PICTURE);
    assertThat(loaded).isEqualTo(3);
  }

  @Test
  void aLateThumbnailOfTheLastDocumentIsDropped() {
    thumbnails.want(List.of(1));
    var late = pending;
    reset();
    thumbnails.want(List.of(1));
    late.complete(PICTURE);
    assertThat(thumbnails.of(1)).isEmpty();
    assertThat(asked).containsExactly(1, 1);
  }

  @Test
  void theLeastRecentlyUsedAreForgotten() {
    for (int page = 1; page <= Thumbnails.MAX_KEPT + 1; page++) {
      thumbnails.want(List.of(page));
      pending.complete(PICTURE);
      assertThat(thumbnails.of(1)).isPresent();
    }
    assertThat(thumbnails.of(2)).isEmpty();
    assertThat(thumbnails.of(3)).isPresent();
  }
}
