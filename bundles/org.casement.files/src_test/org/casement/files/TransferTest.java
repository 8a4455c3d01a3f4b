package org.casement.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.casement.room.api.Recipient;
import org.casement.room.api.RefusedException;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@link SourceFile} sends to a {@link Download}, with real files at both ends. */
class TransferTest {
  @TempDir Path outbox;
  @TempDir Path inbox;
  private final byte[] content = new byte[700_000];
  private Path original;
  private SourceFile source;

  /** Collects what the sender writes. */
  private static final class Request implements StreamRequest {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final String argument;
    String abortedWith = "";

    Request(String argument) {
      this.argument = argument;
    }

    @Override
    public Recipient recipient() {
      return new Recipient("g1", "Ada");
    }

    @Override
    public String argument() {
      return argument;
    }

    @Override
    public OutputStream output() {
      return bytes;
    }

    @Override
    public void abort(String code) {
      abortedWith = code;
    }
  }

  @BeforeEach
  void offer() throws IOException, RefusedException {
    new Random(1).nextBytes(content);
    original = Files.write(outbox.resolve("a.bin"), content);
    source = SourceFile.of(original);
  }

  private static InputStream failingAfter(byte[] bytes, int length, String code) {
    return new SequenceInputStream(
        new ByteArrayInputStream(bytes, 0, length),
        new InputStream() {
          @Override
          public int read() throws StreamException {
            throw new StreamException(code);
          }
        });
  }

  private byte[] sent(String argument) {
    var request = new Request(argument);
    assertThat(source.send(request, bytes -> {})).isEmpty();
    return request.bytes.toByteArray();
  }

  private Download.Outcome download(Function<String, InputStream> streams) {
    return new Download(source.info, inbox, streams).run();
  }

  private Download.Saved download() {
    return (Download.Saved) download(argument -> new ByteArrayInputStream(sent(argument)));
  }

  @Test
  void resumesFromWhereEachOutageLeftIt() throws IOException, RefusedException {
    for (int seed = 0; seed < 40; seed++) {
      var random = new Random(seed);
      byte[] expected = Arrays.copyOf(content, seed < 2 ? seed : random.nextInt(content.length));
      source = SourceFile.of(Files.write(outbox.resolve(seed + ".bin"), expected));
      long[] delivered = {0};
      Download.Outcome outcome =
          download(
              argument -> {
                assertThat(Long.parseLong(argument))
                    .isEqualTo(Math.min(delivered[0], expected.length));
                byte[] rest = sent(argument);
                if (random.nextInt(5) == 0) {
                  return new ByteArrayInputStream(rest);
                }
                // Half of the outages come within the hash.
                int length = rest.length - random.nextInt(random.nextBoolean() ? 32 : rest.length);
                delivered[0] += length;
                return failingAfter(rest, length, StreamException.INTERRUPTED);
              });
      String hash = HexFormat.of().formatHex(Sha256.start().digest(expected));
      assertThat(outcome).isEqualTo(new Download.Saved(inbox.resolve(seed + ".bin"), hash));
      assertThat(Files.readAllBytes(inbox.resolve(seed + ".bin"))).isEqualTo(expected);
    }
    assertThat(inbox.toFile().list()).hasSize(40);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "699999, 0", "700031, 0", "-1, -1", "-1, -40", "-1, 1"})
  void keepsNothingOfADamagedFile(int flipped, int extraBytes) {
    byte[] bytes = Arrays.copyOf(sent("0"), content.length + Sha256.BYTES + extraBytes);
    if (flipped >= 0) {
      bytes[flipped] ^= 1;
    }
    assertThat(download(any -> new ByteArrayInputStream(bytes)))
        .isEqualTo(new Download.Failed(Download.DAMAGED, ""));
    assertThat(inbox).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"withdrawn, withdrawn", "left, left", "changed, changed", "diskFull, damaged"})
  void keepsNothingWhenTheSenderStops(String code, String reason) {
    assertThat(download(any -> failingAfter(content, 1_000, code)))
        .isEqualTo(new Download.Failed(reason, ""));
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void aPartialFileSaysSoAndGoesAtOnceOnCancelling() {
    Download[] running = new Download[1];
    List<String> seen = new ArrayList<>();
    running[0] =
        new Download(
            source.info,
            inbox,
            argument -> {
              if (!argument.equals("0")) {
                seen.addAll(List.of(inbox.toFile().list()));
                running[0].cancel();
                assertThat(inbox).isEmptyDirectory();
              }
              return failingAfter(content, 1_000, StreamException.INTERRUPTED);
            });
    assertThat(running[0].run()).isEqualTo(new Download.Failed(StreamException.CANCELLED, ""));
    assertThat(seen).singleElement().asString().matches("a\\.bin\\.\\w+\\.part");
  }

  @Test
  void overwritesNothingAndFollowsNoLink() throws IOException {
    Files.writeString(inbox.resolve("a.bin"), "mine");
    Files.createSymbolicLink(inbox.resolve("a (1).bin"), outbox.resolve("missing"));
    Files.createDirectory(inbox.resolve("a (2).bin"));
    assertThat(download().path()).isEqualTo(inbox.resolve("a (3).bin"));
    assertThat(inbox.resolve("a.bin")).hasContent("mine");
    assertThat(outbox.resolve("missing")).doesNotExist();
    assertThat(Files.isExecutable(inbox.resolve("a (3).bin"))).isFalse();
  }

  @Test
  void downloadsOfOneNameAtTheSameTimeAllKeepTheirFile() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    threads.invokeAll(
        IntStream.range(0, 16).<Callable<Object>>mapToObj(any -> this::download).toList());
    threads.shutdown();
    assertThat(inbox.toFile().listFiles())
        .hasSize(16)
        .allSatisfy(file -> assertThat(Files.readAllBytes(file.toPath())).isEqualTo(content));
  }

  @Test
  void asksForNothingThatItCannotStore() throws IOException {
    Function<String, InputStream> never =
        any -> {
          throw new AssertionError();
        };
    assertThat(new Download(new FileInfo("a", 999_999_999_999_999L), inbox, never).run())
        .isEqualTo(new Download.Failed(Download.DISK_FULL, inbox.toString()));
    Path file = Files.createFile(inbox.resolve("file"));
    assertThat(new Download(source.info, file, never).run())
        .isEqualTo(new Download.Failed(Download.NOT_WRITABLE, file + ": Not a directory"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rewritten", "grown", "replaced", "deleted"})
  void sendsNothingOfAFileThatHasChanged(String how) throws IOException {
    FileTime offered = Files.getLastModifiedTime(original);
    switch (how) {
      case "rewritten" -> Files.setLastModifiedTime(original, FileTime.fromMillis(0));
      case "grown" -> Files.setLastModifiedTime(Files.write(original, new byte[800_000]), offered);
      case "replaced" -> {
        Files.move(original, outbox.resolve("old"));
        Files.setLastModifiedTime(Files.write(original, content), offered);
      }
      default -> Files.delete(original);
    }
    var request = new Request("0");
    assertThat(source.send(request, bytes -> {})).isEqualTo(SourceFile.CHANGED);
    assertThat(request.abortedWith).isEqualTo(SourceFile.CHANGED);
    assertThat(request.bytes.size()).isZero();
  }

  @Test
  void stopsAtAChangeInTheMiddle() {
    var request = new Request("0");
    source.send(
        request, bytes -> assertThat(bytes == 0 || original.toFile().setLastModified(0)).isTrue());
    assertThat(request.abortedWith).isEqualTo(SourceFile.CHANGED);
    assertThat(request.bytes.size()).isLessThan(content.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "x", "1", "700001", "99999999999999999999"})
  void refusesAPositionThatNobodyCanHaveReached(String argument) {
    var request = new Request(argument);
    source.send(request, bytes -> {});
    assertThat(request.abortedWith).isEqualTo("badPosition");
    assertThat(request.bytes.size()).isZero();
  }

  @Test
  void offersOnlyOrdinaryFiles() {
    assertThatThrownBy(() -> SourceFile.of(outbox)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> SourceFile.of(outbox.resolve("b"))).hasMessageContaining("no file");
    assertThatThrownBy(() -> SourceFile.of(original.resolve("b"))).hasMessageContaining("a.bin");
  }
}
