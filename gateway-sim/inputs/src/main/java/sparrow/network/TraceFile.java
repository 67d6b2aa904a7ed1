package sparrow.network;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;
import sparrow.input.time.Timestamp;
import sparrow.network.LinkHistory.Change;

/** A connectivity trace in the k7 format. Each row sets one direction of a link, on one channel, from its time on. */
final class TraceFile {
    private static final List<Attribute> COLUMNS = List.of(
            Attribute.id("datetime", "time", "date", "timestamp"),
            Attribute.id("src", "sender", "from", "source"),
            Attribute.id("dst", "receiver", "to", "target"),
            Attribute.number("channel").byHeadingOnly(),
            Attribute.number("mean_rssi", "rssi").byHeadingOnly(),
            Attribute.number("pdr", "delivery").byHeadingOnly(),
            Attribute.number("tx_count").byHeadingOnly());
    private static final int FIRST_CHANNEL = 11;
    private static final int LAST_CHANNEL = 26;
    private static final int MOST_CHANNELS = 256;
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final String name;
    private final TraceHeader header;
    private final List<Line> lines;
    private final Column sender;
    private final Column receiver;
    private final SortedSet<Integer> channels = new TreeSet<>();
    private final MeasuredLinks<List<Change>> changes = new MeasuredLinks<>(List.of());
    private final long endNanos;

    TraceFile(String name, String text, TableHints hints, Consumer<String> warnings) {
        this.name = name;
        int headerLine = 1 + (int) text.lines().takeWhile(String::isBlank).count();
        String[] parts = (text.stripLeading() + "\n").split("\n", 2);
        header = new TraceHeader(name + ", line " + headerLine, parts[0]);
        Grid grid = Grid.of(name, "\n".repeat(headerLine) + parts[1].stripTrailing(), hints, warnings);
        var table = new RecordFile(grid, COLUMNS, headings -> List.of());
        lines = table.lines();
        Column time = table.column(0);
        sender = table.column(1);
        receiver = table.column(2);
        Column pdr = table.column(5);
        Column sent = table.column(6);
        if (pdr.heading().isEmpty()) {
            throw new BadInputException(name + ", line " + (headerLine + 1) + ": has no column 'pdr'; a k7"
                    + " trace's second line is datetime,src,dst,channel,mean_rssi,pdr,tx_count");
        }
        Map<String, Timestamp> times = new HashMap<>();
        for (Line line : lines) {
            times.computeIfAbsent(
                    time.in(line),
                    cell -> Timestamp.parse(cell)
                            .filter(Timestamp::hasDate)
                            .orElseThrow(() -> time.badCell(line, TraceHeader.NOT_A_TIME)));
        }
        Timestamp start = header.start != null
                ? header.start
                : Collections.min(
                        times.values(), (one, other) -> one.since(other).compareTo(Duration.ZERO));
        for (Line line : lines) {
            long atNanos =
                    nanos(Objects.requireNonNull(times.get(time.in(line))).since(start));
            add(line, atNanos, table.column(3), table.column(4), pdr);
        }
        // Unless stop_date says how long the last rows hold, they count in the means for one mean step.
        long lastNanos = times.values().stream()
                .mapToLong(each -> nanos(each.since(start)))
                .reduce(0, Math::max);
        long stopNanos = header.stop == null ? 0 : nanos(header.stop.since(start));
        endNanos = stopNanos > lastNanos ? stopNanos : lastNanos + lastNanos / Math.max(1, times.size() - 1);
        Line last = lines.get(lines.size() - 1);
        if (!sent.top().isEmpty() && last.size() <= sent.position()) {
            throw sent.error(last, "the last line ends early, so the file may be cut short");
        }
        checkNodeCount(warnings);
    }

    static boolean recognises(String name, String text) {
        return text.stripLeading().startsWith("{")
                || name.toLowerCase(Locale.ROOT).matches("(?s).*\\.k7(\\.gz)?");
    }

    /** The network of the links whose means are that good in both directions. */
    Topology atLeast(double minDelivery, Consumer<String> warnings) {
        long opening = changes.bySender().values().stream()
                .flatMap(links -> links.values().stream())
                .mapToLong(TraceFile::firstRepeatNanos)
                .min()
                .orElse(0);
        int[] measured = channels.stream().mapToInt(Integer::intValue).toArray();
        var histories = changes.map(link -> LinkHistory.of(link, measured, opening, endNanos));
        Topology topology = histories.atLeast(minDelivery, LinkHistory::mean, name, warnings);
        var trace = new Trace(topology.ids, histories, measured);
        topology.setAir(trace.heard, trace);
        return topology;
    }

    /** A testbed measures its links in turn, so a trace's opening round lasts until one is measured again. */
    private static long firstRepeatNanos(List<Change> link) {
        Set<Integer> measured = new HashSet<>();
        return link.stream()
                .sorted(Change.BY_TIME)
                .filter(change -> !measured.add(change.channel()))
                .mapToLong(Change::atNanos)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    private void add(Line line, long atNanos, Column channel, Column rssi, Column pdr) {
        String from = sender.id(line);
        String to = receiver.id(line);
        int number = isNone(channel, line) ? Propagation.ANY_CHANNEL : channel.integer(line);
        if (number != Propagation.ANY_CHANNEL) {
            if ((number < FIRST_CHANNEL || number > LAST_CHANNEL) && !header.channels.contains(number)) {
                throw channel.error(line, "channel " + number + " is neither from 11 to 26 nor among the header's");
            }
            if (channels.add(number) && channels.size() > MOST_CHANNELS) {
                throw channel.error(line, "a trace may have " + MOST_CHANNELS + " channels at most");
            }
        }
        double rssiDbm = isNone(rssi, line) ? Double.NaN : rssi.number(line);
        double delivery = pdr.number(line);
        if (delivery < 0 || delivery > 1) {
            throw pdr.error(line, "the pdr " + pdr.in(line) + " is not a probability from 0 to 1");
        }
        Map<String, List<Change>> links = changes.from(from);
        changes.from(to);
        if (!from.equals(to)) {
            links.computeIfAbsent(to, id -> new ArrayList<>()).add(new Change(atNanos, number, delivery, rssiDbm));
        }
    }

    private static boolean isNone(Column column, Line line) {
        return column.isGap(line) || column.in(line).equals("None");
    }

    /** What was set before the start holds at it, and no run reaches the far end. */
    private static long nanos(Duration since) {
        return since.abs().compareTo(LONGEST) < 0 ? since.toNanos() : (since.isNegative() ? -1 : 1) * LONGEST.toNanos();
    }

    private void checkNodeCount(Consumer<String> warnings) {
        int stated = header.nodeCount;
        List<String> ids = List.copyOf(changes.bySender().keySet());
        if (ids.size() < stated) {
            warnings.accept(name + ": the header counts " + stated + " nodes, but the rows name " + ids.size());
        } else if (stated > 0 && ids.size() > stated) {
            String stranger = ids.stream()
                    .filter(id -> !id.matches("\\d{1,9}") || Integer.parseInt(id) >= stated)
                    .findFirst()
                    .orElse(ids.get(stated));
            for (Line line : lines) {
                Column end = sender.id(line).equals(stranger) ? sender : receiver;
                if (end.id(line).equals(stranger)) {
                    throw end.error(
                            line,
                            "node " + ErrorMessages.quote(stranger) + " is more than the header's node_count of "
                                    + stated);
                }
            }
        }
    }
}
