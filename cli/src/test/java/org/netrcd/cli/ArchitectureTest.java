package org.netrcd.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Solution;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.optimality.Verdict;
import org.netrcd.sdp.conic.ConicBackend;

class ArchitectureTest {
  private static final Set<String> API =
      Set.of(
          "org.netrcd.core",
          "org.netrcd.sdp",
          "org.netrcd.sdp.conic",
          "org.netrcd.experiments",
          "org.netrcd.mpi",
          "org.netrcd.agent");
  private static final Pattern GRANT = Pattern.compile("exports (\\S+) to([^;]+);");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*/test-[^/]*/org/netrcd/.*")))
          .importPackages("org.netrcd");

  @Test
  void dependenciesRunDownToCore() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.netrcd.core..")
        .layer("sdp")
        .definedBy("org.netrcd.sdp..")
        .layer("experiments")
        .definedBy("org.netrcd.experiments..")
        .optionalLayer("mpi")
        .definedBy("org.netrcd.mpi..")
        .layer("agent")
        .definedBy("org.netrcd.agent..")
        .layer("cli")
        .definedBy("org.netrcd.cli..", "picocli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("sdp")
        .mayOnlyAccessLayers("core")
        .whereLayer("mpi")
        .mayOnlyAccessLayers("core")
        .whereLayer("agent")
        .mayOnlyAccessLayers("core")
        .whereLayer("experiments")
        .mayOnlyAccessLayers("core", "sdp")
        .check(PRODUCT);
  }

  @Test
  void onlyAVerdictGrantsSolved() {
    assertEquals(
        List.of(Verdict.class.getName()),
        PRODUCT.get(Solution.Status.class).getField("SOLVED").getAccessesToSelf().stream()
            .map(access -> access.getOriginOwner().getName())
            .filter(name -> name.startsWith("org.netrcd.core.") && !name.endsWith("$Status"))
            .distinct()
            .toList());
  }

  @Test
  void onlyTheCertifierChangesADesignsResult() {
    assertEquals(
        List.of("Certifier", "Incumbent"),
        PRODUCT.get("org.netrcd.sdp.internal.design.Incumbent").getMethodCallsToSelf().stream()
            .filter(call -> Set.of("propose", "replace", "raiseFloor").contains(call.getName()))
            .map(call -> call.getOriginOwner().getSimpleName())
            .distinct()
            .sorted()
            .toList());
  }

  @Test
  void theAgentsProtocolHasNoClockThreadOrSocket() {
    noClasses()
        .that()
        .resideInAnyPackage("..agent.internal.protocol", "..agent.internal.simulation")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("java.time..", "java.net..", "java.util.concurrent..", "io.grpc..")
                .or(belongToAnyOf(Thread.class, Random.class)))
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }

  @Test
  void onlyALeaseChangesItsLedger() {
    assertEquals(
        List.of("Lease"),
        PRODUCT.get("org.netrcd.agent.internal.protocol.Ledger").getMethodCallsToSelf().stream()
            .filter(call -> Set.of("grant", "credit").contains(call.getName()))
            .map(call -> call.getOriginOwner().getSimpleName())
            .distinct()
            .toList());
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching("org.netrcd.(*).internal.(**)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("org.netrcd.cli.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void modulesReachExactlyTheInternalsThatTheyAreGranted() throws IOException {
    Set<String> granted = new TreeSet<>();
    Set<String> reached = new TreeSet<>();
    for (String module : List.of("core", "sdp", "experiments", "agent")) {
      Path descriptor = Run.ROOT.resolve(module).resolve("src/main/java/module-info.java");
      for (Matcher grant = GRANT.matcher(Files.readString(descriptor)); grant.find(); ) {
        for (String user : grant.group(2).split(",", -1)) {
          granted.add(user.strip() + " -> " + grant.group(1));
        }
      }
    }
    for (JavaClass type : PRODUCT) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (used.getPackageName().matches("org\\.netrcd\\..*\\.internal.*")
            && !moduleOf(used).equals(moduleOf(type))) {
          reached.add(moduleOf(type) + " -> " + used.getPackageName());
        }
      }
    }
    assertEquals(granted, reached);
    assertEquals(
        List.of(), reached.stream().filter(use -> use.startsWith("org.netrcd.cli")).toList());
  }

  private static String moduleOf(JavaClass type) {
    return "org.netrcd." + type.getPackageName().split("\\.", -1)[2];
  }

  @Test
  void conicBackendsKnowNothingOfGraphs() {
    Set<String> conic =
        new HashSet<>(List.of("org.netrcd.sdp.conic", "org.netrcd.sdp.internal.exchange"));
    PRODUCT.get(ConicBackend.class).getAllSubclasses().forEach(c -> conic.add(c.getPackageName()));
    conic.add("org.netrcd.sdp.internal.dense");
    conic.add("org.netrcd.sdp.internal.krylov");
    String[] packages = conic.toArray(String[]::new);
    classes()
        .that()
        .resideInAnyPackage(packages)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages)
                .or(resideOutsideOfPackage("org.netrcd.."))
                .or(
                    belongToAnyOf(
                        InputException.class,
                        InputFile.class,
                        Limits.class,
                        OutputFiles.class,
                        Vectors.class)))
        .check(PRODUCT);
    assertFalse(
        conic.contains("org.netrcd.sdp") || conic.contains("org.netrcd.sdp.internal.design"));
  }

  @Test
  void everyOtherPackageIsInternal() {
    classes()
        .should()
        .resideInAnyPackage(
            Stream.concat(API.stream(), Stream.of("..internal..", "org.netrcd.cli.."))
                .toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void publicSignaturesNameOnlyPublicAndStandardTypes() {
    List<JavaClass> api = PRODUCT.stream().filter(ArchitectureTest::isApi).toList();
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : api) {
      type.getSuperclass().ifPresent(parent -> findLeaks(type.getName(), parent, leaks));
      type.getInterfaces().forEach(parent -> findLeaks(type.getName(), parent, leaks));
      for (JavaMember member : type.getMembers()) {
        if (isVisible(member)) {
          member.getAllInvolvedRawTypes().forEach(t -> findLeaks(member.getFullName(), t, leaks));
        }
      }
    }
    assertTrue(api.contains(PRODUCT.get(ConicBackend.class)));
    assertEquals(List.of(), leaks);
  }

  private static void findLeaks(String place, JavaType signature, List<String> leaks) {
    for (JavaClass type : signature.getAllInvolvedRawTypes()) {
      if (!type.isPrimitive() && !type.getName().startsWith("java.") && !isApi(type)) {
        leaks.add(place + " shows " + type.getName());
      }
    }
  }

  private static boolean isApi(JavaClass type) {
    return API.contains(type.getPackageName())
        && isVisible(type)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isVisible(HasModifiers declaration) {
    return declaration.getModifiers().contains(JavaModifier.PUBLIC)
        || declaration.getModifiers().contains(JavaModifier.PROTECTED);
  }
}
