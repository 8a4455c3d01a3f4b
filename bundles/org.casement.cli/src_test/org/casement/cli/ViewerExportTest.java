package org.casement.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.casement.signaling.ViewerFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerExportTest {
  @TempDir Path folder;

  private record Viewer(String policy, List<String> names) implements ViewerFiles {
    @Override
    public Optional<File> find(String name) {
      return Optional.of(new File("", ("<meta charset=\"utf-8\">" + name).getBytes(UTF_8)));
    }
  }

  private static ViewerExport export(String policy, String... names) {
    return new ViewerExport(new Viewer(policy, List.of(names)));
  }

  @Test
  void thePolicyGoesIntoPagesAheadOfWhatTheyLoad() throws Exception {
    ViewerExport export = export("script-src 'self'", "index.html", "signaling-x.js");
    export.writeTo(folder.resolve("a/b"));
    assertThat(folder.resolve("a/b/index.html"))
        .content()
        .containsSubsequence("Security-Policy\" content=\"script-src 'self'\">", "index.html");
    assertThat(folder.resolve("a/b/signaling-x.js")).content().doesNotContain("Policy");
    assertThat(export.schemes()).containsExactly("x");
    assertThat(export.names()).endsWith("index.html");
  }

  @Test
  void aSecondExportReplacesTheFirstAndLeavesOtherFiles() throws Exception {
    Files.writeString(folder.resolve("notes.html"), "mine");
    export("first", "index.html", "signaling-x.js").writeTo(folder);
    export("second", "index.html", "signaling-y.js").writeTo(folder);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            ViewerExport.INVENTORY, "index.html", "notes.html", "signaling-y.js");
    assertThat(folder.resolve("index.html")).content().contains("second");
    assertThat(folder.resolve("notes.html")).hasContent("mine");
  }

  @Test
  void aForeignFileInTheWayIsNamedAndNothingIsWritten() throws Exception {
    Path page = Files.writeString(folder.resolve("index.html"), "mine");
    assertThatThrownBy(() -> export("", "viewer.js", "index.html").writeTo(folder))
        .hasMessageContaining("would overwrite index.html in");
    assertThat(folder.toFile().list()).containsExactly("index.html");
    assertThatThrownBy(() -> export("", "viewer.js").writeTo(page))
        .hasMessageContaining("is a file");
    assertThatThrownBy(() -> export("", "viewer.js").writeTo(page.resolve("below")))
        .hasMessageContaining("cannot be written");
    assertThat(page).hasContent("mine");
  }

  @Test
  void aDamagedInventoryDeletesNothingOutsideTheFolder() throws Exception {
    Path outside = Files.writeString(folder.resolve("outside.js"), "mine");
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve(ViewerExport.INVENTORY), "../outside.js\n" + outside);
    export("", "viewer.js").writeTo(site);
    assertThat(outside).exists();
  }
}
