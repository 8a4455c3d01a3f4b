package org.casement.workbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.casement.workbench";

  /** A package may use only those before it. The root package may use them all. */
  private static final List<String> PACKAGES =
      Stream.of(
              ".text",
              ".state",
              ".layout",
              ".widgets",
              ".capture",
              ".extensions",
              ".preferences",
              ".dialogs",
              ".parts",
              ".bar",
              ".handlers",
              ".window",
              "")
          .map(suffix -> ROOT + suffix)
          .toList();

  private static final JavaClasses CLASSES = new ClassFileImporter().importPackages(ROOT);

  @Test
  void everyPackageHasAPlaceInTheOrder() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGES);
  }

  @Test
  void packagesDependOneWay() {
    for (int i = 0; i < PACKAGES.size() - 1; i++) {
      String[] later = PACKAGES.subList(i + 1, PACKAGES.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void stateNeedsNoDisplay() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".state")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.e4..", "org.eclipse.jface..")
        .orShould()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.eclipse.swt.widgets.Display")
        .check(CLASSES);
  }

  /** The compiler does not see these names, and e4 reports a wrong one only when it is used. */
  @Test
  void everyClassThatIsNamedInAUriExists() throws Exception {
    var text = new StringBuilder();
    text.append(Files.readString(Path.of("Application.e4xmi")));
    text.append(Files.readString(Path.of("plugin.xml")));
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        text.append(Files.readString(file));
      }
    }
    Pattern uri = Pattern.compile("bundleclass://" + Pattern.quote(ROOT) + "/([\\w.$]+)");

    assertThat(uri.matcher(text).results().map(found -> found.group(1)))
        .hasSizeGreaterThan(30)
        .isSubsetOf(CLASSES.stream().map(JavaClass::getName).toList());
  }
}
