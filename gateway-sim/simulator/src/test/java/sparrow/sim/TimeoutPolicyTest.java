package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Status;
import sparrow.codec.CodecKind;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Board;
import sparrow.problem.Generators;
import sparrow.setup.Finish;
import sparrow.setup.Settings;
import sparrow.solver.SolverKind;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

class TimeoutPolicyTest {
    /** So slow that this small problem takes as long as a large one does on a Pi. */
    private static final Board SLOW = new Board("slow", 0.6, 0.6, 0.54, 1e4);

    @ParameterizedTest
    @EnumSource(SolverKind.class)
    void aNodeThatIsBusyWithManyRowsIsNotTakenForDead(SolverKind solver) {
        Deployment usual =
                Deployments.of(AlgorithmKind.D_ADMM, Generators.generate("sparco:3:0.125", 1), "chain", 2, 1);
        var settings = new Settings(0, solver, CodecKind.ADAPTIVE, OptionalDouble.empty(), 1e-5, 12, true);
        var slow = new Deployment(
                usual.problem(),
                usual.network(),
                usual.dealtRows(),
                usual.algorithm(),
                settings.withFinish(Finish.ESTIMATE),
                usual.radio(),
                SLOW,
                Optional.empty(),
                usual.power());

        SolveOutcome outcome = Deployments.simulate(slow, Faults.none(1));
        SolveOutcome patient = Deployments.simulate(Deployments.deadAfter(Duration.ofDays(365), slow), Faults.none(1));

        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.nodes().get(0).estimate())
                .containsExactly(patient.nodes().get(0).estimate());
    }
}
