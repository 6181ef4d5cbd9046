package org.recut;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the package table of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.recut");

  /** From the top of the table down. A package may use those before it, unless it is narrowed. */
  private static final List<String> ORDER =
      List.of(
          "base",
          "volume",
          "grid",
          "tree",
          "learn",
          "phantom",
          "survey",
          "segment",
          "trace",
          "analysis",
          "correct",
          "plot",
          "objects",
          "io",
          "pipeline",
          "cluster",
          "command",
          "fiji",
          "cli");

  private static final Map<String, List<String>> NARROWED =
      Map.of(
          "tree",
          List.of("base"),
          "learn",
          List.of("base"),
          "phantom",
          List.of("base", "volume", "tree"),
          "survey",
          List.of("base", "volume"),
          "segment",
          List.of("base", "volume", "grid", "learn", "survey"),
          "trace",
          List.of("base", "volume", "grid", "tree", "learn", "survey"),
          "analysis",
          List.of("base", "tree"),
          "plot",
          List.of("base", "tree", "analysis"),
          "io",
          List.of("base", "volume", "grid", "tree"));

  /** The sub-packages of some, where each may use those before it. The empty name is the parent. */
  private static final Map<String, List<String>> INNER_ORDER =
      Map.of(
          "trace",
          List.of(
              "signal",
              "gaps",
              "somas",
              "connect",
              "skeleton",
              "compact",
              "prune",
              "separate",
              "review",
              ""),
          "pipeline",
          List.of(
              "settings",
              "verdict",
              "tiles",
              "folder",
              "correct",
              "input",
              "work",
              "report",
              "",
              "export",
              "identify",
              "unet"),
          "command",
          List.of("framework", "shared", "stages", "analyze", "cluster", ""));

  /** Promised at their place in a parent package, though its sub-packages use them. */
  private static final Pattern BELOW_THEIR_PACKAGE =
      Pattern.compile(
          ".*\\.(Traversal|Separate\\$Method|SwcUnits|SegmenterPlugin|Segmentation(\\$.*)?)");

  private static final int MOST_FILES = 25;

  private static int rank(JavaClass type, String parent) {
    String inner = type.getPackageName().substring(("org.recut." + parent).length());
    int rank = INNER_ORDER.get(parent).indexOf(inner.replaceFirst("^\\.(\\w+).*", "$1"));
    assertThat(rank).as("the place of " + type.getPackageName()).isNotNegative();
    return BELOW_THEIR_PACKAGE.matcher(type.getName()).matches() ? -1 : rank;
  }

  @Test
  void subPackagesUseOnlyThoseBeforeThem() {
    for (String parent : INNER_ORDER.keySet()) {
      Predicate<JavaClass> inside =
          JavaClass.Predicates.resideInAPackage("org.recut." + parent + "..");
      assertThat(
              MAIN.stream()
                  .filter(inside)
                  .filter(type -> rank(type, parent) >= 0)
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .filter(use -> inside.test(use.getTargetClass()))
                  .filter(
                      use ->
                          rank(use.getTargetClass().getBaseComponentType(), parent)
                              > rank(use.getOriginClass(), parent))
                  .map(use -> use.getDescription()))
          .isEmpty();
    }
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("src/main/java"))) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void noPackageIsTooLargeToTakeIn() throws IOException {
    assertThat(sources().stream().collect(Collectors.groupingBy(Path::getParent)))
        .allSatisfy(
            (folder, files) ->
                assertThat(files.size()).as(folder + "").isLessThanOrEqualTo(MOST_FILES));
  }

  @Test
  void noClassNameIsUsedTwice() throws IOException {
    assertThat(sources().stream().map(file -> file.getFileName().toString()))
        .filteredOn(name -> !name.equals("package-info.java"))
        .doesNotHaveDuplicates();
  }

  @Test
  void importsPointUpTheTable() {
    for (String name : ORDER) {
      List<String> allowed = NARROWED.getOrDefault(name, ORDER.subList(0, ORDER.indexOf(name)));
      Stream<String> barred = ORDER.stream().filter(p -> !p.equals(name) && !allowed.contains(p));
      noClasses()
          .that()
          .resideInAPackage("org.recut." + name + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(withFacade(barred))
          .allowEmptyShould(true)
          .check(MAIN);
    }
  }

  @Test
  void everyPackageIsInTheTable() {
    classes().should().resideInAnyPackage(withFacade(ORDER.stream())).check(MAIN);
  }

  @Test
  void formatsFormNoCycle() {
    slices()
        .matching("org.recut.io.(*)..")
        .should()
        .beFreeOfCycles()
        .allowEmptyShould(true)
        .check(MAIN);
  }

  @Test
  void aRunsReportNeedsNoAwt() {
    noClasses()
        .that()
        .resideInAnyPackage("org.recut.plot", "org.recut.pipeline.report")
        .and()
        .haveNameNotMatching(".*(Java2d|Test)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.awt\\..*|javax\\.imageio\\..*|.*\\.Java2d")
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLineExits() {
    noClasses()
        .that(JavaClass.Predicates.resideOutsideOfPackage("org.recut.cli.."))
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(MAIN);
  }

  private static String[] withFacade(Stream<String> names) {
    return Stream.concat(Stream.of("org.recut"), names.map(name -> "org.recut." + name + ".."))
        .toArray(String[]::new);
  }
}
