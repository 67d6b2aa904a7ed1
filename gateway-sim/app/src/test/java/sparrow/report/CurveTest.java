package sparrow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.deploy.TraceRow;

class CurveTest {
    @Test
    void tenThousandRoundsAreThinnedButKeepTheirEndsAndASpike() {
        List<TraceRow> trace = IntStream.range(0, 10_000)
                .mapToObj(k -> new TraceRow(k + 1, k == 4321 ? 5 : 1.0 / (k + 1), Double.NaN, k, k))
                .toList();

        assertThat(Curve.thinned(trace).stream().toArray())
                .hasSizeLessThan(250)
                .startsWith(0, 1, 2)
                .contains(4321)
                .endsWith(9999);
        assertThat(Curve.thinned(List.of()).cardinality()).isZero();
    }
}
