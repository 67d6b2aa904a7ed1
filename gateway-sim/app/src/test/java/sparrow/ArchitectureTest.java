package sparrow;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/internals/architecture.md that Maven cannot hold, as they are within a module. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("sparrow");

    private static final String[] CORE = {
        "sparrow.api",
        "sparrow.numeric",
        "sparrow.solver",
        "sparrow.codec",
        "sparrow.protocol",
        "sparrow.screening",
        "sparrow.energy",
        "sparrow.algorithm",
        "sparrow.tree",
        "sparrow.method",
        "sparrow.failure"
    };

    /** The JVM may compute these differently on each CPU. */
    private static final Set<String> INEXACT = Set.of(
            "log", "log10", "log1p", "exp", "expm1", "pow", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
            "sinh", "cosh", "tanh", "cbrt", "hypot", "random");

    @Test
    void theCoreUsesOnlyPlainJava() {
        classes()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(and(
                        CORE,
                        "sparrow.setup",
                        "java.lang",
                        "java.lang.invoke",
                        "java.lang.runtime",
                        "java.nio",
                        "java.util",
                        "java.util.function",
                        "java.util.stream",
                        "java.util.zip"))
                .check(PRODUCT);
    }

    @Test
    void noNodeHasAThreadAClockOrARandomSource() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.lang\\.Thread.*|java\\.util\\.(Timer|Date|.*Random)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void whatFeedsAnEstimateGivesTheSameBitsOnEveryCpu() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "sparrow.solver",
                        "sparrow.codec",
                        "sparrow.algorithm",
                        "sparrow.tree",
                        "sparrow.papers",
                        "sparrow.api",
                        "sparrow.numeric",
                        "sparrow.baseline",
                        "sparrow.screening",
                        "sparrow.problem")
                .should()
                .callMethodWhere(describe(
                        "is an inexact function of Math",
                        (JavaMethodCall call) ->
                                call.getTargetOwner().isEquivalentTo(Math.class) && INEXACT.contains(call.getName())))
                .check(PRODUCT);
    }

    @Test
    void librariesStayBehindThePackagesThatOwnThem() {
        onlyFrom("org.eclipse.paho..", "sparrow.mqtt");
        onlyFrom("com.pi4j..", "sparrow.hardware", "sparrow.node");
        onlyFrom("io.moquette..", "sparrow.gateway");
        onlyFrom("picocli..", "sparrow.cli");
    }

    @Test
    void controlHasNoThreadSocketFileOrClockOfItsOwn() {
        noClasses()
                .that()
                .haveNameMatching("sparrow\\.(control\\..*|gateway\\."
                        + "(Coordinator|Session|RollCall|Supervision|NodeState|Contacts?|Periods|Agenda)(\\$.*)?)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(lang\\.Thread|net\\.|nio\\.file\\.|io\\.File|time\\.Clock|.*Random).*"
                        + "|sparrow\\.(platform\\..*|mqtt\\..*Link)")
                .orShould()
                .callMethodWhere(describe(
                        "reads a clock",
                        (JavaMethodCall call) ->
                                Set.of("nanoTime", "currentTimeMillis", "now").contains(call.getName())))
                .check(PRODUCT);
    }

    @Test
    void neitherMethodKnowsTheOther() {
        noClasses()
                .that()
                .resideInAPackage("sparrow.algorithm")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("sparrow.tree")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage("sparrow.tree")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("sparrow\\.algorithm\\.(DAdmm|Rounds)")
                .check(PRODUCT);
    }

    @Test
    void theBaselinesUseOnlyThePublicApi() {
        classes()
                .that()
                .resideInAPackage("sparrow.baseline")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("sparrow.baseline", "sparrow.api", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void noMethodLooksBehindItsOptionsOrItsPort() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "sparrow.algorithm", "sparrow.tree", "sparrow.method", "sparrow.papers", "sparrow.collect")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sparrow.setup", "sparrow.protocol", "sparrow.solver")
                .check(PRODUCT);
    }

    @Test
    void theSimulatorKnowsNoMethod() {
        noClasses()
                .that()
                .resideInAnyPackage("sparrow.sim", "sparrow.deploy")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "sparrow.algorithm",
                        "sparrow.tree",
                        "sparrow.method",
                        "sparrow.papers",
                        "sparrow.collect",
                        "sparrow.comparison",
                        "sparrow.baseline")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("sparrow.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    private static void onlyFrom(String library, String... owners) {
        noClasses()
                .that()
                .resideOutsideOfPackages(owners)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    private static String[] and(String[] some, String... more) {
        return Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
    }
}
