package sparrow.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.Numerals;

/** What {@code --network} says: a kind with its parameters, as in {@code watts-strogatz:4:0.6}, or else a file. */
final class NetworkRecipe {
    static final List<String> FORMS = List.of(
            "lattice",
            "chain",
            "ring",
            "star",
            "erdos-renyi:P",
            "watts-strogatz:K:P",
            "barabasi:M",
            "geometric:D",
            "range:R",
            "path-loss");

    private static final int MOST_DRAWS = 1000;

    /** Redrawing also ends after this many nodes and link ends in all, so a large hopeless network is refused soon. */
    private static final long MOST_DRAWN = 20_000_000;

    private final String text;
    private final String[] parts;
    private final String kind;

    /** Empty for a file. */
    private final String form;

    NetworkRecipe(String text) {
        this.text = text;
        parts = text.split(":", -1);
        kind = parts[0].toLowerCase(Locale.ROOT);
        form = FORMS.stream()
                .filter(known -> known.split(":", -1)[0].equals(kind))
                .findFirst()
                .orElse("");
        if (!form.isEmpty() && form.split(":", -1).length != parts.length) {
            throw new BadInputException("--network " + text + ": write it as " + form);
        }
    }

    boolean is(String name) {
        return kind.equals(name);
    }

    /** Whether a size and a seed are all that it needs. */
    boolean isDrawn() {
        return !form.isEmpty() && !is("range") && !is("path-loss");
    }

    String suggestion() {
        return Spelling.suggest(
                parts[0], FORMS.stream().map(known -> known.split(":", -1)[0]).toList());
    }

    Topology generate(int nodes, long seed) {
        // Half as much again as the threshold at which such a network becomes connected.
        double density = Math.log(nodes + 1.0) / nodes;
        Supplier<String> advice = () -> switch (kind) {
            case "erdos-renyi" -> String.format(Locale.ROOT, "try erdos-renyi:%.2g", 1.5 * density);
            case "geometric" -> String.format(Locale.ROOT, "try geometric:%.2g", 1.5 * Math.sqrt(density / Math.PI));
            default -> "try a larger K";
        };
        return drawConnected("--network " + text, nodes, seed, advice, random -> draw(nodes, random));
    }

    /** Draws until the network is connected. */
    static Topology drawConnected(
            String source, int nodes, long seed, Supplier<String> advice, Function<Random, Topology> draw) {
        // Random starts alike from seeds that are close, and users count seeds 1, 2, 3.
        long mixed = seed * 0x9E3779B97F4A7C15L;
        var random = new Random(mixed ^ (mixed >>> 29));
        int draws = 0;
        for (long drawn = 0; draws < MOST_DRAWS && drawn < MOST_DRAWN; draws++) {
            Topology topology = draw.apply(random);
            if (topology.isConnected()) {
                return topology;
            }
            drawn += Arrays.stream(topology.heard)
                    .mapToLong(ends -> 4 + ends.length)
                    .sum();
        }
        throw new BadInputException(source + ": the network of " + nodes + " nodes was disconnected in each of " + draws
                + " draws; " + advice.get());
    }

    private Topology draw(int nodes, Random random) {
        if (is("geometric")) {
            double range = parameter(1, "a distance above 0", distance -> distance > 0);
            return Sites.scattered(nodes, 1, random).within(range, 1);
        }
        Links links = switch (kind) {
            case "lattice" -> Topologies.lattice(nodes);
            case "chain" -> Links.toParents(nodes, node -> node - 1);
            case "ring" -> Links.toParents(nodes, node -> node == 0 && nodes > 2 ? nodes - 1 : node - 1);
            case "star" -> Links.toParents(nodes, node -> node == 0 ? -1 : 0);
            case "erdos-renyi" ->
                Topologies.erdosRenyi(nodes, parameter(1, "above 0 and at most 1", p -> p > 0 && p <= 1), random);
            case "barabasi" -> Topologies.barabasi(nodes, degree(1, nodes), random);
            default ->
                Topologies.wattsStrogatz(
                        nodes, degree(2, nodes), parameter(2, "from 0 to 1", p -> p >= 0 && p <= 1), random);
        };
        return new Topology(Topology.numbered(nodes), links.neighbours(), Topology.LOSSLESS);
    }

    private int degree(int least, int nodes) {
        double given = parameter(1, "a whole number from " + least, k -> k >= least && k == Math.rint(k));
        int degree = (int) Math.min(given, nodes);
        Links.requireRoomFor((long) nodes * degree / 2);
        return degree;
    }

    private double parameter(int place, String rule, DoublePredicate allowed) {
        double value = Numerals.parse(parts[place].strip());
        if (!Double.isFinite(value) || !allowed.test(value)) {
            throw new BadInputException(
                    "--network " + text + ": in " + form + ", " + form.split(":", -1)[place] + " must be " + rule);
        }
        return value;
    }
}
