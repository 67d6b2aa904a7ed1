package sparrow.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import sparrow.input.Coordinates;
import sparrow.problem.Field.Station;

class ProblemTest {
    @Test
    void gaussianEntriesAreNormalWithVarianceOneOverM() {
        Problem problem = Generators.generate(Generators.EXAMPLE, 1);
        double[] entries =
                Arrays.stream(problem.rows()).flatMapToDouble(Arrays::stream).toArray();
        assertThat(problem.rows()).hasDimensions(64, 256);
        double distance =
                new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(0, 0.125), entries);
        assertThat(distance).isLessThan(1.63 / Math.sqrt(entries.length)); // The test's 1% level.
        assertEquals(
                8, Arrays.stream(problem.truth()).filter(value -> value != 0).count());
        assertEquals(0, problem.residual(0, problem.truth()));
    }

    /** Scenario files repeat a run by its seed, so these bits may never change. */
    @Test
    void aSeedFixesEveryBit() {
        assertEquals(new SplittableRandom(7).nextLong(), new Draws(7).nextLong());
        assertEquals(
                1731227214,
                Arrays.hashCode(
                        Generators.generate(Generators.EXAMPLE, 1).readings().get(0)));
        assertThat(Generators.generate("gaussian:4x8:2", 1).rows()[0])
                .isNotEqualTo(Generators.generate("gaussian:4x8:2", 2).rows()[0]);
    }

    @Test
    void measuresAnAnswerWithoutTheGaps() {
        Problem problem = Problem.of(new double[][] {{1, 0}, {0, 1}, {5, 5}}, new double[] {4, 2, Double.NaN})
                .withWeights(new double[] {1, 3});
        double[] x = {1, -2};
        assertEquals(5, problem.residual(0, x));
        assertEquals(7, problem.objective(0, x));
        assertEquals(12.5 + 14, problem.withBeta(2).objective(0, x));
        assertEquals(2, Problem.error(x, new double[] {1, 0}));
        assertThat(Problem.error(new double[] {3e-200, 0}, new double[] {1e-200, 0}))
                .isCloseTo(2, within(1e-15));
    }

    @Test
    void aFieldsRowsAreCosinesOverTheBoundingBox() {
        var field = Field.of(List.of(station(10, 0), station(40, 8), station(20, 8)), 2, Coordinates.UNSTATED);
        double[] atThirdAndTop = {1, -1 / Math.sqrt(2), 0.5 / Math.sqrt(2), -0.5 / Math.sqrt(3)};
        assertArrayEquals(atThirdAndTop, field.rows()[2], 1e-15);
        assertArrayEquals(field.rows()[2], field.row(20, 8));
        assertEquals(3 - 1 / Math.sqrt(2), Problem.dot(field.row(40, 4), new double[] {3, 9, 1, 9}), 1e-14);
        assertArrayEquals(
                field.rows()[0],
                Field.of(List.of(station(5, 5)), 2, Coordinates.UNSTATED).rows()[0]);
    }

    @Test
    void idsRiseByTheirNumbers() {
        List<String> rising = List.of("0", "02", "2", "10", "99999999999999999999", "a", "m3-9", "m3-10", "m10");
        List<String> ids = new ArrayList<>(rising);
        Collections.shuffle(ids, new Random(1));
        ids.sort(NodeIds.ORDER);
        assertEquals(rising, ids);
    }

    private static Station station(double x, double y) {
        return new Station("id", x, y, "name");
    }
}
