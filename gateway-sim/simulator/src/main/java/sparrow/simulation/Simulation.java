package sparrow.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Options;
import sparrow.codec.CodecKind;
import sparrow.deploy.Deployment;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.Progress;
import sparrow.failure.BadInputException;
import sparrow.network.NetworkPlan;
import sparrow.network.Placement;
import sparrow.problem.Problem;
import sparrow.profile.Profiles;
import sparrow.protocol.Storage;
import sparrow.setup.Registry;
import sparrow.setup.Settings;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.solver.SolverKind;

/**
 * Runs a solve, or a stream of them, on a simulated network, from Java. A method with the name of a command-line option
 * sets what that option sets, and returns this builder. A mistake throws {@link IllegalArgumentException} from {@code
 * run}.
 */
public final class Simulation {
    private final Map<String, String> parameters = new HashMap<>();
    private final Map<Integer, Integer> crashes = new HashMap<>();
    private Problem problem;
    private Supplier<AlgorithmProvider> algorithm = () -> Registry.builtIn().find("d-admm", null);
    private String network = "lattice";
    private int nodes;
    private String radio = "cc2420";
    private String board = "pi-zero-2w";
    private String codec = "adaptive";
    private double tolerance = 1e-5;
    private int maxRounds = 10_000;
    private OptionalInt sink = OptionalInt.empty();
    private String answer = "all";
    private double loss;
    private long seed = 1;
    private Storage storage = Storage.LEAN;

    private Simulation(Problem problem) {
        this.problem = problem;
        nodes = problem.rows().length;
    }

    /** Basis pursuit for Ax = b, by the default method on a lattice with a row to a node. A reading of NaN is a gap. */
    public static Simulation of(double[][] rows, double[] readings) {
        return of(rows, List.of(readings));
    }

    /** The same for a stream: each b is solved in turn by the same nodes, which may start from their last answer. */
    public static Simulation of(double[][] rows, List<double[]> stream) {
        require(!stream.isEmpty(), "give at least one set of readings");
        require(
                rows.length > 0 && stream.stream().allMatch(readings -> readings.length == rows.length),
                "give one reading for each of at least one row");
        require(
                Arrays.stream(rows)
                        .allMatch(row -> row.length > 0
                                && row.length == rows[0].length
                                && Arrays.stream(row).allMatch(Double::isFinite)),
                "the rows must have one length, and finite entries");
        return new Simulation(Problem.of(rows, List.copyOf(stream), null, null));
    }

    /** Denoises: minimises ½‖Ax − b‖² + β‖x‖₁. */
    public Simulation beta(double beta) {
        problem = problem.withBeta(beta);
        return this;
    }

    /** A weight of 0 or more for each unknown in ‖x‖₁. */
    public Simulation weights(double[] weights) {
        problem = problem.withWeights(weights);
        return this;
    }

    /** Keeps every entry of x at 0 or more. */
    public Simulation nonnegative() {
        problem = problem.with(problem.objective().withNonnegative(true));
        return this;
    }

    /** That node, counted from 0, is the root and has mains power. */
    public Simulation sink(int node) {
        sink = OptionalInt.of(node);
        return this;
    }

    /** Who must learn the answer: "all" or "sink". */
    public Simulation answer(String who) {
        answer = who;
        return this;
    }

    /** A generated network of that size, such as "ring" or "geometric:0.3". */
    public Simulation network(String kind, int size) {
        network = kind;
        nodes = size;
        return this;
    }

    /** An algorithm of your own. */
    public Simulation algorithm(AlgorithmProvider provider) {
        algorithm = () -> provider;
        return this;
    }

    /** An algorithm whose provider is on the class path. */
    public Simulation algorithm(String name) {
        algorithm = () -> Registry.builtIn().find(name, null);
        return this;
    }

    /** One of the algorithm's own options. */
    public Simulation param(String name, String value) {
        parameters.put(name, value);
        return this;
    }

    /** "adaptive", "sparse" or "dense". */
    public Simulation codec(String name) {
        codec = name;
        return this;
    }

    /** A radio profile's name or file. */
    public Simulation radio(String profile) {
        radio = profile;
        return this;
    }

    /** A board profile's name or file. */
    public Simulation board(String profile) {
        board = profile;
        return this;
    }

    /** The relative error sought. */
    public Simulation tolerance(double relative) {
        tolerance = relative;
        return this;
    }

    /** The cap on rounds. */
    public Simulation maxRounds(int cap) {
        maxRounds = cap;
        return this;
    }

    /** The chance that a frame is lost. */
    public Simulation loss(double chance) {
        loss = chance;
        return this;
    }

    /** That node, counted from 0, dies at the end of that round. */
    public Simulation crash(int node, int round) {
        crashes.put(node, round);
        return this;
    }

    /** Seeds the network and the losses. */
    public Simulation seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Nodes set aside the memory for their messages at the start, as boards do, so that a test can count what an
     * algorithm allocates. Otherwise they take it as they need it. The bits are the same.
     */
    public Simulation reserveMemory() {
        storage = Storage.RESERVED;
        return this;
    }

    /** Solves on the calling thread, and returns the last solve. The same settings always give the same bits. */
    public SimulationResult run() {
        return run(solve -> {});
    }

    /** The same, handing over each solve as it ends. Interrupting the thread makes the solve in hand the last. */
    public SimulationResult run(Consumer<SimulationResult> listener) {
        require(problem.beta() >= 0 && Double.isFinite(problem.beta()), "beta must be 0 or more");
        require(
                problem.unknowns() == problem.rows()[0].length
                        && Arrays.stream(problem.weights()).allMatch(weight -> weight >= 0),
                "give a weight of 0 or more for each unknown");
        require(
                tolerance >= Options.LEAST_TOLERANCE && tolerance < 1,
                "the tolerance must be at least 1e-14 and below 1");
        require(answer.equals("all") || answer.equals("sink"), "the answer goes to \"all\" or to the \"sink\"");
        require(
                crashes.keySet().stream().allMatch(node -> node >= 0 && node < nodes),
                "a node that is to crash must be one of the network's, counted from 0");
        require(maxRounds > 0, "the cap on rounds must be 1 or more");
        require(loss >= 0 && loss < 1, "the loss must be at least 0 and below 1");
        try {
            Deployment deployment = deployment();
            var faults = new Faults(loss, 0, 0, Map.copyOf(crashes), seed);
            try (var simulator = new Simulator(deployment, faults, 1, null, storage)) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the thread was interrupted before the first solve");
                }
                for (int time = 0; ; time++) {
                    var result = new SimulationResult(deployment, simulator.solve(time, Progress.SILENT));
                    listener.accept(result);
                    if (simulator.isOver() || Thread.currentThread().isInterrupted()) {
                        return result;
                    }
                }
            }
        } catch (BadInputException mistake) {
            throw new IllegalArgumentException(mistake.getMessage(), mistake);
        }
    }

    private Deployment deployment() {
        AlgorithmProvider provider = algorithm.get();
        Placement placement = NetworkPlan.generated(network, nodes, seed).place(problem, warning -> {});
        CodecKind kind = CodecKind.valueOf(codec.toUpperCase(Locale.ROOT));
        Settings settings = new Settings(
                        problem.beta(), SolverKind.BARRIER, kind, OptionalDouble.empty(), tolerance, maxRounds, true)
                .withAnswerAtRootOnly(answer.equals("sink"))
                .withParameters(Registry.parameters(provider, parameters));
        return new Deployment(
                problem,
                sink.isPresent()
                        ? placement.network().withSink(Integer.toString(sink.getAsInt()))
                        : placement.network(),
                placement.dealtRows(),
                provider,
                settings,
                Profiles.radio(radio),
                Profiles.board(board),
                Optional.empty(),
                PowerPlan.USUAL);
    }

    private static void require(boolean holds, String advice) {
        if (!holds) {
            throw new IllegalArgumentException(advice);
        }
    }
}
