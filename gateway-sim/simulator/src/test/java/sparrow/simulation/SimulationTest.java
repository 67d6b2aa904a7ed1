package sparrow.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final double[][] ROWS = {{1, 0, 0.1}, {0, 1, 0.1}};
    private static final List<double[]> STREAM =
            List.of(new double[] {2, 0}, new double[] {0, -3}, new double[] {1, 1});

    @Test
    void aStreamHandsOverEachSolveInTurn() {
        List<SimulationResult> solves = new ArrayList<>();

        SimulationResult last = Simulation.of(ROWS, STREAM).run(solves::add);

        assertThat(solves).hasSize(3).endsWith(last);
        for (int time = 0; time < 3; time++) {
            double[] b = STREAM.get(time);
            assertThat(solves.get(time).estimates().get(0)).containsExactly(new double[] {b[0], b[1], 0}, within(1e-6));
        }
    }

    @Test
    void aCrashOfNoNodeIsTheCallersMistake() {
        assertThatIllegalArgumentException()
                .isThrownBy(Simulation.of(ROWS, STREAM).crash(2, 1)::run);
    }

    @Test
    void anInterruptEndsTheStream() {
        List<SimulationResult> solves = new ArrayList<>();

        Simulation.of(ROWS, STREAM).run(solve -> {
            solves.add(solve);
            Thread.currentThread().interrupt();
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(solves).hasSize(1);
    }
}
