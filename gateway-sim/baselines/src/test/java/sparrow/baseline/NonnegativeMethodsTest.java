package sparrow.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.NodeSetup;
import sparrow.api.Status;
import sparrow.numeric.Vectors;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.simulation.Simulation;
import sparrow.simulation.SimulationResult;
import sparrow.testing.Oracle;

/** The bound x ≥ 0 in the methods that go by rounds, against the outside solver. */
class NonnegativeMethodsTest {
    private static final Problem SIGNED = Generators.generate("gaussian:12x30:2", 1);

    @ParameterizedTest
    @CsvSource({
        "d-admm, 0",
        "d-admm, 0.1",
        "d-lasso, 0",
        "mm-ngs, 0.1",
        "double-nesterov, 0.1",
        "coca, 0",
        "nids, 0.1",
        "pg-extra, 0.1"
    })
    void reachesTheOptimumWithinTheBound(String name, double beta) {
        // Basis pursuit gets a signal within the bound. Denoising gets one beyond it, so that the bound is active.
        double[] x = Arrays.stream(Objects.requireNonNull(SIGNED.truth()))
                .map(Math::abs)
                .toArray();
        x[0] = beta == 0 ? 0 : -1;
        double[] b = Arrays.stream(SIGNED.rows())
                .mapToDouble(row -> Vectors.dot(row, x))
                .toArray();
        Problem problem = Problem.of(SIGNED.rows(), b).withBeta(beta);
        double[] optimum = Oracle.solve(problem.with(problem.objective().withNonnegative(true)));

        SimulationResult result = Simulation.of(problem.rows(), b)
                .beta(beta)
                .nonnegative()
                .network("lattice", 4)
                .algorithm(name)
                .run();

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.estimates()).allSatisfy(estimate -> {
            assertThat(estimate).containsExactly(optimum, within(1e-4));
            assertThat(Arrays.stream(estimate)).allMatch(entry -> entry >= 0);
        });
    }

    /** Only x = (2, −1) fits. On one node its own rows show that, and on two only both nodes' do. */
    @ParameterizedTest
    @CsvSource({
        "d-admm, 1, INCONSISTENT",
        "d-admm, 2, INCONSISTENT",
        "d-lasso, 1, INCONSISTENT",
        "d-lasso, 2, INCONSISTENT",
        "mm-ngs, 2, INCONSISTENT",
        "coca, 1, ROUND_LIMIT",
        "nids, 2, ROUND_LIMIT"
    })
    void whereNoXWithinTheBoundFitsNoneSaysConverged(String name, int nodes, Status expected) {
        Simulation simulation = Simulation.of(new double[][] {{1, 1}, {1, -1}}, new double[] {1, 3})
                .nonnegative()
                .network("chain", nodes)
                .maxRounds(1000);

        assertThat(simulation.algorithm(name).run().status()).isEqualTo(expected);
    }

    @Test
    void aMethodThatDoesNotSayThatItKeepsTheBoundIsRefused() {
        Simulation simulation =
                Simulation.of(SIGNED.rows(), SIGNED.readings().get(0)).nonnegative();
        AlgorithmProvider outside = new AlgorithmProvider() {
            @Override
            public String name() {
                return "outside";
            }

            @Override
            public Algorithm create(NodeSetup node) {
                throw new AssertionError("it was to be refused");
            }
        };

        assertThatThrownBy(simulation.algorithm(outside)::run).hasMessageContainingAll("outside", "--nonnegative");
        assertThatThrownBy(simulation.algorithm("smbbp")::run).hasMessageContainingAll("by columns", "--nonnegative");
    }
}
