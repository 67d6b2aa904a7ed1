package sparrow.gateway;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.control.Call;
import sparrow.control.Ready;
import sparrow.control.Recall;
import sparrow.control.Recalled;
import sparrow.control.Timetable;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;
import sparrow.gateway.Agenda.Span;

/**
 * Says which period a repeating gateway solves next: the present, and then what it has missed, from the oldest on. A
 * period for which no node holds a reading is passed over. Nodes that were away hand in their readings afterwards.
 *
 * <p>A bookmark is the gateway's agenda, and then a line {@code ID=agenda} for each node that owes readings.
 */
final class Periods implements Schedule {
    /** A gateway that cannot keep up leaves a gap at each leap to the present, so past this many it goes in order. */
    private static final int MOST_GAPS = 32;

    /** After a roll call that took longer than this, what is present is looked at again. */
    private static final long SLOW_ROLL_CALL_MILLIS = 1000;

    /** Missed periods wait so many periods for a node that was there before the outage, but no longer than a boot. */
    private static final int PERIODS_OF_GRACE = 15;

    private static final Duration LONGEST_GRACE = Duration.ofMinutes(15);
    private static final int MOST_SPANS_RECALLED = 64;

    private final Coordinator coordinator;
    private final Session session;
    private final Site site;
    private final long periodMillis;
    private final int storedSolves;
    private final Runnable listen;
    private final long startNanos;
    private final List<Turn.LateReading> late = new ArrayList<>();

    /** For each node, the periods that went by without it, and whose readings may still be on its card. */
    private final Agenda[] owed;

    private Agenda[] storedOwed;
    private Agenda solving = Agenda.NONE;
    private @Nullable Agenda agenda;
    private @Nullable Span due;
    private long chosenMillis;
    private long keepFromMillis;
    private boolean choseAgain;
    private boolean leapt;
    private boolean warnedOfClock;
    private boolean warnedOfPace;

    /**
     * Goes on from a history's bookmark. Without one, the first period begins when the nodes have gathered.
     *
     * @param listen waits a moment for messages, and hands them to the coordinator
     */
    Periods(Coordinator coordinator, Duration period, int storedSolves, String bookmark, Runnable listen) {
        this.coordinator = coordinator;
        this.storedSolves = storedSolves;
        this.listen = listen;
        session = coordinator.session;
        site = session.site;
        periodMillis = Math.max(1, period.toMillis());
        startNanos = session.time.nanos();
        agenda = Agenda.parse(bookmark)
                .map(stored -> stored.every(periodMillis, session.time.utcMillis()))
                .orElse(null);
        keepFromMillis = agenda == null ? 0 : agenda.oldestMillis();
        owed = owedIn(bookmark);
        storedOwed = owed.clone();
        coordinator.onRecalled = this::take;
    }

    @Override
    public Optional<Turn> next() {
        for (; !coordinator.isStopped(); listen.run()) {
            Turn turn = poll();
            if (turn != null) {
                return Optional.of(turn);
            }
        }
        return Optional.empty();
    }

    /** The turn whose nodes have gathered, or null until there is one. Each is given once. */
    @Nullable
    Turn poll() {
        if (agenda == null) {
            if (!coordinator.gather(Call.NOW)) {
                return null;
            }
            keepFromMillis = session.time.utcMillis();
            agenda = Agenda.from(storedSolves, keepFromMillis, periodMillis);
        }
        long nowMillis = session.time.utcMillis();
        if (due == null) {
            if (agenda.spans().size() > MOST_GAPS) {
                // The oldest readings are about to leave the nodes' stores, so they would be called for in vain.
                agenda = agenda.without(0, nowMillis - periodMillis * Timetable.MOST_READINGS * 3 / 4);
            }
            due = choose(agenda, nowMillis);
            chosenMillis = nowMillis;
            long firstMillis = agenda.last().millis();
            session.timetables = named -> new Timetable(
                    firstMillis,
                    periodMillis,
                    named.stream()
                            .mapToLong(node -> storedOwed[node].oldestMillis())
                            .reduce(keepFromMillis, Math::min));
        }
        Span period = due;
        if (period == null || !coordinator.gather(period.millis())) {
            return null;
        }
        due = null;
        choseAgain = nowMillis - chosenMillis > SLOW_ROLL_CALL_MILLIS && !choseAgain;
        if (choseAgain) {
            leapt = false;
            return null;
        }
        long millis = period.millis();
        long heldMillis = coordinator.roll.contacts.stream()
                .filter(Contact::isPresent)
                .mapToLong(contact -> contact.ready().heldMillis())
                .filter(held -> held != Ready.HOLDS_NONE)
                .min()
                .orElse(Long.MAX_VALUE);
        long untilMillis = Math.max(millis, Math.min(heldMillis - periodMillis, chosenMillis)) + 1;
        long oldestMillis = agenda.oldestMillis();
        solving = agenda.between(millis, untilMillis);
        agenda = agenda.without(millis, untilMillis);
        if (heldMillis > millis) {
            owe(coordinator.roll.absent().stream());
            session.notes.accept("no node holds readings from " + Instant.ofEpochMilli(millis)
                    + (untilMillis > millis + 1 ? " to " + Instant.ofEpochMilli(untilMillis) : "")
                    + ", so there is nothing to solve for then");
            return null;
        }
        leapt = millis > oldestMillis;
        return new Turn(timeOf(period), Instant.ofEpochMilli(millis), agenda.bookmark());
    }

    /** Notes who missed that turn, and asks the others for what they owe. Their answers go with the next turn. */
    @Override
    public Turn completed(Turn turn, SolveOutcome outcome) {
        owe(Arrays.stream(outcome.missing()));
        var bookmark = new StringBuilder(turn.bookmark());
        List<Recall.Wanted> wanted = new ArrayList<>();
        for (int node = 0; node < owed.length; node++) {
            if (!owed[node].equals(Agenda.NONE)) {
                bookmark.append("\n" + site.keyOf(node) + "=" + owed[node].bookmark());
            }
            for (Span span : owed[node].spans()) {
                if (outcome.nodes().get(node).alive() && wanted.size() < MOST_SPANS_RECALLED) {
                    int row = site.firstRow() + timeOf(span);
                    wanted.add(new Recall.Wanted(node, span.millis(), span.periodMillis(), span.endMillis(), row));
                }
            }
        }
        var whole = new Turn(turn.time(), turn.sampled(), bookmark.toString(), List.copyOf(late));
        late.clear();
        if (!wanted.isEmpty()) {
            session.publish(new Recall(session.number, wanted).encode());
        }
        return whole;
    }

    /** The nodes may forget the readings of that turn, and of those before it. */
    @Override
    public void stored(Turn turn) {
        keepFromMillis = Agenda.parse(turn.bookmark()).orElseThrow().oldestMillis();
        storedOwed = owedIn(turn.bookmark());
    }

    /** The lines of retired stations are passed over. */
    private Agenda[] owedIn(String bookmark) {
        Map<String, Agenda> byKey = new HashMap<>();
        bookmark.lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> byKey.put(parts[0], Agenda.parseLine(parts[1])));
        return IntStream.range(0, site.size())
                .mapToObj(node -> byKey.getOrDefault(site.keyOf(node), Agenda.NONE))
                .toArray(Agenda[]::new);
    }

    /** Those nodes missed the periods last taken off the agenda. By columns no reading is a node's own. */
    private void owe(IntStream nodes) {
        if (!site.deployment().isByColumns()) {
            nodes.forEach(node -> owed[node] = owed[node].and(solving));
        }
    }

    private void take(int node, Recalled answer) {
        int[] rows = site.deployment().dealtRows()[node];
        for (Recalled.Held held : answer.readings()) {
            boolean isOwed =
                    !owed[node].between(held.millis(), held.millis() + 1).equals(Agenda.NONE);
            for (int k = 0; isOwed && held.values().length == rows.length && k < rows.length; k++) {
                if (!Double.isNaN(held.values()[k])) {
                    late.add(new Turn.LateReading(Instant.ofEpochMilli(held.millis()), rows[k], held.values()[k]));
                }
            }
        }
        owed[node] = owed[node].without(answer.firstMillis(), answer.endMillis());
    }

    private static int timeOf(Span period) {
        return (int) (period.index() % (1 << 30));
    }

    /** Nodes that are only slow to come back hold readings too, so the missed periods wait for them. */
    private boolean mayCatchUp(Span oldest) {
        BitSet absent = coordinator.roll.absent();
        boolean leftSince = absent.stream().anyMatch(node -> owed[node].oldestMillis() >= oldest.millis());
        long graceMillis = leftSince ? Math.min(PERIODS_OF_GRACE * periodMillis, LONGEST_GRACE.toMillis()) : 0;
        long graceNanos = Math.max(site.deadAfterNanos(), TimeUnit.MILLISECONDS.toNanos(graceMillis));
        return absent.isEmpty() || session.time.nanos() - startNanos >= graceNanos;
    }

    private @Nullable Span choose(Agenda left, long nowMillis) {
        if (nowMillis < left.last().millis() - 2 * periodMillis - SLOW_ROLL_CALL_MILLIS && !warnedOfClock) {
            warnedOfClock = true;
            session.notes.accept("warning: this computer's clock is behind the last solve, so the next waits until "
                    + Instant.ofEpochMilli(left.last().millis()) + "; check the date");
        }
        boolean isBehind = left.spans().size() > MOST_GAPS;
        if (isBehind && !warnedOfPace) {
            warnedOfPace = true;
            session.notes.accept(
                    "warning: solves take longer than --every, so they fall behind, and in the end some are left out");
        }
        Optional<Span> oldest =
                Optional.of(left.spans().get(0)).filter(span -> span.millis() <= nowMillis && mayCatchUp(span));
        Optional<Span> present = left.presentAt(nowMillis);
        return (leapt || isBehind ? oldest.or(() -> present) : present.or(() -> oldest)).orElse(null);
    }
}
