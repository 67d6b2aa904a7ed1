package sparrow.history;

import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import sparrow.control.Sha256;
import sparrow.deploy.Deployment;
import sparrow.problem.Box;
import sparrow.problem.Field;
import sparrow.result.Csv;
import sparrow.result.Fields;

/**
 * What the solves of one history share, so that an unknown's index means the same in all of them. The links and the
 * method may change, and a field's stations may come and go.
 *
 * @param name the network's name on the broker
 * @param ids as tables hold them
 * @param basis a field's box, or a digest of any other problem's matrix
 */
record NetworkId(String name, List<String> ids, int unknowns, String basis) {
    private static final String BOX = "box ";

    static NetworkId of(String name, Deployment deployment) {
        Field field = deployment.problem().field();
        return new NetworkId(
                name,
                deployment.network().ids().stream().map(Csv::cell).toList(),
                deployment.problem().unknowns(),
                field == null ? digest(deployment.problem().rows()) : BOX + field.box());
    }

    static NetworkId stored(Fields json) {
        return new NetworkId(json.text("name"), json.texts("ids"), (int) json.count("unknowns"), json.text("basis"));
    }

    Fields fields() {
        return new Fields()
                .and("name", name)
                .and("ids", ids)
                .and("unknowns", unknowns)
                .and("basis", basis);
    }

    private static String digest(double[][] rows) {
        MessageDigest sha = Sha256.create();
        for (double[] row : rows) {
            Sha256.update(sha, row);
        }
        return "sha-256 " + HexFormat.of().formatHex(sha.digest());
    }

    /** The basis of the stations in {@code nodes.csv}, or nothing if this is no field or they have no positions. */
    static String boxOf(List<Fields> nodes, Deployment now) {
        Field field = now.problem().field();
        if (field == null) {
            return "";
        }
        var xs = nodes.stream()
                .mapToDouble(node -> field.unwrapped(node.number("x")))
                .summaryStatistics();
        var ys = nodes.stream().mapToDouble(node -> node.number("y")).summaryStatistics();
        return Double.isFinite(xs.getMin()) ? BOX + new Box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax()) : "";
    }

    /** How this network, a stored one, differs from that. */
    Optional<String> differenceFrom(NetworkId now) {
        boolean fields = basis.startsWith(BOX) && now.basis.startsWith(BOX);
        if (!name.equals(now.name)) {
            return Optional.of("its name is '" + name + "', not '" + now.name + "'");
        } else if (fields ? Collections.disjoint(ids, now.ids) : !ids.equals(now.ids)) {
            return Optional.of("its " + ids.size() + " nodes have other ids than these " + now.ids.size());
        } else if (unknowns != now.unknowns) {
            return Optional.of("it has " + unknowns + " unknowns, not " + now.unknowns);
        } else if (!basis.equals(now.basis)) {
            String otherBox = "its field needs --" + basis + ", and this one has the " + now.basis;
            return Optional.of(fields ? otherBox : "its matrix differs");
        }
        return Optional.empty();
    }
}
