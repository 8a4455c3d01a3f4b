package org.casement.room.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.Pages;
import org.casement.capture.SourceInfo;

/** Sources that behave as their ids say: good, missing, throws, hangs or pages. */
public class FakeProvider implements CaptureProvider {
  public final AtomicInteger open = new AtomicInteger();
  public final Semaphore hanging = new Semaphore(0);
  volatile boolean works = true;
  volatile CompletableFuture<?> ready = CompletableFuture.completedFuture(true);
  private final String title;

  public FakeProvider(String title) {
    this.title = title;
  }

  @Override
  public Set<String> schemes() {
    return Set.of("fake");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    ready.join();
    if (!works) {
      throw new CaptureException(title + " cannot work here.");
    }
    return List.of(new SourceInfo("fake:good", title, 1, 1, true));
  }

  @Override
  public Capture open(String id, CaptureListener listener) throws CaptureException {
    if (id.equals("fake:missing")) {
      throw new CaptureException("It is missing.");
    }
    open.incrementAndGet();
    if (id.equals("fake:pages")) {
      listener.pagesChanged(new Pages(3, 1, 0));
      listener.omissionsChanged(List.of("Page 1 lacks a picture."));
    }
    return new Capture() {
      @Override
      public void turnTo(int page) {
        listener.pagesChanged(new Pages(3, page, 0));
        listener.omissionsChanged(List.of());
      }

      @Override
      public Optional<Frame> thumbnail(int page, int maxWidth, int maxHeight) {
        hanging.acquireUninterruptibly();
        return Optional.of(new Frame(1, 1, new int[] {page}));
      }

      @Override
      public SourceInfo info() {
        return new SourceInfo(id, title, 1, 1, true);
      }

      @Override
      public Optional<Frame> grab() {
        if (id.equals("fake:throws")) {
          throw new IllegalStateException("broken");
        }
        if (id.equals("fake:hangs")) {
          hanging.acquireUninterruptibly();
        }
        return Optional.of(new Frame(1, 1, new int[] {0x123456}));
      }

      @Override
      public void close() {
        open.decrementAndGet();
      }
    };
  }
}
