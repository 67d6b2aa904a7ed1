package sparrow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BarrierBenchTest {
    @Test
    void pintosTableComparesTheSameSteps() {
        BarrierBench.Line line = BarrierBench.measure(256, 32, 1, 1);
        assertThat(line.stepDifference()).isLessThan(1e-12);
        assertThat(line.with().converged()).isTrue();
        assertThat(line.without().newtonSteps()).isEqualTo(line.with().newtonSteps());
    }
}
