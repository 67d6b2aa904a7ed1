package sparrow.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.instance.Halo.WINDOW;
import static sparrow.instance.Rotations.COS;
import static sparrow.instance.Rotations.SIN;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.ranks.Ranks;

/** Rotations made block by block, against one whole stage after another. */
class RotationsTest {
    /** The last block is whole, or shorter than the stages reach, or a little longer. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, WINDOW, WINDOW + 1, WINDOW + 4, 64 * WINDOW + 13})
    void blocksChangeNoBit(int size) {
        double[] x = new Random(size).doubles(size).toArray();
        for (int stages : new int[] {0, 1, 2, 5}) {
            var rotations = new Rotations(new GivensSlice(size, size, Ranks.alone()), stages);
            double[] forward = x.clone();
            double[] back = x.clone();
            for (int stage = 0; stage < stages; stage++) {
                turnStage(forward, stage, SIN);
                turnStage(back, stages - 1 - stage, -SIN);
            }

            double[] out = new double[size];
            rotations.apply(false, Halo.Source.of(x), null, out);
            assertThat(Arrays.mismatch(out, forward)).as("%d stages", stages).isNegative();

            rotations.apply(true, Halo.Source.of(x), x, out);
            Arrays.setAll(back, i -> back[i] * x[i]);
            assertThat(Arrays.mismatch(out, back)).as("%d stages back", stages).isNegative();
        }
    }

    private static void turnStage(double[] x, int stage, double sin) {
        double[] old = x.clone();
        for (int i = stage % 2; i + 1 < x.length; i += 2) {
            x[i] = COS * old[i] - sin * old[i + 1];
            x[i + 1] = sin * old[i] + COS * old[i + 1];
        }
    }
}
