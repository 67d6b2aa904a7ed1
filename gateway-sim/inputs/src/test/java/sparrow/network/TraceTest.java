package sparrow.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparrow.network.Propagation.ANY_CHANNEL;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.testing.Needs;

/** Connectivity traces in the k7 format. */
class TraceTest {
    private static final long MINUTE = 60_000_000_000L;
    private static final String TRACE = """
            {"node_count": 3, "channels": [11, 26], "start_date": "2018-01-11T16:00:00.0", \
            "stop_date": "2018-01-11T16:40:00.0", "site": {"name": "x"}}
            datetime,src,dst,channel,mean_rssi,pdr,tx_count
            2018-01-11T16:05:00.0,0,1,11,-70,1.0,100
            2018-01-11T16:30:00.0,0,1,11,-80,0.2,100
            2018-01-11T16:05:00.0,0,1,26,,0.5,100
            2018-01-11T16:05:00.0,1,0,,,0.9,100
            2018-01-11T16:05:00.0,1,2,-1,-60,0.7,100
            2018-01-11T16:20:00.0,1,2,26,-60,0.3,100
            2018-01-11T16:05:00.0,2,1,26,-60,1,100
            2018-01-11T16:05:00.0,2,0,11,-91,0.1,100
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Network read(Path file) {
        return new NetworkPlan(file.toString(), null, 0.2, null, TableHints.NONE, 1, PathLossPlan.USUAL)
                .place(GeneratedNetworkTest.problemOf(3), warnings::add)
                .network();
    }

    @Test
    void linksVaryByChannelAndTime() throws IOException {
        Propagation air = read(Files.writeString(folder.resolve("t.k7"), TRACE)).propagation();
        assertThat(air.delivery(0, 1, 11, 0))
                .as("the first row holds from the start")
                .isEqualTo(1);
        assertThat(air.delivery(0, 1, 11, 30 * MINUTE - 1)).isEqualTo(1);
        assertThat(air.delivery(0, 1, 11, 30 * MINUTE)).isEqualTo(0.2);
        assertThat(air.delivery(0, 1, 11, Long.MAX_VALUE)).isEqualTo(0.2);
        assertThat(air.delivery(0, 1, ANY_CHANNEL, 0)).isEqualTo(0.75);
        assertThat(air.delivery(0, 1, 15, 0))
                .as("a channel that was not measured")
                .isEqualTo(0.75);
        assertThat(air.delivery(2, 1, 11, 0))
                .as("a measured channel with no row")
                .isZero();
        assertThat(air.delivery(1, 0, 26, 0)).isEqualTo(0.9);
        assertThat(air.delivery(1, 2, 11, 25 * MINUTE)).isEqualTo(0.7);
        assertThat(air.delivery(1, 2, 26, 25 * MINUTE)).isEqualTo(0.3);
        assertThat(air.delivery(0, 2, 11, 0)).isZero();
        assertThat(air.rssiDbm(0, 1)).isEqualTo(-75);
        assertThat(air.rssiDbm(1, 0)).isNaN();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLinkFirstSeenAfterTheOpeningRoundIsDownUntilThen() throws IOException {
        Network network =
                read(Files.writeString(folder.resolve("t.k7"), TRACE + "2018-01-11T16:35:00.0,0,2,,-60,0.8,100\n"));
        assertThat(network.propagation().delivery(0, 2, 11, 35 * MINUTE - 1)).isZero();
        assertThat(network.propagation().delivery(0, 2, 11, 35 * MINUTE)).isEqualTo(0.8);
    }

    @Test
    void rowsAfterTheStopDateCountInTheMean() throws IOException {
        String trace = """
    {"start_date": "2020-01-01T00:00:00.0", "stop_date": "2020-01-01T00:00:00.0"}
    datetime,src,dst,channel,mean_rssi,pdr
    2020-01-01T00:00:00.0,0,1,20,-80,0
    2020-01-01T00:00:00.0,1,0,20,-80,0
    2020-01-01T00:05:00.0,0,1,20,-80,0.9
    2020-01-01T00:05:00.0,1,0,20,-80,0.5
    """;
        assertThat(read(Files.writeString(folder.resolve("t.k7"), trace)).delivery())
                .isDeepEqualTo(new double[][] {{0.45}, {0.25}});
    }

    @Test
    void linksHaveTheirMeansAndWeakOnesAreStillHeard() throws IOException {
        Path file = folder.resolve("named-otherwise");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(TRACE.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
        }
        Network network = read(file);
        assertThat(network.neighbours()).isDeepEqualTo(new int[][] {{1}, {0, 2}, {1}});
        assertThat(network.heard()).isDeepEqualTo(new int[][] {{1, 2}, {0, 2}, {0, 1}});
        assertThat(network.delivery()[0]).containsExactly(new double[] {(0.8 + 0.5) / 2}, within(1e-15));
        assertThat(network.delivery()[1]).containsExactly(new double[] {0.9, (0.7 + 0.5) / 2}, within(1e-15));
        assertThat(network.delivery()[2]).containsExactly(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            {"node_count" > "node_count" > line 1: a k7 trace begins with a line of JSON
            "x"}} > "x"} > line 1: the trace's header is not valid JSON
            [11, 26] > [11, "high"] > line 1: a channel must be a whole number
            16:40:00.0 > 15:40:00.0 > line 1: stop_date is before start_date
            2018-01-11T16:00:00.0 > soon > line 1: start_date 'soon' is not a time
            ,pdr, > ,quality, > line 2: has no column 'pdr'
            T16:30:00.0 > T16:61:00.0 > line 4, column 1: '2018-01-11T16:61:00.0' is not a time
            2018-01-11T16:30 > 16:30 > line 4, column 1: '16:30:00.0' is not a time
            -91,0.1,100 > -91,0. > line 10, column 7: the last line ends early
            -80,0.2 > -80,1.2 > line 4, column 6: the pdr 1.2 is not a probability
            -80,0.2,100 > -80 > line 4, column 6: the pdr is missing
            -80,0.2 > weak,0.2 > line 4, column 5: 'weak' is not a number
            0,1,26 > 0,1,62 > line 5, column 4: channel 62
            0,1,26 > 0,7,26 > line 5, column 3: node '7'
            0,1,26 > ,1,26 > line 5, column 2: the src is missing
            """)
    void aFaultIsNamedWithItsPlace(String sound, String faulty, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("t.k7"), TRACE.replace(sound, faulty));
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("t.k7, " + message);
    }

    /** The figures are from a separate script in Python. */
    @Test
    void readsGrenobleAsItIs() {
        Network network = read(Needs.data("iot-lab/grenoble.k7.gz"));
        assertThat(List.of(network.size(), network.links(), network.linksHeard()))
                .containsExactly(50, 193, 243);
        assertThat(network.delivery()[0][0]).isCloseTo(0.9612417985, within(1e-9));
        assertThat(network.propagation().delivery(0, 42, 11, 0)).isEqualTo(0.6);
        assertThat(network.propagation().delivery(0, 42, 11, 180 * MINUTE)).isEqualTo(1);
        assertThat(warnings).isEmpty();
    }
}
