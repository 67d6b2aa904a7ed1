package sparrow.testbed;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.bundle.Bundle;
import sparrow.control.Topics;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.mqtt.Broker;

/** Who may log in to a testbed's broker, and on which topics. */
final class Roster {
    private static final String NODE = "node-";

    /** What cannot be in a user's name, or in a folder's on some system. */
    private static final String UNSAFE = "[^\\w.-]|\\.\\z";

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
    private final List<String> ids;

    /** Without {@code hostIds}, there is one host, for the nodes that have no table. */
    Roster(Path out, NodeBundles bundles, Topics topics, List<String> hostIds) {
        this.out = out;
        this.bundles = bundles;
        this.topics = topics;
        ids = bundles.deployment().network().ids();
        // A laptop's file system may take node-a and node-A for one folder.
        long apart =
                ids.stream().map(id -> id.toLowerCase(Locale.ROOT)).distinct().count();
        String unsafe = apart == ids.size() ? UNSAFE : UNSAFE + "|[A-Z]";
        BitSet bare = new BitSet();
        for (int node = 0; node < ids.size(); node++) {
            nodes.add(loginOfNodes(NODE + Topics.escape(ids.get(node), unsafe), IntStream.of(node)));
            bare.set(node, !bundles.tables().containsKey(ids.get(node)));
        }
        for (BitSet hosted : hostIds.isEmpty() && !bare.isEmpty() ? List.of(bare) : parse(hostIds)) {
            // Named by its first node, so that its password does not depend on the order of the options.
            String folder = "host-" + Topics.escape(ids.get(hosted.nextSetBit(0)), unsafe);
            hosts.put(loginOfNodes(folder, hosted.stream()), ranges(hosted));
        }
        String live = topics.everyLive();
        gateway = login(
                "gateway", List.of(topics.gateway(), live), List.of(topics.gateway(), live, topics.everyReport()));
        viewer = login("viewer", List.of(), List.of(live));
    }

    /** The node whose folder has that name, if it is such a name. */
    static Optional<String> idOf(String folder) {
        return folder.matches(NODE + "([\\w.-]|%\\p{XDigit}{2})+")
                ? Optional.of(URLDecoder.decode(folder.substring(NODE.length()), StandardCharsets.UTF_8))
                : Optional.empty();
    }

    /** Gives the nodes with those ids new passwords, and returns their folders. */
    List<String> renew(String given) {
        return IdRanges.parse("--renew", ids, given).stream()
                .mapToObj(node -> nodes.set(node, nodes.get(node).renewed()).folder())
                .toList();
    }

    List<Login> all() {
        return Stream.of(List.of(gateway, viewer), hosts.keySet(), nodes)
                .flatMap(Collection::stream)
                .toList();
    }

    /** With the password that its folder already holds, or else a new one. */
    private Login login(String folder, List<String> writes, List<String> reads) {
        Path file = out.resolve(folder).resolve(Bundle.PASSWORD_FILE);
        String password = Files.isRegularFile(file) ? Broker.readPassword(file) : Login.newPassword();
        // Two networks may share a broker, and so its list of users.
        String prefix = topics.name().equals(Topics.DEFAULT_NAME) ? "" : Topics.escape(topics.name(), UNSAFE) + ".";
        return new Login(folder, prefix + folder, password, writes, reads);
    }

    private Login loginOfNodes(String folder, IntStream members) {
        List<String> writes = new ArrayList<>();
        Set<String> reads = new LinkedHashSet<>(List.of(topics.gateway()));
        members.forEach(node -> {
            writes.addAll(List.of(topics.node(ids.get(node)), topics.report(ids.get(node))));
            bundles.linkedIds(node).forEach(id -> reads.add(topics.node(id)));
        });
        return login(folder, writes, List.copyOf(reads));
    }

    private List<BitSet> parse(List<String> hostIds) {
        List<BitSet> sets = new ArrayList<>();
        BitSet taken = new BitSet();
        for (String text : hostIds) {
            BitSet hosted = IdRanges.parse("--host", ids, text);
            if (hosted.intersects(taken)) {
                hosted.and(taken);
                throw new BadInputException(
                        "--host " + text + ": another host already has " + IdRanges.format(ids, hosted));
            }
            taken.or(hosted);
            sets.add(hosted);
        }
        return sets;
    }

    /** In full, where a message would cut the list short. */
    private String ranges(BitSet hosted) {
        List<String> parts = new ArrayList<>();
        for (int first = hosted.nextSetBit(0); first >= 0; first = hosted.nextSetBit(hosted.nextClearBit(first))) {
            int last = hosted.nextClearBit(first) - 1;
            parts.add(first == last ? ids.get(first) : ids.get(first) + "-" + ids.get(last));
        }
        return String.join(",", parts);
    }
}
