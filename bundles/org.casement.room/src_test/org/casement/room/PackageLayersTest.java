package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Keeps this bundle's packages depending on each other in one direction. */
class PackageLayersTest {
  private static final String ROOT = "org.casement.room";

  /** Every package may use these. */
  private static final Set<String> BASE = Set.of("api", "model");

  /** What else each subpackage may use. The root package may use them all. */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("model", Set.of()),
          Map.entry("protocol", Set.of()),
          Map.entry("loop", Set.of()),
          Map.entry("source", Set.of("loop")),
          Map.entry("tools", Set.of("loop")),
          Map.entry("subscription", Set.of("protocol")),
          Map.entry("hub", Set.of("protocol", "subscription")),
          Map.entry("media", Set.of("protocol", "loop", "source")),
          Map.entry("stream", Set.of("protocol", "loop", "media")),
          Map.entry("participant", Set.of("protocol", "loop", "source", "media", "stream")),
          Map.entry(
              "session", Set.of("protocol", "loop", "source", "tools", "media", "participant")),
          Map.entry(
              "host",
              Set.of(
                  "protocol",
                  "loop",
                  "tools",
                  "subscription",
                  "hub",
                  "media",
                  "participant",
                  "session")),
          Map.entry(
              "guest", Set.of("protocol", "loop", "tools", "media", "participant", "session")));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Rooms.class.getProtectionDomain().getCodeSource().getLocation());

  private static String subpackageOf(JavaClass type) {
    return type.getPackageName().replaceFirst("^" + ROOT + "\\.?", "");
  }

  @Test
  void noPackagesDependOnEachOtherInACycle() {
    SlicesRuleDefinition.slices()
        .matching("org.casement.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void eachSubpackageUsesOnlyThoseThatItMay() {
    List<String> forbidden = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      String from = subpackageOf(type);
      if (from.isEmpty()) {
        continue;
      }
      assertThat(MAY_USE).containsKey(from);
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        String to = subpackageOf(target);
        if (target.getPackageName().startsWith(ROOT)
            && !to.equals(from)
            && !BASE.contains(to)
            && !MAY_USE.get(from).contains(to)) {
          forbidden.add(dependency.getDescription());
        }
      }
    }
    assertThat(forbidden).isEmpty();
    assertThat(CLASSES).map(PackageLayersTest::subpackageOf).containsAll(MAY_USE.keySet());
  }
}
