package sparrow.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;
import sparrow.input.table.Attribute;
import sparrow.input.table.Grid;
import sparrow.input.table.RecordFile;
import sparrow.network.LinkHeadings.Meaning;

/**
 * A file of links: two ids and, optionally, how good the link from the first to the second is. That may be delivery or
 * loss, as a fraction, a percentage or a count of the frames sent.
 */
final class LinkFile {
    private static final int SENDER = 0;
    private static final int RECEIVER = 1;
    private static final int QUALITY = 2;
    private static final int SENT = 3;
    private static final List<Attribute> ENDS = List.of(
            Attribute.id("sender", "from", "source", "src", "tx"),
            Attribute.id("receiver", "to", "target", "dst", "rx"));

    private final MeasuredLinks links = new MeasuredLinks();
    private final List<RecordFile.Row> rows;
    private final String quotedHeading;
    private final Meaning meaning;
    private final boolean isCount;
    private final boolean isPercent;

    private LinkFile(RecordFile table, Consumer<String> notes) {
        rows = table.rows();
        String heading = table.heading(QUALITY);
        quotedHeading = ErrorMessages.quote(heading);
        meaning = LinkHeadings.meaning(heading);
        isCount = LinkHeadings.isCount(heading) && !table.heading(SENT).isEmpty();
        double[] bare = rows.stream()
                .filter(row -> !row.isGap(QUALITY) && !row.isPercentage(QUALITY))
                .mapToDouble(row -> row.number(QUALITY))
                .filter(value -> value > 0)
                .toArray();
        long aboveOne = Arrays.stream(bare).filter(value -> value > 1).count();
        if (LinkHeadings.isPercent(heading)) {
            isPercent = meaning == Meaning.LOSS || aboveOne > 0 || bare.length == 0;
            if (!isPercent) {
                notes.accept("took " + quotedHeading + " as fractions, since none is above 1");
            }
        } else {
            // One value above 1 is more likely a slip than the rest are to be under one per cent.
            isPercent = meaning.isQuality() && 2 * aboveOne > bare.length;
            if (isPercent && !isCount && LinkHeadings.isCount(heading)) {
                notes.accept("took " + quotedHeading + " as a percentage; if it counts frames, add a column 'sent'");
            }
        }
    }

    static Topology read(String name, Grid grid, double minDelivery, Consumer<String> warnings) {
        Consumer<String> notes = clause -> warnings.accept(name + ": " + clause);
        var file = new LinkFile(new RecordFile(grid, ENDS, LinkHeadings::qualityAndSent), notes);
        boolean measured = file.rows.stream().anyMatch(row -> !row.isGap(QUALITY));
        if (measured) {
            file.checkUnmeasured(notes);
        } else if (file.meaning.isQuality()) {
            notes.accept("the column " + file.quotedHeading
                    + " is empty, so every line was taken as a perfect link both ways");
        }
        file.rows.forEach(file::add);
        Topology topology = file.links.atLeast(minDelivery, name, warnings);
        topology.physical = measured;
        return topology;
    }

    /** Among measured links, an empty cell is more likely a link that was never heard than a perfect one. */
    private void checkUnmeasured(Consumer<String> notes) {
        List<String> lines = new ArrayList<>();
        for (RecordFile.Row row : rows) {
            if (row.isGap(QUALITY) && !row.text(SENDER).equals(row.text(RECEIVER))) {
                if (row.isBlank(QUALITY) || row.has(QUALITY)) {
                    throw row.error(
                            QUALITY, "the delivery is empty, but other lines give one; write it, or 0 for no link");
                }
                lines.add(String.valueOf(row.line()));
            }
        }
        if (!lines.isEmpty()) {
            notes.accept("took two ids alone as a perfect link both ways, on "
                    + (lines.size() == 1 ? "line " : "lines ") + ErrorMessages.some(lines));
        }
    }

    private void add(RecordFile.Row row) {
        String sender = row.text(SENDER);
        String receiver = row.text(RECEIVER);
        links.name(receiver);
        if (!sender.equals(receiver)) {
            put(sender, receiver, row.isGap(QUALITY) ? 1 : delivery(row), row);
            if (row.isGap(QUALITY)) {
                put(receiver, sender, 1, row);
            }
        }
    }

    private void put(String from, String to, double delivery, RecordFile.Row row) {
        Double earlier = links.from(from).put(to, delivery);
        if (earlier != null && earlier != delivery) {
            throw row.error(QUALITY, "the link from " + from + " to " + to + " already has the delivery " + earlier);
        }
    }

    /** The chance that a frame arrives. The sums are decimal, so that 95% and a loss of 0.05 are exactly 0.95. */
    private double delivery(RecordFile.Row row) {
        if (meaning == Meaning.OTHER) {
            throw row.error(
                    QUALITY,
                    quotedHeading + " is not a share of frames; give a column"
                            + " 'delivery' or 'loss', or two ids alone for perfect links");
        }
        boolean signed = row.isPercentage(QUALITY);
        if (isCount && !signed) {
            return ofSent(row);
        }
        double written = signed ? row.percentage(QUALITY) : row.number(QUALITY);
        boolean percent = signed || isPercent;
        if (percent && (written < 0 || written > 100)) {
            throw row.error(QUALITY, ErrorMessages.quote(row.cell(QUALITY)) + " is not a percentage from 0 to 100");
        }
        if (!percent && (written < 0 || written > 1)) {
            String advice = written > 0 && written <= 100 ? "; head percentages 'delivery %' or 'loss %'" : "";
            throw row.error(QUALITY, written + " is not a probability from 0 to 1" + advice);
        }
        if (!percent && meaning != Meaning.LOSS) {
            return written;
        }
        BigDecimal share = BigDecimal.valueOf(written).movePointLeft(percent ? 2 : 0);
        return (meaning == Meaning.LOSS ? BigDecimal.ONE.subtract(share) : share).doubleValue();
    }

    private double ofSent(RecordFile.Row row) {
        int count = row.integer(QUALITY);
        int sent = row.integer(SENT);
        if (count < 0 || count > sent) {
            throw row.error(QUALITY, count + " is not a count from 0 to the " + sent + " that were sent");
        }
        return sent == 0 ? 0 : (double) (meaning == Meaning.LOSS ? sent - count : count) / sent;
    }
}
