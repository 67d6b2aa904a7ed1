package sparrow.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.problem.RelativeError;

class DeploymentTest {

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void theErrorOfARoundDoesNotDependOnTheUnit(double unit) {
        assertThat(new RelativeError(new double[] {3 * unit, 4 * unit}).of(new double[] {3 * unit, 5 * unit}))
                .isCloseTo(0.2, withinPercentage(1e-10));
    }
}
