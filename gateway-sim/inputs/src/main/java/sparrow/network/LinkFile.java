package sparrow.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;
import sparrow.network.LinkHeadings.Meaning;

/**
 * A file of links: two ids and, optionally, how good the link from the first to the second is. That may be delivery or
 * loss, as a fraction, a percentage or a count of the frames sent.
 */
final class LinkFile {
    private static final List<Attribute> ENDS = List.of(
            Attribute.id("sender", "from", "source", "src", "tx"),
            Attribute.id("receiver", "to", "target", "dst", "rx"));

    private final MeasuredLinks<Double> links = new MeasuredLinks<>(0.0);
    private final Column sender;
    private final Column receiver;
    private final Column quality;
    private final Column sent;
    private final String quotedHeading;
    private final Meaning meaning;
    private final boolean isCount;
    private final boolean isPercent;

    private LinkFile(RecordFile table, Consumer<String> notes) {
        sender = table.column(0);
        receiver = table.column(1);
        quality = table.column(2);
        sent = table.column(3);
        String heading = quality.heading();
        quotedHeading = ErrorMessages.quote(heading);
        meaning = LinkHeadings.meaning(heading);
        isCount = LinkHeadings.isCount(heading) && !sent.heading().isEmpty();
        double[] bare = table.lines().stream()
                .filter(line -> !quality.isGap(line) && !quality.in(line).endsWith("%"))
                .mapToDouble(quality::number)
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
        var table = new RecordFile(grid, ENDS, LinkHeadings::qualityAndSent);
        var file = new LinkFile(table, notes);
        boolean measured = !table.lines().stream().allMatch(file.quality::isGap);
        if (measured) {
            file.checkUnmeasured(table.lines(), notes);
        } else if (file.meaning.isQuality()) {
            notes.accept("the column " + file.quotedHeading
                    + " is empty, so every line was taken as a perfect link both ways");
        }
        table.lines().forEach(file::add);
        Topology topology = file.links.atLeast(minDelivery, Double::doubleValue, name, warnings);
        topology.physical = measured;
        return topology;
    }

    /** Among measured links, an empty cell is more likely a link that was never heard than a perfect one. */
    private void checkUnmeasured(List<Line> lines, Consumer<String> notes) {
        List<String> bare = new ArrayList<>();
        for (Line line : lines) {
            if (quality.isGap(line) && !sender.id(line).equals(receiver.id(line))) {
                if (quality.position() < line.size()) {
                    throw quality.error(
                            line, "the delivery is empty, but other lines give one; write it, or 0 for no link");
                }
                bare.add(String.valueOf(line.number()));
            }
        }
        if (!bare.isEmpty()) {
            notes.accept("took two ids alone as a perfect link both ways, on " + (bare.size() == 1 ? "line " : "lines ")
                    + ErrorMessages.some(bare));
        }
    }

    private void add(Line line) {
        String from = sender.id(line);
        String to = receiver.id(line);
        links.from(to);
        if (!from.equals(to)) {
            put(from, to, quality.isGap(line) ? 1 : delivery(line), line);
            if (quality.isGap(line)) {
                put(to, from, 1, line);
            }
        }
    }

    private void put(String from, String to, double delivery, Line line) {
        Double earlier = links.from(from).put(to, delivery);
        if (earlier != null && earlier != delivery) {
            throw quality.error(line, "the link from " + from + " to " + to + " already has the delivery " + earlier);
        }
    }

    /** The chance that a frame arrives. The sums are decimal, so that 95% and a loss of 0.05 are exactly 0.95. */
    private double delivery(Line line) {
        if (meaning == Meaning.OTHER) {
            throw quality.error(
                    line,
                    quotedHeading + " is not a share of frames; give a column"
                            + " 'delivery' or 'loss', or two ids alone for perfect links");
        }
        boolean signed = quality.in(line).endsWith("%");
        if (isCount && !signed) {
            return ofSent(line);
        }
        double written = signed ? Numerals.percentage(quality.in(line)) : quality.number(line);
        if (!Double.isFinite(written)) {
            throw quality.badCell(line, "is not a percentage");
        }
        boolean percent = signed || isPercent;
        if (percent && (written < 0 || written > 100)) {
            throw quality.badCell(line, "is not a percentage from 0 to 100");
        }
        if (!percent && (written < 0 || written > 1)) {
            String advice = written > 0 && written <= 100 ? "; head percentages 'delivery %' or 'loss %'" : "";
            throw quality.error(line, written + " is not a probability from 0 to 1" + advice);
        }
        if (!percent && meaning != Meaning.LOSS) {
            return written;
        }
        BigDecimal share = BigDecimal.valueOf(written).movePointLeft(percent ? 2 : 0);
        return (meaning == Meaning.LOSS ? BigDecimal.ONE.subtract(share) : share).doubleValue();
    }

    private double ofSent(Line line) {
        int count = quality.integer(line);
        int total = sent.integer(line);
        if (count < 0 || count > total) {
            throw quality.error(line, count + " is not a count from 0 to the " + total + " that were sent");
        }
        return total == 0 ? 0 : (double) (meaning == Meaning.LOSS ? total - count : count) / total;
    }
}
