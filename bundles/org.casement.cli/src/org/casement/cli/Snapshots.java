package org.casement.cli;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.casement.capture.Frame;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.Room;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;

/** Saves a remote picture as PNG. */
final class Snapshots {
  private static final long POLL_MILLIS = 20;

  /**
   * How long to wait for a picture that is partly video to become exact. A playing film never does.
   */
  private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(1);

  private Snapshots() {}

  static void requireWritable(Path file) throws RoomException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)
        || Files.isDirectory(file)) {
      throw new RoomException(Problem.STORAGE, file + " cannot be written; check its folder.");
    }
  }

  /**
   * Waits until the first wanted video track has a picture, and saves that. Returns false if {@code
   * stop} completes first.
   */
  static boolean save(
      Room room,
      Predicate<RemotePublication> wanted,
      Path file,
      CompletableFuture<?> stop,
      Output output)
      throws RoomException, InterruptedException {
    long lastBlankAt = System.nanoTime();
    do {
      RemoteTrack.Video track =
          room.participants().stream()
              .flatMap(each -> each.publications().stream())
              .filter(publication -> publication.isEnabled() && wanted.test(publication))
              .flatMap(publication -> publication.track().stream())
              .filter(RemoteTrack.Video.class::isInstance)
              .map(RemoteTrack.Video.class::cast)
              .findFirst()
              .orElse(null);
      boolean exact = track != null && track.isExact();
      Frame picture = track == null ? null : track.picture().orElse(null);
      if (picture == null) {
        lastBlankAt = System.nanoTime();
      } else if (exact || System.nanoTime() - lastBlankAt > SETTLING_NANOS) {
        write(picture, file);
        output.print(
            new Output.Event("snapshotSaved")
                .with("file", file.toString())
                .with("width", picture.width())
                .with("height", picture.height()),
            "Saved " + file + ".");
        return true;
      }
    } while (!awaitBriefly(stop));
    return false;
  }

  /** Waits for one poll interval at most, and returns whether {@code stop} has completed. */
  private static boolean awaitBriefly(CompletableFuture<?> stop) throws InterruptedException {
    try {
      stop.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return stop.isDone();
    }
  }

  private static void write(Frame picture, Path file) throws RoomException {
    var image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), picture.pixels());
    try {
      var png = new ByteArrayOutputStream();
      ImageIO.write(image, "png", png);
      Files.write(file, png.toByteArray());
    } catch (IOException e) {
      throw new RoomException(
          Problem.STORAGE, file + " cannot be written; check its folder and the free space.");
    }
  }
}
