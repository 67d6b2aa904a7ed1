package sparrow.result;

import static sparrow.result.Totals.ADDED_COLUMNS;
import static sparrow.result.Totals.FELL_BACK;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.SolvedReadings;
import sparrow.problem.Problem;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;

/**
 * One thing that is said of every solve. Declaring it here puts it in {@code result.json} and at the end of {@code
 * solves.csv}, and a history that lacks its column gains it. The names are a stored format: never rename or reorder.
 *
 * @param followedBy gives the figure of two solves in turn
 * @param stored reads it back from a history; null will do where the later solve's figure stands alone
 * @param fields names its parts; {@code a.b} is the field {@code b} of the object {@code a}
 */
record Figure<T>(
        Function<Solve, T> measure,
        BinaryOperator<T> followedBy,
        Function<Cells, @Nullable T> stored,
        BiConsumer<T, Map<String, @Nullable Object>> fields) {
    /** What figures are measured from. {@code solved} has the readings that the nodes used. */
    record Solve(
            Deployment deployment,
            SolveOutcome outcome,
            Problem solved,
            SolvedReadings readings,
            double[] estimate,
            List<NodeResult> nodes) {
        String id(int node) {
            return deployment.network().ids().get(node);
        }
    }

    private static final List<Figure<?>> ALL = new ArrayList<>();

    /** The first that falls short. */
    static final Figure<Status> STATUS = new Figure<>(
            solve -> solve.outcome.status(),
            (first, next) -> first == Status.CONVERGED || next == Status.INTERRUPTED ? next : first,
            Cells::status,
            (status, fields) -> fields.put("status", status.label()));

    static final Figure<Integer> NODES = latest("nodes", solve -> solve.nodes.size());
    static final Figure<Long> ROUNDS = count("rounds", solve -> (long) solve.outcome.rounds());
    static final Figure<List<String>> MISSING = ids(
            "missing",
            solve -> IntStream.of(solve.outcome.missing()).mapToObj(solve::id).toList());
    static final Figure<Double> ERROR = latest(
            "error",
            solve -> solve.nodes.stream()
                    .map(NodeResult::error)
                    .filter(Objects::nonNull)
                    .max(Comparator.naturalOrder())
                    .orElse(Double.NaN));
    static final Figure<Double> OBJECTIVE = latest("objective", solve -> solve.solved.objective(0, solve.estimate));
    static final Figure<Double> RESIDUAL = latest("residual", solve -> solve.solved.residual(0, solve.estimate));
    static final Figure<Double> SECONDS = amount("simulated_seconds", solve -> solve.outcome.elapsedNanos() / 1e9);

    static final Figure<Cost> COST = new Figure<>(
            solve -> solve.nodes.stream()
                    .map(NodeResult::cost)
                    .reduce(Cost::plus)
                    .orElseThrow(),
            Cost::plus,
            Cost::stored,
            (cost, fields) -> {
                fields.putAll(cost.countFields());
                cost.energyFields().forEach((name, joules) -> fields.put("energy." + name, joules));
            });

    static final Figure<Metered> METERED = new Figure<>(
            solve -> solve.nodes.stream().map(NodeResult::metered).reduce(Metered.NONE, Metered::plus),
            Metered::plus,
            Metered::stored,
            (metered, fields) -> fields.putAll(metered.fields()));

    static final Figure<ControlTraffic> OBSERVING = new Figure<>(
            solve -> solve.outcome.controlTraffic(),
            ControlTraffic::followedBy,
            cells -> new ControlTraffic(
                    cells.count("observing_messages"),
                    cells.count("observing_bytes"),
                    cells.count("observing_dropped"),
                    cells.amount("observing_j"),
                    ControlTraffic.Ending.BY_THE_NODES),
            (traffic, fields) -> {
                fields.put("observing_messages", traffic.messages());
                fields.put("observing_bytes", traffic.bytes());
                fields.put("observing_dropped", traffic.dropped());
            });

    static final Figure<Map<String, String>> FAULTS = latest("faults", solve -> {
        Map<String, String> faults = new LinkedHashMap<>();
        IntStream.range(0, solve.nodes.size())
                .forEach(
                        node -> faults.put(solve.id(node), solve.nodes.get(node).fault()));
        faults.values().removeIf(String::isEmpty);
        return faults;
    });

    static final Figure<ProofReport> PROOF = new Figure<>(
            solve -> solve.outcome.proof(),
            ProofReport::followedBy,
            cells -> new ProofReport(
                    cells.flag("proved"),
                    cells.count("finish_rounds"),
                    cells.amount("finish_traffic_j"),
                    Map.of(FELL_BACK, cells.flag(FELL_BACK) ? 1L : 0L, ADDED_COLUMNS, cells.count(ADDED_COLUMNS))),
            (proof, fields) -> {
                fields.put(FELL_BACK, proof.figure(FELL_BACK) > 0);
                fields.put("proved", proof.proved());
                fields.put("finish_rounds", proof.finishRounds());
                fields.put("finish_traffic_j", proof.finishJoules());
                fields.put(ADDED_COLUMNS, proof.figure(ADDED_COLUMNS));
            });

    /** The worst, if every solve had one. It is put in after the others are measured. */
    static final Figure<Optional<Audit>> AUDIT = new Figure<>(
            solve -> Optional.empty(),
            (first, next) -> first.flatMap(audit -> next.map(audit::worse)),
            cells -> Optional.of(new Audit(
                            cells.number("audit_objective_gap"),
                            cells.number("audit_distance"),
                            cells.number("audit_residual")))
                    .filter(audit -> !Double.isNaN(audit.distance())),
            (audit, fields) -> {
                fields.put("audit.objective_gap", audit.map(Audit::objectiveGap).orElse(null));
                fields.put("audit.distance", audit.map(Audit::distance).orElse(null));
                fields.put("audit.residual", audit.map(Audit::residual).orElse(null));
            });

    /** By the run's clock. */
    static final Figure<Double> BEGAN =
            latest("began_s", solve -> solve.outcome.span().startNanos() / 1e9);

    static final Figure<List<String>> SCREENED =
            ids("screened", solve -> List.copyOf(LeftOut.of(solve).ids()));

    static final Figure<Integer> READINGS_USED = latest("readings_used", solve -> solve.readings.count(Quality.OK));

    /** For the summary alone, since {@code fitted.csv} has it solve by solve. */
    static final Figure<LeftOut> LEFT_OUT =
            new Figure<>(LeftOut::of, LeftOut::followedBy, cells -> null, (leftOut, fields) -> {});

    static final Figure<Holdout> HOLDOUT =
            new Figure<>(Holdout::of, Holdout::followedBy, Holdout::stored, Holdout::addTo);

    static final Figure<Double> OBSERVING_JOULES =
            amount("energy.observing_j", solve -> solve.outcome.controlTraffic().joules());

    // New figures go here.

    Figure {
        ALL.add(this);
    }

    /** In the order of their columns. */
    static List<Figure<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Of several solves, the last one's. */
    private static <T> Figure<T> latest(String name, Function<Solve, T> measure) {
        return new Figure<>(measure, (first, next) -> next, cells -> null, (value, fields) -> fields.put(name, value));
    }

    /** The same for some nodes' ids. */
    private static Figure<List<String>> ids(String name, Function<Solve, List<String>> measure) {
        return new Figure<>(
                measure,
                (first, next) -> next,
                cells -> null,
                (ids, fields) -> fields.put(name, ids.stream().map(Json::id).toList()));
    }

    private static Figure<Long> count(String name, Function<Solve, Long> measure) {
        return new Figure<>(
                measure, Long::sum, cells -> cells.count(Totals.column(name)), (sum, fields) -> fields.put(name, sum));
    }

    private static Figure<Double> amount(String name, Function<Solve, Double> measure) {
        return new Figure<>(
                measure,
                Double::sum,
                cells -> cells.amount(Totals.column(name)),
                (sum, fields) -> fields.put(name, sum));
    }
}
