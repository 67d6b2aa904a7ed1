package sparrow.testbed;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;

/** Who may log in to a testbed's broker, and on which topics. */
final class Roster {
    private static final String NODE = "node-";

    /** Each node's login, by its number. */
    final List<Login> nodes = new ArrayList<>();

    /** Each host's login, and its {@code --ids}. */
    final Map<Login, String> hosts = new LinkedHashMap<>();

    final Login gateway;

    /** For dashboards and {@code status}. It writes nothing. */
    final Login viewer;

    private final Path out;
    private final NodeBundles bundles;
    private final Topics topics;

    /** Without {@code hostIds}, there is one host, for the nodes that have no table. */
    Roster(Path out, NodeBundles bundles, Topics topics, List<String> hostIds) {
        this.out = out;
        this.bundles = bundles;
        this.topics = topics;
        List<String> ids = bundles.ids();
        // A laptop's file system may take node-a and node-A for one folder.
        boolean keepCapitals =
                ids.stream().map(id -> id.toLowerCase(Locale.ROOT)).distinct().count() == ids.size();
        for (int node = 0; node < ids.size(); node++) {
            nodes.add(login(NODE + Login.escape(ids.get(node), keepCapitals), IntStream.of(node)));
        }
        for (BitSet hosted : hostIds.isEmpty() ? nodesWithoutBoards() : parse(hostIds)) {
            // Named by its first node, so that its password does not depend on the order of the options.
            String folder = "host-" + Login.escape(ids.get(hosted.nextSetBit(0)), keepCapitals);
            hosts.put(login(folder, hosted.stream()), ranges(hosted));
        }
        gateway = Login.in(
                out,
                "gateway",
                topics,
                List.of(topics.gateway(), topics.everyLive()),
                List.of(topics.gateway(), topics.everyLive(), topics.everyReport()));
        viewer = Login.in(out, "viewer", topics, List.of(), List.of(topics.everyLive()));
    }

    /** The node whose folder has that name, if it is such a name. */
    static Optional<String> idOf(String folder) {
        return folder.matches(NODE + "([\\w.-]|%\\p{XDigit}{2})+")
                ? Optional.of(URLDecoder.decode(folder.substring(NODE.length()), StandardCharsets.UTF_8))
                : Optional.empty();
    }

    /** Gives the nodes with those ids new passwords, and returns their folders. */
    List<String> renew(String ids) {
        return IdRanges.parse("--renew", bundles.ids(), ids).stream()
                .mapToObj(node -> nodes.set(node, nodes.get(node).renewed()).folder())
                .toList();
    }

    List<Login> all() {
        return Stream.of(List.of(gateway, viewer), hosts.keySet(), nodes)
                .flatMap(logins -> logins.stream())
                .toList();
    }

    private Login login(String folder, IntStream members) {
        List<String> writes = new ArrayList<>();
        Set<String> reads = new LinkedHashSet<>(List.of(topics.gateway()));
        members.forEach(node -> {
            writes.add(topics.node(bundles.ids().get(node)));
            writes.add(topics.report(bundles.ids().get(node)));
            bundles.possibleNeighbourIds(node).forEach(id -> reads.add(topics.node(id)));
        });
        return Login.in(out, folder, topics, writes, List.copyOf(reads));
    }

    private List<BitSet> nodesWithoutBoards() {
        BitSet bare = new BitSet();
        IntStream.range(0, nodes.size()).forEach(node -> bare.set(node, !bundles.isBoard(node)));
        return bare.isEmpty() ? List.of() : List.of(bare);
    }

    private List<BitSet> parse(List<String> hostIds) {
        List<BitSet> sets = new ArrayList<>();
        BitSet taken = new BitSet();
        for (String text : hostIds) {
            BitSet hosted = IdRanges.parse("--host", bundles.ids(), text);
            if (hosted.intersects(taken)) {
                hosted.and(taken);
                throw new BadInputException(
                        "--host " + text + ": another host already has " + IdRanges.format(bundles.ids(), hosted));
            }
            taken.or(hosted);
            sets.add(hosted);
        }
        return sets;
    }

    /** In full, where a message would cut the list short. */
    private String ranges(BitSet hosted) {
        List<String> ids = bundles.ids();
        List<String> parts = new ArrayList<>();
        for (int first = hosted.nextSetBit(0); first >= 0; first = hosted.nextSetBit(hosted.nextClearBit(first))) {
            int last = hosted.nextClearBit(first) - 1;
            parts.add(first == last ? ids.get(first) : ids.get(first) + "-" + ids.get(last));
        }
        return String.join(",", parts);
    }
}
