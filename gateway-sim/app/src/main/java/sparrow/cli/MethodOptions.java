package sparrow.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Parameter;
import sparrow.codec.CodecKind;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;
import sparrow.scenario.Variation;
import sparrow.setup.Finish;
import sparrow.setup.Registry;
import sparrow.setup.Settings;
import sparrow.solver.SolverKind;

/** How the nodes solve, and when they stop. */
final class MethodOptions {
    @Option(
            names = "--algorithm",
            paramLabel = "A",
            defaultValue = "d-admm",
            completionCandidates = Algorithms.class,
            description = "The network's method: ${COMPLETION-CANDIDATES}, or a plug-in's (default: ${DEFAULT-VALUE}).")
    String algorithm = "";

    @Option(
            names = "--" + Variation.PARAM,
            paramLabel = "KEY=VALUE",
            description = "One of the algorithm's own options. May be repeated.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--finish",
            paramLabel = "F",
            description = "How d-admm ends: ${COMPLETION-CANDIDATES} (default: proof; estimate with a lossless codec"
                    + " or --stop-at-truth).")
    @Nullable
    Finish finish;

    @Option(
            names = "--solver",
            paramLabel = "S",
            defaultValue = "barrier",
            description = "The node's solver: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    SolverKind solver = SolverKind.BARRIER;

    @Option(
            names = "--codec",
            paramLabel = "C",
            defaultValue = "adaptive",
            description = "How estimates are sent: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    CodecKind codec = CodecKind.ADAPTIVE;

    @Option(
            names = "--rho",
            paramLabel = "R",
            defaultValue = "auto",
            converter = Penalty.class,
            description = "The penalty, or auto for the nodes to choose it (default: ${DEFAULT-VALUE}).")
    OptionalDouble rho = OptionalDouble.empty();

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            defaultValue = "1e-5",
            description = "The relative error sought (default: ${DEFAULT-VALUE}).")
    double tolerance;

    @Option(
            names = "--max-rounds",
            paramLabel = "N",
            defaultValue = "10000",
            description = "The cap on rounds (default: ${DEFAULT-VALUE}).")
    int maxRounds;

    @Option(
            names = "--max-columns",
            paramLabel = "N",
            defaultValue = "0",
            description = "The most columns that the root holds for a proof; 0 for what fits 15 MiB (default: 0).")
    int maxColumns;

    @Option(
            names = "--stop-at-truth",
            description = "The papers' measure: stop once the first node is within T of the truth.")
    boolean stopAtTruth;

    @Option(
            names = "--answer",
            paramLabel = "WHO",
            defaultValue = "all",
            description = "Who must learn the answer: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Audience answer = Audience.ALL;

    enum Audience {
        ALL,
        SINK
    }

    /** Parameters with those names belong to other runs of a comparison, and are passed over unless it has them too. */
    Settings settings(Problem problem, AlgorithmProvider provider, Set<String> othersParameters) {
        Bounds.tolerance(tolerance);
        Bounds.atLeast("--max-rounds", 1, maxRounds);
        Bounds.atLeast("--max-columns", 0, maxColumns);
        if (stopAtTruth && problem.truth() == null) {
            throw new BadInputException("--stop-at-truth needs --truth, or a generated problem");
        }
        if (stopAtTruth && answer == Audience.SINK) {
            throw new BadInputException("--stop-at-truth watches the first node, so it needs --answer all");
        }
        if (stopAtTruth && finish == Finish.PROOF) {
            throw new BadInputException("--stop-at-truth takes the place of --finish proof; give one or the other");
        }
        Settings usual = new Settings(problem.beta(), solver, codec, rho, tolerance, maxRounds, !stopAtTruth)
                .withMaxColumns(maxColumns)
                .withAnswerAtRootOnly(answer == Audience.SINK)
                .withParameters(Registry.parameters(provider, given(provider, othersParameters)));
        return finish == null ? usual : usual.withFinish(finish);
    }

    private Map<String, String> given(AlgorithmProvider provider, Set<String> othersParameters) {
        Map<String, String> given = new TreeMap<>();
        for (String pair : parameters) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank()) {
                throw new BadInputException("--param '" + pair + "' is not KEY=VALUE, such as sparsity=5");
            }
            given.put(sides[0].strip(), sides[1].strip());
        }
        List<String> own = provider.parameters().stream().map(Parameter::name).toList();
        given.keySet().removeIf(name -> othersParameters.contains(name) && !own.contains(name));
        return given;
    }

    /** The values of {@code --algorithm} that need no plug-in. */
    static final class Algorithms implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Registry.builtIn().names().iterator();
        }
    }

    /** The values of {@code --rho}. */
    static final class Penalty implements ITypeConverter<OptionalDouble> {
        @Override
        public OptionalDouble convert(String text) {
            if (text.equalsIgnoreCase("auto")) {
                return OptionalDouble.empty();
            }
            double rho = Parsers.number(text);
            if (rho <= 0) {
                throw new TypeConversionException("'" + text + "' is neither auto nor above 0");
            }
            if (rho < 1e-100 || rho > 1e100) {
                throw new TypeConversionException("'" + text + "' would overflow; keep it from 1e-100 to 1e100");
            }
            return OptionalDouble.of(rho);
        }
    }
}
