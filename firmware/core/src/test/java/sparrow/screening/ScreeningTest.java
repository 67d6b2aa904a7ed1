package sparrow.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {
    private static final Screening SCREENING = new Screening(
            true, 0.3, ValidRange.parse("-40..60"), Map.of(1, ValidRange.parse("1e-7..")), Set.of(2), Set.of(3));

    @ParameterizedTest
    @CsvSource({
        "0, 60, OK",
        "0, 60.1, OUT_OF_RANGE",
        "0, NaN, GAP",
        "1, 500, OK",
        "1, 0, OUT_OF_RANGE",
        "1, Infinity, OUT_OF_RANGE",
        "2, 5, EXCLUDED",
        "3, 5, EXCLUDED"
    })
    void aNodeChecksItsOwnReading(int node, double reading, Quality quality) {
        assertThat(SCREENING.check(node, reading)).isEqualTo(quality);
    }

    @Test
    void itTravelsAmongOtherOptions() {
        Map<String, String> options = new HashMap<>(SCREENING.options());
        options.put("beta", "1");
        assertThat(Screening.takeFrom(options)).isEqualTo(SCREENING);
        assertThat(options).containsOnlyKeys("beta");
    }

    @ParameterizedTest
    @CsvSource({"60..-40, is empty", "0-50, LOW..HIGH", "1...5, LOW..HIGH", "NaN..1, LOW..HIGH", "1..2..3, LOW..HIGH"})
    void aBadRangeIsRefusedWithItsCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ValidRange.parse(text))
                .withMessageContaining(cause);
    }
}
