package org.epibrote.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arrows of ARCHITECTURE.md. Maven keeps those between modules; these are the rest. */
class ArchitectureTest {
  private static final String INTERNAL = "org.epibrote.internal.";

  /** A package may use those on its right, whatever they may use, and nothing else. */
  private static final String ARROWS =
      """
      text:
      batch:
      data: text
      setting: text
      surveillance: setting batch
      expr: setting
      io: text batch
      network: setting batch
      compile: expr
      model: expr
      structure: model
      lang: structure
      event: model compile
      measure: lang event
      ensemble: measure batch
      ode: measure batch
      stochastic: ode
      contagion: stochastic network
      analysis: ode
      fit: analysis data stochastic
      forecast: fit surveillance
      simulation: analysis ensemble data
      study: simulation
      decision: study
      control: decision
      file: text batch
      xml: text batch
      workbook: file xml
      table: workbook lang data surveillance
      graph: table network io
      translation: lang batch
      stockflow: translation
      vensim: stockflow table xml
      xmile: stockflow xml
      sbml: translation xml
      exchange: vensim xmile sbml file ode
      figure: text batch
      document: figure expr
      output: document io
      present: output control decision fit network surveillance forecast
      animation: present contagion
      load: control exchange table contagion analysis ensemble output
      api: load graph animation
      option: text
      command: api option
      web: command
      cli: web
      spark: cli
      bench: cli
      """;

  private static final String[] SCIENCE =
      ("expr model structure lang compile event measure ensemble ode stochastic network contagion"
              + " analysis simulation study control fit")
          .split(" ");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("org.epibrote");

  private static String[] packages(String... names) {
    return Stream.of(names).map(name -> INTERNAL + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesFollowTheArrows() {
    Map<String, Set<String>> allowed = new HashMap<>();
    for (String line : ARROWS.lines().toList()) {
      List<String> names = List.of(line.split(":? |:"));
      Set<String> reached = new HashSet<>(names);
      names.stream().skip(1).forEach(name -> reached.addAll(allowed.get(name)));
      allowed.put(names.get(0), reached);
    }
    Set<String> strays = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      assertThat(allowed).containsKey(part(type));
      type.getDirectDependenciesFromSelf().stream()
          .map(arrow -> arrow.getTargetClass().getBaseComponentType())
          .filter(target -> target.getName().startsWith("org.epibrote."))
          .filter(target -> !allowed.get(part(type)).contains(part(target)))
          .forEach(target -> strays.add(type.getName() + " uses " + target.getName()));
    }
    assertThat(strays).isEmpty();
  }

  private static String part(JavaClass type) {
    String name = type.getName();
    return name.startsWith(INTERNAL)
        ? name.substring(INTERNAL.length(), name.indexOf('.', INTERNAL.length()))
        : "api";
  }

  @Test
  void noTwoInternalClassesShareAName() throws IOException {
    // From the sources, since the class path lacks the modules above this one.
    List<String> names = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path module : modules.toList()) {
        Path internal = module.resolve("src/main/java/org/epibrote/internal");
        try (Stream<Path> files = Files.exists(internal) ? Files.walk(internal) : Stream.empty()) {
          files.map(file -> file.getFileName().toString()).forEach(names::add);
        }
      }
    }
    names.removeIf(name -> !name.matches("[A-Z].*\\.java"));
    assertThat(names).hasSizeGreaterThan(100).doesNotHaveDuplicates();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyServeLoadsTheServer() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("web"))
        .and()
        .doNotHaveSimpleName("ServeCommand")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("web"))
        .check(CLASSES);
  }

  @Test
  void theCommandLineAndTheServerHoldNoScience() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("cli", "web"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(SCIENCE))
        .check(CLASSES);
  }

  @Test
  void enginesKnowNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(SCIENCE))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("cli", "bench"))
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  @Test
  void noInternalTypeShowsInThePublicApi() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : CLASSES.getPackage("org.epibrote").getClasses()) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC)) {
        Stream.concat(
                Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream()),
                type.getMembers().stream().flatMap(ArchitectureTest::visibleTypes))
            .flatMap(shown -> shown.getAllInvolvedRawTypes().stream())
            .filter(shown -> shown.getName().startsWith(INTERNAL))
            .forEach(shown -> leaks.add(type.getName() + " shows " + shown.getName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static Stream<JavaType> visibleTypes(JavaMember member) {
    if (Collections.disjoint(
        member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED))) {
      return Stream.empty();
    }
    return member instanceof JavaCodeUnit code
        ? Stream.concat(code.getParameterTypes().stream(), Stream.of(code.getReturnType()))
        : Stream.of(((JavaField) member).getType());
  }
}
