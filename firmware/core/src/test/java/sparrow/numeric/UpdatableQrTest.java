package sparrow.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class UpdatableQrTest {
    @Test
    void fitsByTheColumnsThatAreLeftAndRefusesOneThatDependsOnThem() {
        var qr = new UpdatableQr(4, 4);
        double[] coordinates = new double[4];
        assertThat(qr.append(new double[] {0, 1, 4, 9}, coordinates)).isTrue();
        assertThat(qr.append(new double[] {1, 1, 1, 1}, coordinates)).isTrue();
        assertThat(qr.append(new double[] {0, 1, 2, 3}, coordinates)).isTrue();
        assertThat(qr.append(new double[] {1e9, 3e9, 7e9, 13e9}, coordinates)).isFalse();

        qr.split(new double[] {1, 2, 2, 5}, coordinates);
        qr.remove(0, coordinates);
        qr.solve(coordinates);
        // The least-squares line through (0, 1), (1, 2), (2, 2) and (3, 5).
        assertThat(Arrays.copyOf(coordinates, 2)).containsExactly(new double[] {0.7, 1.2}, within(1e-14));
    }

    @Test
    void measuresVectorsWhoseSquaresLeaveTheRangeOfADouble() {
        for (double size : new double[] {1e-300, 1, 1e300}) {
            assertThat(Vectors.norm(new double[] {3 * size, -4 * size, 7}, 2) / size)
                    .isCloseTo(5, within(1e-14));
        }
    }
}
