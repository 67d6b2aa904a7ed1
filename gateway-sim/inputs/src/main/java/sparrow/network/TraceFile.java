package sparrow.network;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
import sparrow.input.table.Grid;
import sparrow.input.table.RecordFile;
import sparrow.input.time.Timestamp;
import sparrow.network.LinkHistory.Change;

/** A connectivity trace in the k7 format. Each row sets one direction of a link, on one channel, from its time on. */
final class TraceFile {
    private static final int TIME = 0;
    private static final int SENDER = 1;
    private static final int RECEIVER = 2;
    private static final int CHANNEL = 3;
    private static final int RSSI = 4;
    private static final int DELIVERY = 5;
    private static final int SENT = 6;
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
    private final Timestamp start;
    private final Map<String, Timestamp> times = new HashMap<>();
    private final Map<String, RecordFile.Row> firstRowOfId = new LinkedHashMap<>();
    private final SortedSet<Integer> channels = new TreeSet<>();
    private final Map<String, Map<String, List<Change>>> changes = new HashMap<>();
    private final long endNanos;

    TraceFile(String name, String text, TableHints hints, Consumer<String> warnings) {
        this.name = name;
        int headerLine = 1 + (int) text.lines().takeWhile(String::isBlank).count();
        String[] parts = (text.stripLeading() + "\n").split("\n", 2);
        header = new TraceHeader(name + ", line " + headerLine, parts[0]);
        var table = new RecordFile(
                Grid.of(name, "\n".repeat(headerLine) + parts[1].stripTrailing(), hints, warnings),
                COLUMNS,
                headings -> List.of());
        if (table.heading(DELIVERY).isEmpty()) {
            throw new BadInputException(name + ", line " + (headerLine + 1) + ": has no column 'pdr'; a k7"
                    + " trace's second line is datetime,src,dst,channel,mean_rssi,pdr,tx_count");
        }
        List<RecordFile.Row> rows = table.rows();
        start = Objects.requireNonNullElseGet(
                header.start,
                () -> rows.stream()
                        .map(this::time)
                        .min((one, other) -> one.since(other).compareTo(Duration.ZERO))
                        .orElseThrow());
        rows.forEach(this::add);
        // Unless stop_date says how long the last rows hold, they count in the means for one mean step.
        long lastNanos =
                Math.max(0, times.values().stream().mapToLong(this::nanos).max().orElseThrow());
        long stopNanos = header.stop == null ? 0 : nanos(header.stop);
        endNanos = stopNanos > lastNanos ? stopNanos : lastNanos + lastNanos / Math.max(1, times.size() - 1);
        RecordFile.Row last = rows.get(rows.size() - 1);
        if (rows.get(0).has(SENT) && !last.has(SENT) && !last.isBlank(SENT)) {
            throw last.error(SENT, "the last line ends early, so the file may be cut short");
        }
        checkNodeCount(warnings);
    }

    static boolean recognises(String name, String text) {
        return TraceHeader.isOne(text) || name.toLowerCase(Locale.ROOT).matches("(?s).*\\.k7(\\.gz)?");
    }

    static String notATime(String text) {
        return ErrorMessages.quote(text) + " is not a time such as 2018-01-11T16:32:22.0";
    }

    /** The network of the links whose means are that good in both directions. */
    Topology atLeast(double minDelivery, Consumer<String> warnings) {
        int[] measured = channels.stream().mapToInt(Integer::intValue).toArray();
        var links = changes.values().stream()
                .flatMap(byReceiver -> byReceiver.values().stream())
                .toList();
        links.forEach(link -> link.sort(Comparator.comparingLong(Change::atNanos)));
        long openingEndNanos =
                links.stream().mapToLong(TraceFile::firstRepeatNanos).min().orElse(0);
        Map<String, Map<String, LinkHistory>> histories = new HashMap<>();
        var means = new MeasuredLinks();
        firstRowOfId.keySet().forEach(means::name);
        changes.forEach((from, byReceiver) -> byReceiver.forEach((to, ofLink) -> {
            var history = LinkHistory.of(ofLink, measured, openingEndNanos);
            histories.computeIfAbsent(from, id -> new HashMap<>()).put(to, history);
            means.from(from).put(to, history.meanUntil(endNanos));
        }));
        Topology topology = means.atLeast(minDelivery, name, warnings);
        var trace = new Trace(topology.ids, histories, measured);
        topology.setAir(trace.heard, trace);
        return topology;
    }

    /** A testbed measures its links in turn, so a trace's opening round lasts until one is measured again. */
    private static long firstRepeatNanos(List<Change> link) {
        Set<Integer> measured = new HashSet<>();
        return link.stream()
                .filter(change -> !measured.add(change.channel()))
                .mapToLong(Change::atNanos)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    private void add(RecordFile.Row row) {
        long atNanos = nanos(time(row));
        String sender = row.text(SENDER);
        String receiver = row.text(RECEIVER);
        int channel = channel(row);
        double rssiDbm = row.isGap(RSSI) || row.cell(RSSI).equals("None") ? Double.NaN : row.number(RSSI);
        double delivery = row.number(DELIVERY);
        if (delivery < 0 || delivery > 1) {
            throw row.error(DELIVERY, "the pdr " + row.cell(DELIVERY) + " is not a probability from 0 to 1");
        }
        firstRowOfId.putIfAbsent(sender, row);
        firstRowOfId.putIfAbsent(receiver, row);

        if (!sender.equals(receiver)) {
            changes.computeIfAbsent(sender, id -> new HashMap<>())
                    .computeIfAbsent(receiver, id -> new ArrayList<>())
                    .add(new Change(atNanos, channel, delivery, rssiDbm));
        }
    }

    private int channel(RecordFile.Row row) {
        boolean all = row.isGap(CHANNEL) || row.cell(CHANNEL).equals("None");
        int channel = all ? Propagation.ANY_CHANNEL : row.integer(CHANNEL);
        if (channel == Propagation.ANY_CHANNEL) {
            return channel;
        }
        if ((channel < FIRST_CHANNEL || channel > LAST_CHANNEL) && !header.channels.contains(channel)) {
            throw row.error(CHANNEL, "channel " + channel + " is neither from 11 to 26 nor among the header's");
        }
        if (channels.add(channel) && channels.size() > MOST_CHANNELS) {
            throw row.error(CHANNEL, "a trace may have " + MOST_CHANNELS + " channels at most");
        }
        return channel;
    }

    private Timestamp time(RecordFile.Row row) {
        return times.computeIfAbsent(
                row.cell(TIME),
                text -> Timestamp.parse(text)
                        .filter(Timestamp::hasDate)
                        .orElseThrow(() -> row.error(TIME, notATime(text))));
    }

    /** Since the start. What was set before it holds at it, and no run reaches the far end. */
    private long nanos(Timestamp time) {
        Duration since = time.since(start);
        return since.abs().compareTo(LONGEST) < 0 ? since.toNanos() : (since.isNegative() ? -1 : 1) * LONGEST.toNanos();
    }

    private void checkNodeCount(Consumer<String> warnings) {
        int stated = header.nodeCount;
        List<String> ids = List.copyOf(firstRowOfId.keySet());
        if (stated > 0 && ids.size() > stated) {
            String stranger = ids.stream()
                    .filter(id -> !id.matches("\\d{1,9}") || Integer.parseInt(id) >= stated)
                    .findFirst()
                    .orElse(ids.get(stated));
            RecordFile.Row row = Objects.requireNonNull(firstRowOfId.get(stranger));
            throw row.error(
                    row.text(SENDER).equals(stranger) ? SENDER : RECEIVER,
                    "node " + ErrorMessages.quote(stranger) + " is more than the header's node_count of " + stated);
        }
        if (ids.size() < stated) {
            warnings.accept(name + ": the header counts " + stated + " nodes, but the rows name " + ids.size());
        }
    }
}
