package sparrow.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.problem.Problem;

class GeneratedNetworkTest {
    static Problem problemOf(int rows) {
        return Problem.of(new double[rows][1], new double[rows]);
    }

    private static Network generate(String shape, int nodes, long seed) {
        return NetworkPlan.generated(shape, nodes, seed)
                .place(problemOf(1), warning -> {})
                .network();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lattice",
                "chain",
                "ring",
                "star",
                "erdos-renyi:0.06",
                "erdos-renyi:1",
                "watts-strogatz:4:0",
                "watts-strogatz:2:0.8",
                "watts-strogatz:5:0.3",
                "barabasi:1",
                "barabasi:3",
                "geometric:0.4"
            })
    void agreesWithFloydWarshall(String shape) {
        for (int nodes :
                shape.equals("erdos-renyi:0.06") ? new int[] {1, 2, 150} : new int[] {1, 2, 3, 4, 7, 30, 150}) {
            Network network = generate(shape, nodes, nodes);
            int[][] hops = floydWarshall(network.neighbours());
            var eccentricities = Arrays.stream(hops)
                    .mapToInt(row -> Arrays.stream(row).max().orElseThrow())
                    .summaryStatistics();
            assertThat(network.diameter())
                    .as("%d nodes", nodes)
                    .isEqualTo(eccentricities.getMax())
                    .isLessThan(nodes);

            int[] roots = IntStream.range(0, nodes)
                    .filter(node -> network.parents()[node] < 0)
                    .toArray();
            assertThat(roots).hasSize(1);
            int[] depths = hops[roots[0]];
            assertThat(Arrays.stream(depths).max()).hasValue(eccentricities.getMin());
            for (int node = 0; node < nodes; node++) {
                int parent = network.parents()[node];
                assertThat(parent < 0 || (hops[node][parent] == 1 && depths[parent] == depths[node] - 1))
                        .isTrue();
                assertThat(network.neighbours()[node]).isSorted().doesNotHaveDuplicates();
                for (int neighbour : network.neighbours()[node]) {
                    assertThat(hops[neighbour][node] == 1 && network.colours()[neighbour] != network.colours()[node])
                            .isTrue();
                }
            }
        }
    }

    private static int[][] floydWarshall(int[][] neighbours) {
        int size = neighbours.length;
        int[][] hops = new int[size][size];
        for (int node = 0; node < size; node++) {
            Arrays.fill(hops[node], size);
            for (int neighbour : neighbours[node]) {
                hops[node][neighbour] = 1;
            }
            hops[node][node] = 0;
        }
        for (int via = 0; via < size; via++) {
            for (int[] from : hops) {
                for (int to = 0; to < size; to++) {
                    from[to] = Math.min(from[to], from[via] + hops[via][to]);
                }
            }
        }
        return hops;
    }

    @ParameterizedTest
    @CsvSource({
        // 5 × 10, 4 × 4 and 1 × 3 are grids; 2 × 11 and 1 × 53 are too long, and get 5 and 8 columns.
        "lattice, 50, 85, 13, 2", "lattice, 16, 24, 6, 2", "lattice, 3, 2, 2, 2", "lattice, 22, 34, 8, 2",
                "lattice, 53, 91, 13, 2",
        "lattice, 10000, 19800, 198, 2", "ring, 10, 10, 5, 2", "ring, 9, 9, 4, 3", "star, 9, 8, 2, 2",
                "chain, 9, 8, 8, 2",
        "erdos-renyi:1, 6, 15, 1, 6"
    })
    void hasTheShapeAskedFor(String shape, int nodes, int links, int diameter, int colours) {
        Network network = generate(shape, nodes, 1);
        assertThat(network.links()).isEqualTo(links);
        assertThat(network.diameter()).isEqualTo(diameter);
        assertThat(Arrays.stream(network.colours()).max()).hasValue(colours - 1);
    }

    @Test
    void randomKindsHaveTheirDensity() {
        // 0.1 of 79,800 pairs, within four standard deviations.
        assertThat(generate("erdos-renyi:0.1", 400, 1).links()).isBetween(7980 - 340, 7980 + 340);
        assertThat(generate("watts-strogatz:4:0.6", 100, 1).links()).isEqualTo(200);
        assertThat(generate("watts-strogatz:3:0.2", 100, 1).links()).isEqualTo(150);
        assertThat(generate("barabasi:2", 100, 1).links()).isEqualTo(1 + 98 * 2);
    }

    /** Written scenarios name only the seed, so what a seed draws must never change. */
    @ParameterizedTest
    @CsvSource({
        "erdos-renyi:0.2, -1922291889",
        "watts-strogatz:4:0.6, -1880438491",
        "barabasi:2, -1029527515",
        "geometric:0.3, 921134566"
    })
    void aSeedKeepsItsNetwork(String shape, int hash) {
        assertThat(Arrays.deepHashCode(generate(shape, 50, 1).neighbours())).isEqualTo(hash);
        assertThat(Arrays.deepHashCode(generate(shape, 50, 2).neighbours())).isNotEqualTo(hash);
    }

    @ParameterizedTest
    @CsvSource({
        "erdos-renyi:0.001, disconnected in each of 1000 draws; try erdos-renyi:0.17",
        "geometric:0.01, disconnected",
        "erdos-renyi, write it as erdos-renyi:P",
        "erdos-renyi:2, P must be above 0",
        "erdos-renyi:NaN, P must be above 0",
        "watts-strogatz:2.5:0.1, K must be a whole number",
        "barabasi:many, M must be a whole number",
        "range:5, needs --field",
        "latice, did you mean"
    })
    void refuses(String shape, String message) {
        assertThatThrownBy(() -> generate(shape, 30, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void dealsConsecutiveBlocksAndLeavesSpareNodesToRelay() {
        assertThat(Placement.inBlocks(7, 3)).isDeepEqualTo(new int[][] {{0, 1, 2}, {3, 4}, {5, 6}});
        assertThat(Placement.inBlocks(2, 4)).isDeepEqualTo(new int[][] {{0}, {1}, {}, {}});
    }
}
