package org.recut;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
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
          "segment",
          "trace",
          "analysis",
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
          "segment",
          List.of("base", "volume", "grid", "learn"),
          "trace",
          List.of("base", "volume", "grid", "tree", "learn"),
          "analysis",
          List.of("base", "tree"),
          "plot",
          List.of("base", "tree", "analysis"),
          "io",
          List.of("base", "volume", "grid", "tree"));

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
