package sparrow.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import sparrow.input.Coordinates;
import sparrow.problem.Field;
import sparrow.problem.NodeIds;

/** Nodes by rising id, with the x and y of each. */
record Sites(List<String> ids, double[][] positions, Coordinates coordinates) {
    /** A test of two nodes, by their numbers. */
    interface PairTest {
        boolean holds(int one, int other);
    }

    static Sites of(Field field, Coordinates coordinates) {
        List<Field.Station> stations = new ArrayList<>(field.stations());
        stations.sort(Comparator.comparing(Field.Station::id, NodeIds.ORDER));
        return new Sites(stations.stream().map(Field.Station::id).toList(), positions(stations), coordinates);
    }

    static double[][] positions(List<Field.Station> stations) {
        return stations.stream()
                .map(station -> new double[] {station.x(), station.y()})
                .toArray(double[][]::new);
    }

    /** Over a square of that side. */
    static Sites scattered(int nodes, double sideMetres, Random random) {
        double[][] places = new double[nodes][];
        Arrays.setAll(
                places, node -> new double[] {sideMetres * random.nextDouble(), sideMetres * random.nextDouble()});
        return new Sites(Topology.numbered(nodes), places, Coordinates.METRES);
    }

    double metres(int one, int other) {
        return coordinates.metres(positions[one], positions[other]);
    }

    /** Perfect links between the nodes that are closer than a range, in a unit of so many metres. */
    Topology within(double range, double metresPerUnit) {
        var topology = new Topology(
                ids,
                links(range * metresPerUnit, (one, other) -> metres(one, other) / metresPerUnit < range),
                Topology.LOSSLESS);
        topology.positions = positions;
        return topology;
    }

    /** Links the pairs that pass the test, which is put only to those whose y are within that reach. */
    int[][] links(double reachMetres, PairTest isLink) {
        double reach = reachMetres / coordinates.metresPerUnitOfY();
        int[] southToNorth = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> positions[node][1]))
                .mapToInt(Integer::intValue)
                .toArray();
        var links = new Links(positions.length);
        for (int i = 0; i < southToNorth.length; i++) {
            double y = positions[southToNorth[i]][1];
            for (int j = i + 1; j < southToNorth.length && positions[southToNorth[j]][1] - y <= reach; j++) {
                if (isLink.holds(southToNorth[i], southToNorth[j])) {
                    links.add(southToNorth[i], southToNorth[j]);
                }
            }
        }
        return links.neighbours();
    }

    /** The longest link of a minimum spanning tree: any range above it connects the nodes. */
    double widestGap(Links.Measure length) {
        int[] outside = IntStream.range(0, positions.length).toArray();
        double[] gaps = new double[positions.length];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        double widest = 0;
        int joined = positions.length - 1;
        for (int left = positions.length - 1; left > 0; left--) {
            int nearest = 0;
            for (int k = 0; k < left; k++) {
                gaps[k] = Math.min(gaps[k], length.between(joined, outside[k]));
                nearest = gaps[k] < gaps[nearest] ? k : nearest;
            }
            widest = Math.max(widest, gaps[nearest]);
            joined = outside[nearest];
            outside[nearest] = outside[left - 1];
            gaps[nearest] = gaps[left - 1];
        }
        return widest;
    }
}
