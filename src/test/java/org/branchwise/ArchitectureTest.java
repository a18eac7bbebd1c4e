package org.branchwise;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the table of packages in docs/architecture.md. */
class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "formula",
          "dimacs",
          "check",
          "features",
          "hypergraph",
          "pqf",
          "acyclicity",
          "backdoor",
          "width",
          "count",
          "variables",
          "circuit",
          "proof",
          "generate",
          "analysis",
          "corpus",
          "table",
          "job",
          "report",
          "sql",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.branchwise");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(SOURCE);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layer, layer + 1))
          .check(SOURCE);
    }
  }

  @Test
  void theLibraryNeedsNeitherSparkNorHadoop() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, LAYERS.indexOf("analysis") + 1))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(SOURCE);
  }

  @Test
  void checkersUseNoCodeOfTheRecognizers() {
    String checking = "(\\w*Checker|Occurrences|BetaCycle|AlphaObstacle|Claim)(\\$.*)?";
    noClasses()
        .that()
        .haveNameMatching(
            "org\\.branchwise\\.acyclicity\\."
                + checking.replace("|BetaCycle|AlphaObstacle|Claim", ""))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.branchwise\\.(pqf|acyclicity)\\.(?!" + checking + "$).*")
        .check(SOURCE);
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(layer -> "org.branchwise." + layer + "..")
        .toArray(String[]::new);
  }
}
