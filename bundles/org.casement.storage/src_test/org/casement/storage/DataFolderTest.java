package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFolderTest {
  @TempDir Path path;

  /** Rewrites one file until it is killed. */
  public static void main(String[] arguments) throws Exception {
    for (int round = 0; ; round++) {
      var json = new JsonObject();
      json.addProperty("text", "x".repeat(200_000));
      json.addProperty("round", round);
      new DataFolder(Path.of(arguments[0])).write("a.json", json);
    }
  }

  @Test
  void aKilledWriterLeavesAWholeFile() throws Exception {
    for (int rounds : List.of(1, 4, 9)) {
      var folder = new DataFolder(path.resolve("until" + rounds));
      Process writer =
          new ProcessBuilder(
                  ProcessHandle.current().info().command().orElseThrow(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  DataFolderTest.class.getName(),
                  folder.path().toString())
              .start();
      try {
        await()
            .atMost(Duration.ofMinutes(1))
            .pollInterval(Duration.ofMillis(1))
            .until(
                () ->
                    folder
                        .read("a.json")
                        .filter(json -> json.get("round").getAsInt() >= rounds)
                        .isPresent());
      } finally {
        writer.destroyForcibly().waitFor();
      }

      assertThat(folder.read("a.json").orElseThrow().get("text").getAsString()).hasSize(200_000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"a\": {        | not valid JSON at line 1",
        "{\"a\": 1,,}     | not valid JSON at line 1",
        "[]               | no JSON object",
        "''               | no JSON object",
        "{\"a\": {“b”: 1}} | curly quotes"
      })
  void aDamagedFileIsSetAsideBesideEarlierOnes(String content, String cause) throws Exception {
    List<String> reports = new ArrayList<>();
    DamageReports.sendTo(earlier -> {});
    DamageReports.sendTo(reports::add);
    Files.writeString(path.resolve("a.json.damaged"), "earlier");
    Files.writeString(path.resolve("a.json"), content);

    assertThat(new DataFolder(path).load("a.json", json -> json)).isEmpty();

    assertThat(reports).singleElement().asString().contains(cause, "a.json.damaged-2");
    assertThat(path.resolve("a.json.damaged-2")).hasContent(content);
    assertThat(path.resolve("a.json.damaged")).hasContent("earlier");
    assertThat(path.resolve("a.json")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsOtherEncodingsWithNoByteOrderMark(String charset) throws Exception {
    Files.writeString(
        path.resolve("a.json"),
        "{\"version\": \"1\", \"a\": \"Zoë\" /* mine */}",
        Charset.forName(charset));

    assertThat(new DataFolder(path).read("a.json").orElseThrow()).hasToString("{\"a\":\"Zoë\"}");
  }

  @Test
  void aLinkStaysALink() throws Exception {
    Path real = Files.writeString(path.resolve("real"), "{}");
    Files.createSymbolicLink(path.resolve("a.json"), real);

    new DataFolder(path).write("a.json", new JsonObject());

    assertThat(real).content().contains("version");
  }
}
