package sparrow.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Status;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.simulation.Simulation;
import sparrow.simulation.SimulationResult;

/** A sink in a corner of the lattice, which alone learns the answer. */
class SinkTest {
    private static final Problem PROBLEM = Generators.generate("gaussian:25x50:4", 1);
    private static final double[] PLANTED = Objects.requireNonNull(PROBLEM.truth());
    private static final int SINK = 24;

    @ParameterizedTest
    @ValueSource(strings = {"d-admm", "tree", "collect-rows", "collect-readings"})
    void theSinkGetsTheSameAnswerForLess(String name) {
        SimulationResult all = simulation(name).run();
        SimulationResult alone = simulation(name).answer("sink").run();

        assertHoldsTheAnswer(alone);
        assertThat(alone.proved()).isEqualTo(all.proved());
        assertThat(alone.trafficJoules())
                .isLessThan(all.trafficJoules() * (name.equals("collect-readings") ? 2 / 3.0 : 1));
    }

    /** Only the root is told the answer, so whoever holds it is the root. */
    @ParameterizedTest
    @ValueSource(ints = {0, 12, SINK})
    void afterADeathTheSinkIsStillTheRootUnlessItDied(int dead) {
        assertHoldsTheAnswer(simulation("tree").answer("sink").crash(dead, 1).run());
    }

    @Test
    void aSinkMustBeANodeAndAnAnswerForItNeedsOne() {
        assertThatThrownBy(simulation("tree").sink(25)::run).hasMessageContaining("--sink 25");
        assertThatThrownBy(
                        Simulation.of(PROBLEM.rows(), PROBLEM.readings().get(0)).answer("sink")::run)
                .hasMessageContaining("needs --sink");
    }

    private static Simulation simulation(String name) {
        return Simulation.of(PROBLEM.rows(), PROBLEM.readings().get(0))
                .algorithm(name)
                .sink(SINK);
    }

    private static void assertHoldsTheAnswer(SimulationResult result) {
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.estimates())
                .singleElement()
                .satisfies(x -> assertThat(x).containsExactly(PLANTED, within(1e-4)));
    }
}
