package sparrow.gateway;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.control.Call;
import sparrow.control.Ready;
import sparrow.control.Recall;
import sparrow.control.Recalled;
import sparrow.control.Timetable;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;

/**
 * Says which period a repeating gateway solves next: the present, and then what it has missed, from the oldest on. A
 * period for which no node holds a reading is passed over. Nodes that were away hand in their readings afterwards.
 */
final class Periods {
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
    private final long periodMillis;
    private final int storedSolves;
    private final Consumer<String> notes;
    private final long startNanos;
    private final Arrears arrears;
    private final List<Turn.LateReading> late = new ArrayList<>();
    private Arrears storedArrears;
    private List<Agenda.Span> solving = List.of();
    private @Nullable Agenda agenda;
    private Agenda.@Nullable Period due;
    private long chosenMillis;
    private long keepFromMillis;
    private boolean choseAgain;
    private boolean leapt;
    private boolean warnedOfClock;
    private boolean warnedOfPace;

    /** Goes on from a history's bookmark. Without one, the first period begins when the nodes have gathered. */
    Periods(Coordinator coordinator, Duration period, int storedSolves, String bookmark, Consumer<String> notes) {
        this.coordinator = coordinator;
        this.storedSolves = storedSolves;
        this.notes = notes;
        session = coordinator.session;
        periodMillis = Math.max(1, period.toMillis());
        startNanos = session.time.nanos();
        agenda = Agenda.parse(bookmark)
                .map(stored -> stored.every(periodMillis, session.time.utcMillis()))
                .orElse(null);
        keepFromMillis = agenda == null ? 0 : agenda.oldest().millis();
        arrears = arrearsIn(bookmark);
        storedArrears = arrearsIn(bookmark);
    }

    /** The turn whose nodes have gathered, or null until there is one. Each is given once. */
    @Nullable
    Turn next() {
        if (agenda == null) {
            if (!coordinator.gather(new Session.Moment(Call.NOW, 0))) {
                return null;
            }
            keepFromMillis = session.time.utcMillis();
            agenda = Agenda.from(new Agenda.Period(storedSolves, keepFromMillis), periodMillis);
        }
        long nowMillis = session.time.utcMillis();
        if (due == null) {
            if (agenda.spans().size() > MOST_GAPS) {
                // The oldest readings are about to leave the nodes' stores, so they would be called for in vain.
                agenda = agenda.without(0, nowMillis - periodMillis * Timetable.MOST_READINGS * 3 / 4);
            }
            due = choose(agenda, nowMillis);
            chosenMillis = nowMillis;
            long firstMillis = agenda.last().first().millis();
            session.announce(named -> new Timetable(
                    firstMillis, periodMillis, Math.min(keepFromMillis, storedArrears.oldestMillis(named))));
        }
        Agenda.Period period = due;
        if (period == null || !coordinator.gather(new Session.Moment(period.millis(), 0))) {
            return null;
        }
        due = null;
        if (nowMillis - chosenMillis > SLOW_ROLL_CALL_MILLIS && !choseAgain) {
            choseAgain = true;
            leapt = false;
            return null;
        }
        choseAgain = false;
        long heldMillis = session.contacts.present().stream()
                .mapToLong(node -> session.contacts.of(node).ready().heldMillis())
                .filter(millis -> millis != Ready.HOLDS_NONE)
                .min()
                .orElse(Long.MAX_VALUE);
        if (heldMillis > period.millis()) {
            long untilMillis = Math.max(period.millis(), Math.min(heldMillis - periodMillis, chosenMillis)) + 1;
            owe(session.contacts.absent().stream(), agenda.between(period.millis(), untilMillis));
            agenda = agenda.without(period.millis(), untilMillis);
            notes.accept("no node holds readings from " + Instant.ofEpochMilli(period.millis())
                    + (untilMillis > period.millis() + 1 ? " to " + Instant.ofEpochMilli(untilMillis) : "")
                    + ", so there is nothing to solve for then");
            return null;
        }
        leapt = period.millis() > agenda.oldest().millis();
        solving = agenda.between(period.millis(), period.millis() + 1);
        agenda = agenda.without(period.millis(), period.millis() + 1);
        return new Turn(timeOf(period), Instant.ofEpochMilli(period.millis()), agenda.bookmark());
    }

    /** Notes who missed that turn, and asks the others for what they owe. Their answers go with the next turn. */
    Turn completed(Turn turn, SolveOutcome outcome) {
        owe(Arrays.stream(outcome.missing()), solving);
        List<Recall.Wanted> wanted = IntStream.range(0, session.site.size())
                .filter(node -> outcome.nodes().get(node).alive())
                .boxed()
                .flatMap(node -> arrears.of(node).stream().map(span -> wanted(node, span)))
                .limit(MOST_SPANS_RECALLED)
                .toList();
        var whole = new Turn(turn.time(), turn.sampled(), turn.bookmark() + arrears.bookmark(), List.copyOf(late));
        late.clear();
        if (!wanted.isEmpty()) {
            session.recall(wanted, this::take);
        }
        return whole;
    }

    /** The nodes may forget the readings of that turn, and of those before it. */
    void stored(Turn turn) {
        keepFromMillis = Agenda.parse(turn.bookmark()).orElseThrow().oldest().millis();
        storedArrears = arrearsIn(turn.bookmark());
    }

    private Arrears arrearsIn(String bookmark) {
        return new Arrears(session.site.deployment().network().ids(), bookmark);
    }

    /** By columns no reading is a node's own. */
    private void owe(IntStream nodes, List<Agenda.Span> spans) {
        if (!session.site.deployment().isByColumns()) {
            nodes.forEach(node -> arrears.add(node, spans));
        }
    }

    private Recall.Wanted wanted(int node, Agenda.Span span) {
        int row = session.site.firstRow() + timeOf(span.first());
        return new Recall.Wanted(node, span.first().millis(), span.periodMillis(), span.endMillis(), row);
    }

    private void take(int node, Recalled answer) {
        int[] rows = session.site.deployment().dealtRows()[node];
        for (Recalled.Held held : answer.readings()) {
            if (held.values().length == rows.length && arrears.owes(node, held.millis())) {
                IntStream.range(0, rows.length)
                        .filter(k -> !Double.isNaN(held.values()[k]))
                        .forEach(k -> late.add(
                                new Turn.LateReading(Instant.ofEpochMilli(held.millis()), rows[k], held.values()[k])));
            }
        }
        arrears.settle(node, answer.firstMillis(), answer.endMillis());
    }

    private static int timeOf(Agenda.Period period) {
        return (int) (period.index() % (1 << 30));
    }

    /** Nodes that are only slow to come back hold readings too, so the missed periods wait for them. */
    private boolean mayCatchUp(Agenda.Period oldest) {
        BitSet absent = session.contacts.absent();
        boolean leftSince = absent.stream()
                .anyMatch(node ->
                        arrears.of(node).stream().noneMatch(span -> span.first().millis() < oldest.millis()));
        long graceMillis = leftSince ? Math.min(PERIODS_OF_GRACE * periodMillis, LONGEST_GRACE.toMillis()) : 0;
        return absent.isEmpty()
                || session.time.nanos() - startNanos
                        >= Math.max(session.site.deadAfterNanos(), TimeUnit.MILLISECONDS.toNanos(graceMillis));
    }

    private Agenda.@Nullable Period choose(Agenda left, long nowMillis) {
        if (nowMillis < left.last().first().millis() - 2 * periodMillis - SLOW_ROLL_CALL_MILLIS && !warnedOfClock) {
            warnedOfClock = true;
            notes.accept("warning: this computer's clock is behind the last solve, so the next waits until "
                    + Instant.ofEpochMilli(left.last().first().millis()) + "; check the date");
        }
        if (left.spans().size() > MOST_GAPS && !warnedOfPace) {
            warnedOfPace = true;
            notes.accept(
                    "warning: solves take longer than --every, so they fall behind, and in the end some are left out");
        }
        Optional<Agenda.Period> oldest =
                Optional.of(left.oldest()).filter(period -> period.millis() <= nowMillis && mayCatchUp(period));
        Optional<Agenda.Period> present = left.presentAt(nowMillis);
        return (leapt || left.spans().size() > MOST_GAPS ? oldest.or(() -> present) : present.or(() -> oldest))
                .orElse(null);
    }
}
