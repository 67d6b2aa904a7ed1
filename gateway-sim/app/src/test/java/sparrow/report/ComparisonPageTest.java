package sparrow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.compare.Comparison;
import sparrow.compare.DesignKeys;
import sparrow.compare.Figures;
import sparrow.compare.Row;

class ComparisonPageTest {
    @Test
    void thousandsOfRunsMakeASmallPageThatSaysWhatItLeavesOut() throws IOException {
        List<Row> rows =
                IntStream.rangeClosed(1, 4000).mapToObj(ComparisonPageTest::run).toList();
        var page = new StringWriter();

        new ComparisonPage()
                .of(Comparison.of(rows, new DesignKeys(Set.of("rho"), Set.of())))
                .writeTo(page);

        assertThat(page.toString().length()).isLessThan(3_000_000);
        assertThat(page.toString().contains("<li>And 3800 more.</li>")).isTrue();
    }

    private static Row run(int number) {
        Map<String, Object> cells = Map.of(
                "status", "converged", "traffic_j", Math.sqrt(number), "rounds", number, "given", "x".repeat(1000));
        var figures = new Figures("d-admm", "task", 1e-5, cells, cells, List.of("warning " + number));
        return new Row(Map.of("rho", "" + number), figures, "");
    }
}
