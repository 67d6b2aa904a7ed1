package sparrow.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Grant;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.api.Status;
import sparrow.codec.CodecKind;
import sparrow.energy.Amplifier;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.Start;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;
import sparrow.screening.Quality;
import sparrow.screening.Screen;
import sparrow.screening.Screening;
import sparrow.screening.ValidRange;
import sparrow.setup.OwnSetup;
import sparrow.setup.Registry;
import sparrow.setup.Settings;
import sparrow.solver.SolverKind;

class FlashableTest {
    private static final int ROWS_A_NODE = 4;
    private static final int UNKNOWNS = 24;
    private static final Radio RADIO =
            new Radio("only for pricing", 1, 1, 1, 0, 0, null, Amplifier.FIXED, Optional.empty());
    private static final long MINUTE_NANOS = 60_000_000_000L;

    private static final Screening SCREENING = new Screening(true, 0.5, ValidRange.ANY, Map.of(), Set.of(), Set.of());

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Random random = new Random(1);

    @Test
    void refusesAMethodForTheLaptop() {
        Registry registry = Registry.builtIn();
        registry.requireFlashable(registry.find("D-ADMM", null));
        AlgorithmProvider privileged = new AlgorithmProvider() {
            @Override
            public String name() {
                return "privileged";
            }

            @Override
            public Algorithm create(NodeSetup node) {
                return registry.find("tree", null).create(node);
            }

            @Override
            public Set<Grant> grants() {
                return Set.of(Grant.MATRIX);
            }
        };
        assertThatThrownBy(() -> registry.requireFlashable(privileged))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("d-admm, tree");
    }

    /** With room for two columns the solve falls back. */
    @ParameterizedTest
    @CsvSource({"tree, 0, false", "tree, 2, false", "d-admm, 0, false", "d-admm, 2, false", "d-admm, 0, true"})
    void allocatesNothingAfterSetUp(String method, int maxColumns, boolean nonnegative) {
        // The JVM itself allocates when it first links or compiles a method, so one clean pass is the proof.
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < 5; pass++) {
            Node[] nodes = {node(method, 0, maxColumns, nonnegative), node(method, 1, maxColumns, nonnegative)};
            double[] readings = random.doubles(ROWS_A_NODE, -1, 1).toArray();
            var datagram = new Datagram(1 << 12);
            Start[] starts = {
                new Start(0, false, new int[0]), new Start(1, true, new int[0]), new Start(2, false, new int[] {0})
            };
            long before = threads.getCurrentThreadAllocatedBytes();
            solve(nodes, 0, starts[0], readings, datagram);
            solve(nodes, 0, starts[1], readings, datagram);
            solve(nodes, 1, starts[2], readings, datagram); // The root is gone, and the other takes its place.
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(nodes).allMatch(node -> node.status() == Status.CONVERGED);
            assertThat(nodes).allMatch(node -> node.proof(RADIO).figure("fell_back") == (maxColumns > 0 ? 1 : 0));
            assertThat(nodes).allMatch(node -> node.proof(RADIO).proved() == (maxColumns == 0));
        }
        assertThat(least).isZero();
    }

    /** Both nodes have the same readings, so one of each is left out. */
    @ParameterizedTest
    @CsvSource({"tree, false", "tree, true", "d-admm, false"})
    void leavesOutAWildReadingWithoutAllocating(String method, boolean nonnegative) {
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < 5; pass++) {
            Node[] nodes = {node(method, 0, 0, nonnegative), node(method, 1, 0, nonnegative)};
            double[] sound = random.doubles(ROWS_A_NODE, 0.1, 0.2).toArray();
            double[] wild = sound.clone();
            wild[0] = 1e6;
            var datagram = new Datagram(1 << 12);
            Start[] starts = {new Start(0, false, new int[0]), new Start(1, true, new int[0])};
            long before = threads.getCurrentThreadAllocatedBytes();
            solve(nodes, 0, starts[0], sound, datagram);
            solve(nodes, 0, starts[1], wild, datagram);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(nodes)
                    .allMatch(node -> node.isFinished() && node.qualities().get(0) == Quality.OUTLIER);
        }
        assertThat(least).isZero();
    }

    private static void solve(Node[] nodes, int first, Start start, double[] readings, Datagram datagram) {
        for (int k = first; k < nodes.length; k++) {
            nodes[k].start(0, start, readings);
        }
        for (boolean busy = true; busy; ) {
            busy = false;
            for (int k = first; k < nodes.length; k++) {
                while (nodes[k].pollTransmit(0, datagram)) {
                    nodes[1 - k].receive(0, k, datagram.bytes(), datagram.length());
                    busy = true;
                }
            }
        }
    }

    private Node node(String method, int number, int maxColumns, boolean nonnegative) {
        double[][] rows = new double[ROWS_A_NODE][];
        Arrays.setAll(rows, r -> random.doubles(UNKNOWNS, -1, 1).toArray());
        var share = new LocalData(rows, new double[UNKNOWNS]);
        Arrays.fill(share.weights(), 1);
        var settings = new Settings(
                        0, SolverKind.BARRIER, CodecKind.ADAPTIVE, OptionalDouble.empty(), 1e-2, 10_000, true)
                .withMaxColumns(maxColumns)
                .withNonnegative(nonnegative);
        NodeConfig config = NodeConfig.all(7, new int[][] {{1}, {0}}, new int[] {0, 1}, new int[] {-1, 0})
                .get(number);
        return new Node(
                config,
                new Timing(MINUTE_NANOS, MINUTE_NANOS),
                Registry.builtIn().find(method, null).create(new OwnSetup(share, settings, 1, 2, 2 * ROWS_A_NODE)),
                new Screen(SCREENING, number, rows, 2 * ROWS_A_NODE),
                Storage.RESERVED);
    }
}
