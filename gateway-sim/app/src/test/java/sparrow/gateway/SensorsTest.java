package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.bundle.Bundle;
import sparrow.control.CardFile;
import sparrow.control.Sample;
import sparrow.control.Station;
import sparrow.control.Topics;
import sparrow.mqtt.NodeRunner;
import sparrow.profile.Profiles;
import sparrow.testing.Cli;

/** A field with no table of readings. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class SensorsTest {
    @TempDir
    Path folder;

    private List<Object> field;

    @BeforeEach
    void writeStations() throws IOException {
        Path stations = Files.writeString(folder.resolve("stations.csv"), "id,x,y\n0,0,0\n1,1,0\n2,1,1\n");
        field = List.of("--field", stations, "--modes", 2);
    }

    @Test
    void runAndSolveNeedTheTable() {
        for (String command : List.of("run", "solve")) {
            sparrow(command, field, "--out", folder.resolve(command)).isRefusedWith("--field needs --readings");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"d-admm", "tree"})
    void aSensorFillsItsGapAndTheOtherStationsRelay(String algorithm) throws Exception {
        List<Object> method = List.of("--algorithm", algorithm, "--network", "chain", "--beta", 1e-4, "--at", "2-3");
        try (var broker = new EmbeddedBroker()) {
            List<Object> options = List.of("--broker", broker.address());
            sparrow("provision", field, method, options, "--out", folder.resolve("lab"))
                    .exits(0);
            Thread host = new Thread(() -> sparrow("host", field, method, options, "--ids", "0-1"));
            host.start();
            try (NodeRunner board = board(broker, at -> new Sample(new double[] {at == 2 ? Double.NaN : 7}, ""))) {
                board.connect();
                new Thread(board::run).start();
                Cli live = sparrow("gateway", field, method, options, "--out", folder.resolve("live"));
                assertThat(Rig.column(folder.resolve("live/solves.csv"), "readings_used"))
                        .as(live.err())
                        .containsExactly("0", "1");
            } finally {
                host.interrupt();
                host.join();
            }
        }
        // The one reading is cheapest to explain by the constant cosine.
        List<String> x = Files.readAllLines(folder.resolve("live/x.csv"));
        assertThat(x.stream().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(new double[] {7, 0, 0, 0}, within(1e-3));
        assertThat(Files.readAllLines(folder.resolve("live/solves.csv"))).hasSize(3);
    }

    private NodeRunner board(EmbeddedBroker broker, Station sensor) {
        Bundle bundle = Bundle.read(folder.resolve("lab/node-2"));
        return new NodeRunner(
                broker.address(),
                new Topics(Topics.DEFAULT_NAME),
                Profiles.radio("cc2420"),
                Profiles.board("pi-zero-2w"),
                List.of(bundle.assignment().hosted(sensor, CardFile.NONE)),
                line -> {});
    }
}
