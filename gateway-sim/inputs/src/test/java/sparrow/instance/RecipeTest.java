package sparrow.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.central.Matrices;
import sparrow.central.Operator;
import sparrow.failure.BadInputException;
import sparrow.problem.Recipe;

class RecipeTest {
    private static Instance make(String recipe) {
        return Recipes.make(new Recipe(recipe), 1, (form, rows, columns, bytes) -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "60x30:6",
                "75x21:21:stages=5",
                "31x31:4:cond=1e8",
                "21x100:7:beta=0.01:stages=3",
                "20x23:5:stages=0",
                "1x3:1",
                "2x9:0"
            })
    void thePlantedOptimumPassesTheOptimalityConditions(String size) {
        Instance instance = make("givens:" + size);
        double[][] a = Matrices.entries(instance.a());
        double[] x = instance.truth();
        double[] residual = Matrices.times(a, x);
        Arrays.setAll(residual, i -> instance.b()[i] - residual[i]);
        double[] pull = Matrices.transposedTimes(a, residual);
        for (int j = 0; j < x.length; j++) {
            if (x[j] == 0) {
                assertThat(Math.abs(pull[j])).isLessThan(instance.beta());
            } else {
                assertThat(pull[j] / instance.beta()).isCloseTo(Math.signum(x[j]), within(1e-8));
            }
        }
        double[] transposed = new double[x.length];
        instance.a().multiplyTransposed(residual, transposed);
        assertThat(transposed).containsExactly(pull, within(1e-9));
    }

    @Test
    void theSettingsControlTheMatrixAndTheOptimum() {
        Instance instance = make("givens:50x30:9:cond=1e6:smallest=2:stages=3:low=4:high=5");
        double[][] a = Matrices.entries(instance.a());
        double[] sigma = new SingularValueDecomposition(new Array2DRowRealMatrix(a)).getSingularValues();
        assertThat(sigma[0]).isCloseTo(2000, within(1e-8));
        assertThat(sigma[29]).isCloseTo(2, within(1e-8));
        assertThat(Arrays.stream(instance.truth()).map(Math::abs).filter(size -> size > 0))
                .hasSize(9)
                .allMatch(size -> size >= 4 && size <= 5);
        double[] squares = instance.a().squaredColumnNorms();
        for (int j = 0; j < 30; j++) {
            int column = j;
            assertThat(Arrays.stream(a)
                            .mapToDouble(row -> row[column] * row[column])
                            .sum())
                    .isCloseTo(squares[j], within(1e-6));
        }
        assertThat(nonzeros(Matrices.entries(make("givens:50x30:9:stages=1").a())))
                .isLessThan(nonzeros(a) / 2);
    }

    private static long nonzeros(double[][] a) {
        return Arrays.stream(a)
                .flatMapToDouble(Arrays::stream)
                .filter(v -> v != 0)
                .count();
    }

    @ParameterizedTest
    @ValueSource(strings = {"41x41:1", "90x40:1:stages=3", "15x70:1:stages=5"})
    void aFewColumnsAreThoseOfTheWholeMatrix(String size) {
        Operator givens = make("givens:" + size).a();
        double[][] whole = Matrices.entries(givens);
        for (Operator a : List.of(givens, Operator.dense(whole), givens.restrictedTo(new int[] {0, 1}))) {
            for (int j = 0; j < a.columns(); j++) {
                double[][] column = Matrices.entries(a.restrictedTo(new int[] {j}));
                for (int i = 0; i < whole.length; i++) {
                    assertThat(column[i][0]).isCloseTo(whole[i][j], within(1e-13));
                }
            }
        }
    }

    @Test
    void thePhantomIsMeasuredAsStated() {
        Instance phantom = make("phantom:32");
        double[] clean = new double[256];
        phantom.a().multiply(phantom.truth(), clean);
        assertThat(-20 * Math.log10(Matrices.error(phantom.b(), clean))).isCloseTo(15, within(1e-9));
        // Σ brightness · πab over the ten ellipses is 0.4953, in a square of area 4.
        assertThat(Arrays.stream(phantom.truth()).average().orElseThrow()).isCloseTo(0.4953 / 4, within(0.005));
    }

    /** A stored recipe stands for its problem, so these sums of b must never change. */
    @ParameterizedTest
    @CsvSource({
        "givens:40x20:4, -15.243781540365173",
        "givens:10x35:3:spacing=linear, 68.05022660060737",
        "dct:16x64:3:snr=20, -0.07767735532455575",
        "phantom:16, -0.19255777733257304"
    })
    void aRecipeAlwaysMakesTheSameProblem(String recipe, double sum) {
        assertThat(Arrays.stream(make(recipe).b()).sum()).isCloseTo(sum, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "givns:4x4:1 | did you mean 'givens'",
                "givens:4x4 | expected givens:MxN:K",
                "givens:4x9:5 | no more nonzeros than the 4 rows",
                "givens:4x4:1:cnd=4 | did you mean 'cond'",
                "givens:4x4:1:cond=0.5 | cond must be from 1",
                "givens:4x4:1:cond=4:cond=5 | cond is given twice",
                "givens:4x4:1:stages=1.5 | a whole number",
                "dct:9x4:1 | has no 9 samples",
                "dct:0x4:1 | needs a row",
                "phantom:64x64 | expected phantom:SIDE",
                "phantom:8:fraction= | fraction must be above 0"
            })
    void aBadRecipeIsRefusedWithItsCause(String recipe, String cause) {
        assertThatThrownBy(() -> make(recipe))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
