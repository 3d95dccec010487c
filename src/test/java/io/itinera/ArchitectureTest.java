package io.itinera;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.itinera.engine.core.AgentSimulation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sim.engine.SimState;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.itinera");

  private static final String[] TOP_DOWN =
      Stream.of(
              "cli",
              "web",
              "command",
              "report",
              "store",
              "config",
              "studies",
              "calibrate",
              "experiment",
              "stats",
              "engine",
              "model",
              "execute",
              "numerics",
              "table",
              "problem")
          .map(name -> "io.itinera." + name + "..")
          .toArray(String[]::new);

  @Test
  void packagesDependDownwardsOnly() {
    classes()
        .that()
        .resideOutsideOfPackage("io.itinera")
        .should()
        .resideInAnyPackage(TOP_DOWN)
        .check(SOURCE);
    // The API is on top of them all, but for the exception that they all throw.
    noClasses()
        .that()
        .resideInAnyPackage(TOP_DOWN)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("io.itinera")
                .and(
                    DescribedPredicate.not(
                        JavaClass.Predicates.equivalentTo(BadInputException.class))))
        .check(SOURCE);
    for (int layer = 1; layer < TOP_DOWN.length; layer++) {
      noClasses()
          .that()
          .resideInAPackage(TOP_DOWN[layer])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOf(TOP_DOWN, layer))
          .check(SOURCE);
    }
    slices().matching("io.itinera.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theApiShowsNoInternalType() {
    DescribedPredicate<JavaClass> internal = JavaClass.Predicates.resideInAnyPackage(TOP_DOWN);
    List<JavaClass> api =
        SOURCE.stream()
            .filter(
                type ->
                    type.getPackageName().equals("io.itinera")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(api).isNotEmpty();
    for (JavaClass type : api) {
      assertThat(type.getAllClassesSelfIsAssignableTo()).noneMatch(internal);
      type.getMembers().stream()
          .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
          .forEach(
              member ->
                  assertThat(member.getAllInvolvedRawTypes())
                      .as(member.getFullName())
                      .noneMatch(internal));
    }
  }

  @Test
  void onlyTheListOfMethodsKnowsEachMethod() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.itinera.calibrate",
            "..calibrate.abc..",
            "..calibrate.kalman..",
            "..calibrate.likelihood..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..calibrate.abc..", "..calibrate.kalman..", "..calibrate.likelihood..")
        .check(SOURCE);
  }

  @Test
  void enginesAreIndependentOraclesForEachOther() {
    slices()
        .matching("io.itinera.engine.(*)..")
        .that(
            DescribedPredicate.describe(
                "are engines",
                slice -> Set.of("fast", "plain", "meanfield").contains(slice.getNamePart(1))))
        .should()
        .notDependOnEachOther()
        .check(SOURCE);
  }

  @Test
  void nothingDrawsFromASharedGenerator() {
    // The API only warms MASON's generator up for the caller.
    noClasses()
        .that()
        .doNotBelongToAnyOf(AgentSimulation.class)
        .should()
        .accessField(SimState.class, "random")
        .check(SOURCE);
    noClasses()
        .should()
        .callMethod(Math.class, "random")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Random.class)
        .check(SOURCE);
  }
}
