package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import sparrow.control.Sample;
import sparrow.control.Station;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;
import sparrow.result.Csv;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Summary;
import sparrow.result.Warnings;
import sparrow.tuning.BetaChoice;

class InstrumentsTest {
    @Test
    void aBoardsMeterAndFailedSensorReachTheResults() throws IOException, InterruptedException {
        try (var broker = new EmbeddedBroker();
                var bed = new Testbed(broker.address().toString(), "lattice", Testbed.NO_DEATHS)) {
            bed.hostAllBut(4);
            bed.board(4, new Station() {
                @Override
                public Sample read(int row) {
                    return new Sample(new double[] {Double.NaN, Double.NaN, Double.NaN}, "no chip at 0x48");
                }

                @Override
                public double measuredJoules() {
                    return 1.25;
                }
            });
            SolveOutcome outcome = bed.gateway().solve(0, Progress.SILENT);
            SolveResult solve = SolveResult.of(bed.deployment, Turn.of(0), outcome, Optional.empty());
            var result =
                    new RunResult(bed.deployment, solve, solve, solve.totals(), Warnings.NONE, BetaChoice.given(0));

            JsonObject json = JsonParser.parseString(result.json()).getAsJsonObject();
            assertThat(json.get("status").getAsString()).isEqualTo("converged");
            assertThat(json.getAsJsonArray("missing")).isEmpty();
            assertThat(json.get("faults")).hasToString("{\"4\":\"no chip at 0x48\"}");
            assertThat(json.get("measured_j").getAsDouble()).isEqualTo(1.25);
            assertThat(json.get("metered_board_j").getAsDouble())
                    .isEqualTo(result.cost(4).joules().board());
            var table = new StringWriter();
            Csv.table(result.nodeRows(), row -> row).writeTo(table);
            assertThat(table.toString().lines().toList().get(5)).contains(",1.25,", ",no chip at 0x48");
            assertThat(Summary.of(result)).contains("node 4: no chip at 0x48", "1.25 J");
        }
    }
}
