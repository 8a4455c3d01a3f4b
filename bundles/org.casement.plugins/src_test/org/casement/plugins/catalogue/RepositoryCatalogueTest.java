package org.casement.plugins.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Progress;
import org.casement.plugins.fetch.Location;
import org.casement.plugins.fetch.PluginSource;
import org.casement.plugins.store.PluginVersion;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepositoryCatalogueTest implements PluginSource {
  private static final String TEAM = "https://p2.example.org/site";
  private static final String SLIDES = "org.casement.slides.feature";

  @TempDir Path own;
  @TempDir Path data;
  private final Map<String, List<PluginInfo>> served = new HashMap<>();
  private final List<String> requests = new ArrayList<>();

  @Override
  public List<PluginVersion> fetch(Location location, Progress progress) throws PluginException {
    list(location);
    requests.add("fetch " + location.login() + " " + location.place() + "#" + location.feature());
    return List.of();
  }

  @Override
  public List<PluginInfo> list(Location location) throws PluginException {
    requests.add("list " + location);
    if (!served.containsKey(location.place())) {
      throw new PluginException("There is no p2 repository at " + location + ".");
    }
    return served.get(location.place());
  }

  @BeforeEach
  void serve() {
    served.put(own.toString(), List.of(feature(SLIDES, "1.0.0")));
    served.put(TEAM, List.of(feature("com.example.ink.feature", "1.0.0")));
  }

  private static PluginInfo feature(String id, String version) {
    return PluginInfo.offered(id, version, "Name", "Vendor", Kind.CAPTURE, "Does things.");
  }

  /** A new one each time, so that all that it knows comes from the data folder. */
  private RepositoryCatalogue catalogue() {
    return new RepositoryCatalogue(own.toFile(), this, new DataFolder(data));
  }

  private List<String> offers() throws PluginException {
    return catalogue().offers().stream()
        .map(
            each ->
                (each.plugin().shortName()
                        + " "
                        + each.plugin().version()
                        + " "
                        + each.repository())
                    .strip())
        .toList();
  }

  @Test
  void aRepositoryIsRememberedAndReadAgainOnlyOnRequest() throws Exception {
    catalogue().add(TEAM);
    PluginInfo first = served.get(TEAM).get(0);
    served.put(TEAM, List.of(feature("com.example.ink.feature", "1.10.0")));
    requests.clear();

    assertThat(catalogue().offers().get(1).plugin()).isEqualTo(first);
    assertThat(requests).doesNotContain("list " + TEAM);
    assertThat(catalogue().refresh()).isEmpty();
    assertThat(offers()).containsExactly("slides 1.0.0", "ink 1.10.0 " + TEAM);

    served.remove(TEAM);
    assertThat(catalogue().refresh()).singleElement().asString().contains(TEAM);
    assertThat(offers()).contains("ink 1.10.0 " + TEAM);
    catalogue().remove(TEAM + "/");
    assertThat(offers()).containsExactly("slides 1.0.0");
  }

  @Test
  void aLogInIsUsedAndNeverShown() throws Exception {
    catalogue().add(TEAM);
    assertThat(catalogue().add(TEAM.replace("//", "//ada:s3cr3t@"))).isEqualTo(TEAM);
    catalogue().fetch("ink", Progress.NONE);

    assertThat(catalogue().repositories()).containsExactly(TEAM);
    assertThat(catalogue().offers().toString()).doesNotContain("s3cr3t");
    assertThat(requests).contains("fetch ada:s3cr3t " + TEAM + "#com.example.ink.feature");
  }

  @Test
  void aRepositoryThatCannotBeReadIsNotAdded() throws Exception {
    assertThatThrownBy(() -> catalogue().add(TEAM + "x")).hasMessageContaining("no p2 repository");
    assertThat(catalogue().repositories()).isEmpty();
  }

  @Test
  void onlyANewerVersionReplacesTheProductsOwn() throws Exception {
    served.put(TEAM, List.of(feature(SLIDES, "1.0.0"), feature("com.example.slides", "9.0.0")));
    catalogue().add(TEAM);
    catalogue().fetch("slides", Progress.NONE);
    assertThat(requests).endsWith("fetch  " + own + "#" + SLIDES);

    served.put(TEAM, List.of(feature(SLIDES, "1.0.1")));
    catalogue().refresh();
    assertThat(offers()).containsExactly("slides 1.0.1 " + TEAM);
  }

  @Test
  void aFolderOfTheSameNameDoesNotHideAPlugIn() throws Exception {
    // Tests run in the bundle's folder, which has a folder "src".
    served.put(own.toString(), List.of(feature("org.casement.src.feature", "1.0.0")));
    catalogue().fetch("src", Progress.NONE);

    assertThat(requests)
        .startsWith("list src")
        .endsWith("fetch  " + own + "#org.casement.src.feature");
  }

  @Test
  void anUnknownNameIsAnsweredWithTheKnownOnes() {
    assertThatThrownBy(() -> catalogue().fetch("slids", Progress.NONE))
        .hasMessageContaining("slids")
        .hasMessageEndingWith("the catalogue has slides.");
  }

  @Test
  void aDamagedFileIsSetAside() throws Exception {
    Files.writeString(data.resolve("repositories.json"), "{\"repositories\": [\"x\"]}");

    assertThat(offers()).containsExactly("slides 1.0.0");
    assertThat(data.resolve("repositories.json.damaged")).exists();
  }
}
