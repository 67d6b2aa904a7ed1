package sparrow.gateway;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every node's {@link Contact}, and the words for groups of nodes. */
final class Contacts {
    private final List<String> ids;
    private final List<Contact> contacts;

    Contacts(List<String> ids) {
        this.ids = ids;
        contacts = Stream.generate(Contact::new).limit(ids.size()).toList();
    }

    Contact of(int node) {
        return contacts.get(node);
    }

    List<Contact> all() {
        return contacts;
    }

    BitSet those(Predicate<Contact> test) {
        BitSet nodes = new BitSet();
        IntStream.range(0, ids.size()).filter(node -> test.test(of(node))).forEach(nodes::set);
        return nodes;
    }

    BitSet present() {
        return those(Contact::isPresent);
    }

    BitSet absent() {
        return those(contact -> !contact.isPresent());
    }

    /** For each reason that keeps some out, a sentence that names those. */
    List<String> obstacles() {
        Map<String, BitSet> byReason = new LinkedHashMap<>();
        those(contact -> !contact.obstacle().isEmpty()).stream()
                .forEach(node -> byReason.computeIfAbsent(of(node).obstacle(), reason -> new BitSet())
                        .set(node));
        return byReason.entrySet().stream()
                .map(group -> name(group.getValue()) + " cannot take part: " + group.getKey())
                .toList();
    }

    /** As in "node 4" or "nodes 0-3". */
    String name(BitSet nodes) {
        return (nodes.cardinality() == 1 ? "node " : "nodes ") + IdRanges.format(ids, nodes);
    }

    /** As in "4 of 9 nodes: 0-3". */
    String count(BitSet nodes) {
        return nodes.cardinality() + " of " + ids.size() + " nodes: " + IdRanges.format(ids, nodes);
    }
}
