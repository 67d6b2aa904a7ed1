package sparrow.gateway;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sparrow.gateway.Agenda.Span;

/** For each node, the periods that went by without it, and whose readings may still be on its card. */
final class Arrears {
    private final List<String> ids;
    private final SortedMap<Integer, Agenda> owed = new TreeMap<>();

    /** Reads the lines that {@link #bookmark} wrote, and passes over others and those of retired stations. */
    Arrears(List<String> ids, String bookmark) {
        this.ids = ids;
        bookmark.lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> {
                    int node = ids.indexOf(URLDecoder.decode(parts[0], StandardCharsets.UTF_8));
                    Agenda.parseSpans(parts[1]).filter(any -> node >= 0).ifPresent(spans -> owed.put(node, spans));
                });
    }

    /** A line for each node that owes any, to follow an agenda's. Ids outlast a change of stations. */
    String bookmark() {
        return owed.entrySet().stream()
                .map(entry -> "\n" + URLEncoder.encode(ids.get(entry.getKey()), StandardCharsets.UTF_8) + "="
                        + entry.getValue().bookmark())
                .collect(Collectors.joining());
    }

    /** In order of time. */
    List<Span> of(int node) {
        Agenda spans = owed.get(node);
        return spans == null ? List.of() : spans.spans();
    }

    /** When the first reading that any of those nodes owes was due. */
    long oldestMillis(BitSet nodes) {
        return owed.entrySet().stream()
                .filter(entry -> nodes.get(entry.getKey()))
                .mapToLong(entry -> entry.getValue().oldest().millis())
                .min()
                .orElse(Long.MAX_VALUE);
    }

    boolean owes(int node, long millis) {
        return of(node).stream()
                .anyMatch(span -> millis < span.endMillis() && span.from(millis).millis() == millis);
    }

    /** Spans that follow on each other are joined, so a board that stays dead costs one. */
    void add(int node, List<Span> more) {
        List<Span> all = new ArrayList<>(of(node));
        all.addAll(more);
        all.sort(Comparator.comparingLong(span -> span.first().millis()));
        for (int k = all.size() - 1; k > 0; k--) {
            Span before = all.get(k - 1);
            Span span = all.get(k);
            if (before.periodMillis() == span.periodMillis()
                    && before.from(before.endMillis()).equals(span.first())) {
                all.set(k - 1, new Span(before.first(), span.periodMillis(), span.endMillis()));
                all.remove(k);
            }
        }
        set(node, all);
    }

    /** The node has handed in all that it holds from that time until just before the other. */
    void settle(int node, long fromMillis, long untilMillis) {
        set(node, new Agenda(of(node)).without(fromMillis, untilMillis).spans());
    }

    private void set(int node, List<Span> spans) {
        owed.compute(node, (any, earlier) -> spans.isEmpty() ? null : new Agenda(spans));
    }
}
