package sparrow.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import sparrow.api.Grant;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Joules;

/** What came of one solve of a {@link Simulation}. The figures are those of the same names in {@code result.json}. */
public final class SimulationResult {
    private final Deployment deployment;
    private final SolveOutcome outcome;

    SimulationResult(Deployment deployment, SolveOutcome outcome) {
        this.deployment = deployment;
        this.outcome = outcome;
    }

    /** What the nodes say. There is no audit here: {@link sparrow.central.Solver} gives the optimum to compare with. */
    public Status status() {
        return outcome.status();
    }

    /** Whether the nodes' own certificate held. */
    public boolean proved() {
        return outcome.proof().proved();
    }

    /** Each live node's estimate, by rising number; or the sink's alone, if only it was to learn the answer. */
    public List<double[]> estimates() {
        return deployment.answerers(outcome).stream()
                .map(node -> node.estimate().clone())
                .toList();
    }

    /** Communication steps. */
    public int rounds() {
        return outcome.rounds();
    }

    /** What the nodes spent on transmitting and receiving. */
    public double trafficJoules() {
        return total(Joules::traffic);
    }

    /** The traffic, and listening. */
    public double radioJoules() {
        return total(Joules::radio);
    }

    /** The radio, and the boards' computing and idling. */
    public double boardJoules() {
        return total(Joules::board);
    }

    /** What the nodes were given beyond their own rows. */
    public Set<Grant> given() {
        return Set.copyOf(deployment.algorithm().grants());
    }

    private double total(ToDoubleFunction<Joules> part) {
        return outcome.nodes().stream()
                .map(node -> deployment.joules(node.usage()))
                .mapToDouble(part)
                .sum();
    }
}
