package sparrow.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.SolvedReadings;
import sparrow.problem.Problem;

/** Checks a network's answers against a central solve on the laptop, which costs no joules and which no node sees. */
public final class Auditor {
    /** The values of {@code --audit}. */
    public enum Mode {
        /** Unless it would dwarf the run. */
        AUTO,
        ON,
        OFF
    }

    /** A few seconds of a laptop, which is worth spending on any run. */
    private static final double LEAST_FLOPS = 1e10;

    /** An audit dwarfs a run that it outworks this many times. */
    private static final double DWARFS = 10;

    private final Deployment deployment;
    private final Mode mode;
    private final Consumer<String> notes;
    private String lastExcuse = "";

    /** Says in the notes why a solve has no audit, where one was wanted. */
    public Auditor(Deployment deployment, Mode mode, Consumer<String> notes) {
        this.deployment = deployment;
        this.mode = mode;
        this.notes = notes;
    }

    /** The audit of a solve for one of the problem's times. One that was cut short or split has no answer to check. */
    public Optional<Audit> check(int time, SolveOutcome outcome) {
        if (mode == Mode.OFF || outcome.status() == Status.INTERRUPTED || outcome.status() == Status.PARTITIONED) {
            return Optional.empty();
        }
        SolvedReadings readings = SolvedReadings.of(deployment, time, outcome);
        if (!readings.complete()) {
            return excuse("the answer rests on the readings of a node that died before it reported them");
        }
        Problem solved = deployment.problem().withReadings(readings.used());
        List<double[]> estimates = distinctEstimates(outcome);
        // Each objective costs a product with A, which only a claim to have converged is worth at every node.
        List<double[]> inFull = outcome.status() == Status.CONVERGED ? estimates : estimates.subList(0, 1);
        double products = affordableFlops(outcome) / (2.0 * solved.rows().length * solved.unknowns());
        try {
            return new Reference(solved, deployment.settings().tolerance(), products - 2 * inFull.size())
                    .solve(deployment.regularisation())
                    .flatMap(optimum -> Stream.concat(
                                    inFull.stream().map(optimum::measure),
                                    estimates.stream().map(x -> new Audit(0, optimum.distance(x), 0)))
                            .reduce(Audit::worse))
                    .or(() -> excuse("the central solver did not reach the optimum"));
        } catch (Reference.TooMuchWork e) {
            return excuse("it would take far longer than the run; --audit on makes it anyway");
        } catch (OutOfMemoryError e) {
            return excuse("the heap has no room for it beside the nodes"); // The run itself is not lost.
        }
    }

    private double affordableFlops(SolveOutcome outcome) {
        double computeNanos = outcome.nodes().stream()
                .mapToDouble(node -> (double) node.usage().computeNanos())
                .sum();
        double nodesFlops = 1e-9 * computeNanos * deployment.board().flopsPerSecond();
        return mode == Mode.ON ? Double.POSITIVE_INFINITY : Math.max(LEAST_FLOPS, DWARFS * nodesFlops);
    }

    /** After a proof every node holds the same answer, which need be measured only once. */
    private List<double[]> distinctEstimates(SolveOutcome outcome) {
        List<double[]> estimates = new ArrayList<>();
        for (NodeReport node : deployment.answerers(outcome)) {
            if (estimates.isEmpty() || !Arrays.equals(estimates.get(0), node.estimate())) {
                estimates.add(node.estimate());
            }
        }
        return estimates;
    }

    private Optional<Audit> excuse(String why) {
        if (!why.equals(lastExcuse)) {
            notes.accept("no audit: " + why);
        }
        lastExcuse = why;
        return Optional.empty();
    }
}
