package sparrow.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.TableHints;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.testing.Needs;

/** Networks from a file of links, or from a field's stations. */
class GivenNetworkTest {
    private static final Field FIELD = Field.of(
            List.of(
                    new Field.Station("10", 0, 0, "a"),
                    new Field.Station("9", 3, 4, "b"),
                    new Field.Station("100", 3, 11, "c")),
            1,
            Coordinates.UNSTATED);
    private static final Problem ON_FIELD = Problem.of(new double[3][1], List.of(new double[3]), null, FIELD);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** In these tests a slash ends a line. */
    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
    }

    private Placement place(Object network, Path colours, Problem problem) {
        return new NetworkPlan(network.toString(), null, 0.2, colours, TableHints.NONE, 1, PathLossPlan.USUAL)
                .place(problem, warnings::add);
    }

    private Network read(Path links, Path colours) {
        return place(links, colours, GeneratedNetworkTest.problemOf(3)).network();
    }

    @Test
    void aLinkMustBeGoodEnoughBothWays() throws IOException {
        Network network =
                read(file("l.csv", "from,to,p/10,9,0.9/9,10,0.2/9,2,1/2,9,0.5/2,10,0.9/10,2,0.19/7,9,1/7,7,1"), null);
        assertThat(network.ids()).containsExactly("2", "9", "10");
        assertThat(network.neighbours()).isDeepEqualTo(new int[][] {{1}, {0, 2}, {1}});
        assertThat(network.delivery()).isDeepEqualTo(new double[][] {{0.5}, {1, 0.2}, {0.9}});
        assertThat(warnings).singleElement().asString().endsWith("no usable link: 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b/b c", "source,target/a,b/c,b/b,a", "a,b,1/b,a,1/b,c,1/c,b,1"})
    void namesAreIdsAndAHeaderIsNot(String lines) throws IOException {
        Network network = read(file("l.txt", lines), null);
        assertThat(network.ids()).containsExactly("a", "b", "c");
        assertThat(network.links()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1/1 2/3 4 | disconnected: no path joins nodes 3, 4",
                "0,1,1/1,0,85 | line 2",
                "from,to,metres/0,1,20/1,0,20 | not a probability",
                "from,to,pdr/0,1,90/1,0,120 | line 3, column 3: '120' is not a percentage",
                "from,to,loss (dB)/0,1,70/1,0,60 | column 3: 'loss (dB)' is not a share of frames",
                "from,to,distance/0,1,0.5/1,0,0.5 | column 3: 'distance' is not a share of frames",
                "from,to,sent,lost/0,1,10,2/1,0,10,12 | line 3, column 4: 12 is not a count from 0 to the 10",
                "0,1,1/1,0,high | high",
                "0,1,1/1,0,1/0,1,0.5 | line 3",
                "0,1,1/1,2,1 | no link",
                "0,1,1/1,0,1/1,2, | line 3, column 3: the delivery is empty",
                "from;p;to/0;;1/1;0,5;2/2;0,5;1 | line 2, column 2: the delivery is empty",
                "0/1 | found 1 column"
            })
    void refusesLinks(String lines, String message) throws IOException {
        Path links = file("l.csv", lines);
        assertThatThrownBy(() -> read(links, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("l.csv", message);
    }

    @Test
    void twoIdsAloneAreAPerfectLinkAlsoAmongMeasuredOnes() throws IOException {
        assertThat(read(file("padded.csv", "0,1,/1,2,"), null).links()).isEqualTo(2);
        assertThat(warnings).isEmpty();
        Network mixed = read(file("l.csv", "0,1,0.5/1,0,0.5/1,2/2,2,"), null);
        assertThat(mixed.delivery()).isDeepEqualTo(new double[][] {{0.5}, {0.5, 1}, {1}});
        assertThat(warnings).singleElement().asString().endsWith("perfect link both ways, on line 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,pdr/1,2,95/2,1,80.5/2,3,100/3,2,70",
                "1,2,95%/2,1,80.5 %/2,3,100%/3,2,70%",
                "from;to;Delivery (%)/1;2;95/2;1;80,5/2;3;100/3;2;70",
                "from,to,loss/1,2,0.05/2,1,0.195/2,3,0/3,2,0.3",
                "from,to,path_loss_db,PER/1,2,70,0.05/2,1,71,0.195/2,3,60,0/3,2,80,0.3",
                "packetLoss,src,dst/5,1,2/19.5,2,1/0,2,3/30,3,2",
                "from,to,pdr_error,pdr_mean/1,2,0.1,0.95/2,1,0.1,0.805/2,3,0,1/3,2,0.1,0.7",
                "from,to,received per sent/1,2,0.95/2,1,0.805/2,3,1/3,2,0.7",
                "from,to,PDR (%)/1,2,0.95/2,1,0.805/2,3,1/3,2,0.7",
                "from,to,pdr/1,2,95%/2,1,80.5%/2,3,1/3,2,70%",
                "from,to,lost,loss/,,,%/1,2,1,5/2,1,4,19.5/2,3,0,0/3,2,6,30",
                "from,to,p,error/1,2,0.95,0.1/2,1,0.805,0.1/2,3,1,0/3,2,0.7,0.1",
                "from,to,pdr_0dBm/1,2,0.95/2,1,0.805/2,3,1/3,2,0.7",
                "from,to,loss_pct/1,2,5/2,1,19.5/2,3,0/3,2,30"
            })
    void percentagesAndLossesAreDeliveries(String lines) throws IOException {
        assertThat(read(file("l.csv", lines), null).delivery())
                .isDeepEqualTo(new double[][] {{0.95}, {0.805, 1}, {0.7}});
    }

    @Test
    void anEmptyColumnOfDeliveriesGetsAWarning() throws IOException {
        assertThat(read(file("l.csv", "from,to,pdr/1,2,/2,3,"), null).links()).isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("'pdr' is empty");
    }

    @Test
    void aRangeWithAUnitIsOnTheGlobeAndAcrossTheDateLine() {
        List<Field.Station> aleutians = List.of(
                new Field.Station("PADK", -176.646, 51.878, ""), new Field.Station("PASY", 174.1169, 52.7141, ""));
        Field field = Field.of(aleutians, 1, Coordinates.DEGREES);
        var problem = Problem.of(new double[2][1], List.of(new double[2]), null, field);
        assertThat(place("range:636km", null, problem).network().links()).isEqualTo(1);
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> place("range:634000m", null, problem)).hasMessageContaining("range:635000m connects");
        assertThat(place("range:9.3", null, problem).network().links()).isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains("range:9.3 is in degrees");
        assertThatThrownBy(() -> place("range:5km", null, ON_FIELD)).hasMessageContaining("give no unit");
    }

    @Test
    void givenColoursKeepTheirOrder() throws IOException {
        assertThat(read(file("l", "0 1/1 2"), file("c", "node colour/2 5/0 9/1 1"))
                        .colours())
                .containsExactly(2, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 0/1 0/2 1 | neighbours 0 and 1",
                "0 0/1 1 | no colour for node 2",
                "0 0/1 1/2 0/3 1 | no node 3",
                "0 0/1 1/2 0/2 2 | already",
                "0 0/1 1.5/2 0 | whole number"
            })
    void refusesColours(String lines, String message) throws IOException {
        Path links = file("l", "0 1/1 2");
        Path colours = file("c.txt", lines);
        assertThatThrownBy(() -> read(links, colours))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.txt", message);
    }

    @Test
    void eachStationHoldsItsOwnRow() throws IOException {
        Placement inRange = place("range:7.01", null, ON_FIELD);
        assertThat(inRange.network().ids()).containsExactly("9", "10", "100");
        assertThat(inRange.network().positions()).isDeepEqualTo(new double[][] {{3, 4}, {0, 0}, {3, 11}});
        assertThat(inRange.dealtRows()).isDeepEqualTo(new int[][] {{1}, {0}, {2}});

        Placement withRelay = place(file("l", "1 9/1 10/1 100"), null, ON_FIELD);
        assertThat(withRelay.dealtRows()).isDeepEqualTo(new int[][] {{}, {1}, {0}, {2}});
    }

    @Test
    void aGeneratedNetworksNodesAreTheStations() {
        Placement chain = place("chain", null, ON_FIELD);
        assertThat(chain.network().ids()).containsExactly("9", "10", "100");
        assertThat(chain.dealtRows()).isDeepEqualTo(new int[][] {{1}, {0}, {2}});
        assertThat(NetworkPlan.generated("ring", 4, 1)
                        .place(ON_FIELD, warnings::add)
                        .network()
                        .ids())
                .containsExactly("9", "10", "100", "relay-1");
        assertThat(NetworkPlan.generated("ring", 3, 1)
                        .place(ON_FIELD, NetworkPlan.Naming.OWN, warnings::add)
                        .network()
                        .ids())
                .containsExactly("0", "1", "2");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStationWithNoLinkShiftsNoOtherReading() throws IOException {
        Placement placed = place(file("l", "7 009/7 100"), null, ON_FIELD);
        assertThat(placed.network().ids()).containsExactly("7", "9", "100");
        assertThat(placed.dealtRows()).isDeepEqualTo(new int[][] {{}, {1}, {2}});
        assertThat(Placement.reached(ON_FIELD, placed.dealtRows()).readings().get(0))
                .containsExactly(Double.NaN, 0, 0);
        assertThat(String.join("\n", warnings)).contains("for station 10, whose", "of node 7, which");
        assertThatThrownBy(() -> place(file("l", "0 1/1 2"), null, ON_FIELD))
                .hasMessageContaining("station 10, 9, 100, but nodes 0, 1, 2");
    }

    @Test
    void aShortRangeIsToldWhatWouldDo() {
        assertThatThrownBy(() -> place("range:7", null, ON_FIELD))
                .hasMessageContainingAll("node 100", "range:7.01 connects it");
    }

    @Test
    void theIntelLabHas53MotesOn252Links() {
        Network network = read(Needs.data("intel-lab/links.csv"), null);
        assertThat(network.size()).isEqualTo(53);
        assertThat(network.links()).isEqualTo(252);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lattice", "barabasi", "erdos-renyi", "geometric", "watts-strogatz"})
    void needsNoMoreColoursThanThePapersAuthors(String name) {
        Path links = Needs.data("networks/" + name + ".edges");
        int theirs = Arrays.stream(
                        read(links, Needs.data("networks/" + name + ".colors")).colours())
                .max()
                .orElseThrow();
        assertThat(Arrays.stream(read(links, null).colours()).max().orElseThrow())
                .isLessThanOrEqualTo(theirs);
    }

    @Test
    void theGeneratedLatticeIsThePapers() {
        Network theirs = read(Needs.data("networks/lattice.edges"), Needs.data("networks/lattice.colors"));
        Network ours =
                place("lattice", null, GeneratedNetworkTest.problemOf(50)).network();
        assertThat(ours.neighbours()).isDeepEqualTo(theirs.neighbours());
        assertThat(ours.colours()).isEqualTo(theirs.colours());
    }
}
