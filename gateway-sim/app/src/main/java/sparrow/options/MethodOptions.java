package sparrow.options;

import static sparrow.api.Options.LEAST_TOLERANCE;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import sparrow.api.AlgorithmProvider;
import sparrow.codec.CodecKind;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Values;
import sparrow.setup.Finish;
import sparrow.setup.Registry;
import sparrow.setup.Settings;
import sparrow.solver.SolverKind;

/** How the nodes solve, and when they stop. */
public final class MethodOptions extends Options {
    private enum Audience {
        ALL,
        SINK
    }

    public final Option<String> algorithm = name(
            "--algorithm=A [d-admm]", Registry.builtIn().names(), "The network's method: $CHOICES, or a plug-in's.");
    private final Option<String> parameters =
            text("--param=KEY=VALUE ...", "One of the algorithm's own options. May be repeated.");
    private final Option<Finish> finish = choice(
            "--finish=F",
            Finish.values(),
            "How d-admm ends: $CHOICES (default: proof; estimate with a lossless codec or --stop-at-truth).");
    private final Option<SolverKind> solver =
            choice("--solver=S [barrier]", SolverKind.values(), "The node's solver: $CHOICES.");
    public final Option<CodecKind> codec =
            choice("--codec=C [adaptive]", CodecKind.values(), "How estimates are sent: $CHOICES.");
    private final Option<OptionalDouble> rho =
            value("--rho=R [auto]", MethodOptions::penalty, "The penalty, or auto for the nodes to choose it.");
    private final Option<Double> tolerance = number("--tolerance=T [1e-5]", "The relative error sought.");
    private final Option<Integer> maxRounds = whole("--max-rounds=N [10000]", "The cap on rounds.");
    private final Option<Integer> maxColumns =
            whole("--max-columns=N [0]", "The most columns that the root holds for a proof; 0 for what fits 15 MiB.");
    public final Option<Boolean> stopAtTruth =
            flag("--stop-at-truth", "The papers' measure: stop once the first node is within T of the truth.");
    private final Option<Audience> answer =
            choice("--answer=WHO [all]", Audience.values(), "Who must learn the answer: $CHOICES.");
    final VariantOptions variant = include("The papers' methods by columns", new VariantOptions());

    public static double reachable(Option<Double> tolerance) {
        boolean inRange = tolerance.get() >= LEAST_TOLERANCE && tolerance.get() < 1;
        return tolerance
                .mustBe(inRange, "at least 1e-14, the limit of double precision, and below 1")
                .get();
    }

    /** The parameters of a comparison's other algorithms are passed over, unless this one has them too. */
    Settings settings(Problem problem, AlgorithmProvider provider, List<AlgorithmProvider> rivals) {
        double sought = reachable(tolerance);
        int cap = maxRounds.atLeast(1).get();
        boolean ownStop = !stopAtTruth.is(true);
        if (!ownStop && problem.truth() == null) {
            throw new BadInputException("--stop-at-truth needs --truth, or a generated problem");
        }
        if (!ownStop && answer.is(Audience.SINK)) {
            throw new BadInputException("--stop-at-truth watches the first node, so it needs --answer all");
        }
        if (!ownStop && finish.is(Finish.PROOF)) {
            throw new BadInputException("--stop-at-truth takes the place of --finish proof; give one or the other");
        }
        Settings usual = new Settings(problem.beta(), solver.get(), codec.get(), rho.get(), sought, cap, ownStop)
                .withMaxColumns(maxColumns.atLeast(0).get())
                .withAnswerAtRootOnly(answer.is(Audience.SINK))
                .withParameters(Registry.parameters(provider, given(provider, rivals)));
        return finish.isGiven() ? usual.withFinish(finish.get()) : usual;
    }

    private Map<String, String> given(AlgorithmProvider provider, List<AlgorithmProvider> rivals) {
        Map<String, String> given = new TreeMap<>();
        for (String pair : parameters.all()) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank()) {
                throw new BadInputException("--param '" + pair + "' is not KEY=VALUE, such as sparsity=5");
            }
            given.put(sides[0].strip(), sides[1].strip());
        }
        given.keySet().removeIf(name -> !has(provider, name) && rivals.stream().anyMatch(rival -> has(rival, name)));
        return given;
    }

    private static boolean has(AlgorithmProvider algorithm, String name) {
        return algorithm.parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(name));
    }

    private static OptionalDouble penalty(String text) {
        OptionalDouble given = Values.numberOrAuto(text);
        double rho = given.orElse(1);
        Values.require(rho > 0, text, "is neither auto nor above 0");
        Values.require(rho >= 1e-100 && rho <= 1e100, text, "would overflow; keep it from 1e-100 to 1e100");
        return given;
    }
}
