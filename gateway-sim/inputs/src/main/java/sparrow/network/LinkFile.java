package sparrow.network;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Attribute;
import sparrow.input.table.Grid;
import sparrow.input.table.RecordFile;

/** A file of links: two ids and, optionally, the chance that a frame from the first reaches the second. */
final class LinkFile {
    private static final int SENDER = 0;
    private static final int RECEIVER = 1;
    private static final int DELIVERY = 2;
    private static final int SENT = 3;
    private static final List<Attribute> ENDS = List.of(
            Attribute.id("sender", "from", "source", "src", "tx"),
            Attribute.id("receiver", "to", "target", "dst", "rx"));

    private final String file;
    private final Set<String> ids = new HashSet<>();
    private final MeasuredLinks links;
    private final DeliveryColumn quality;
    private final boolean measured;

    LinkFile(Grid source, Consumer<String> warnings) {
        file = source.source;
        links = new MeasuredLinks(file);
        RecordFile table = new RecordFile(
                source, ENDS, headings -> List.of(LinkHeadings.quality(headings), LinkHeadings.sent(headings)));
        List<RecordFile.Row> rows = table.rows();
        quality = new DeliveryColumn(table, DELIVERY, SENT, clause -> warnings.accept(file + ": " + clause));
        measured = rows.stream().anyMatch(row -> !row.isGap(DELIVERY));
        if (measured) {
            checkUnmeasured(rows, warnings);
        } else if (quality.isNamed()) {
            warnings.accept(file + ": the column " + ErrorMessages.quote(table.heading(DELIVERY))
                    + " is empty, so every line was taken as a perfect link both ways");
        }
        rows.forEach(this::add);
    }

    /** Among measured links, an empty cell is more likely a link that was never heard than a perfect one. */
    private void checkUnmeasured(List<RecordFile.Row> rows, Consumer<String> warnings) {
        List<RecordFile.Row> unmeasured = rows.stream()
                .filter(row -> row.isGap(DELIVERY) && !row.text(SENDER).equals(row.text(RECEIVER)))
                .toList();
        if (unmeasured.isEmpty()) {
            return;
        }
        for (RecordFile.Row row : unmeasured) {
            if (row.isBlank(DELIVERY) || row.has(DELIVERY)) {
                throw row.error(
                        DELIVERY, "the delivery is empty, but other lines give one; write it, or 0 for no link");
            }
        }
        List<String> lines =
                unmeasured.stream().map(row -> String.valueOf(row.line())).toList();
        warnings.accept(file + ": took two ids alone as a perfect link both ways, on "
                + (lines.size() == 1 ? "line " : "lines ") + ErrorMessages.some(lines));
    }

    private void add(RecordFile.Row row) {
        String sender = row.text(SENDER);
        String receiver = row.text(RECEIVER);
        ids.add(sender);
        ids.add(receiver);
        if (sender.equals(receiver)) {
            return;
        }
        if (!row.isGap(DELIVERY)) {
            put(sender, receiver, quality.delivery(row), row);
        } else {
            put(sender, receiver, 1, row);
            put(receiver, sender, 1, row);
        }
    }

    private void put(String from, String to, double delivery, RecordFile.Row row) {
        Double earlier = links.put(from, to, delivery);
        if (earlier != null && earlier != delivery) {
            throw row.error(DELIVERY, "the link from " + from + " to " + to + " already has the delivery " + earlier);
        }
    }

    boolean isMeasured() {
        return measured;
    }

    List<String> ids() {
        return List.copyOf(ids);
    }

    Topology atLeast(double minDelivery) {
        return links.atLeast(minDelivery);
    }
}
