package sparrow.gateway;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.control.Call;
import sparrow.control.Ready;
import sparrow.control.Timetable;
import sparrow.deploy.Turn;

/**
 * Says which period a repeating gateway solves next: the present, and then what it has missed, from the oldest on. A
 * period for which no node holds a reading is passed over.
 */
final class Periods {
    /** A gateway that cannot keep up leaves a gap at each leap to the present, so past this many it goes in order. */
    private static final int MOST_GAPS = 32;

    /** After a roll call that took longer than this, what is present is looked at again. */
    private static final long SLOW_ROLL_CALL_MILLIS = 1000;

    private final Coordinator coordinator;
    private final Session session;
    private final long periodMillis;
    private final int storedSolves;
    private final Consumer<String> notes;
    private final long startNanos;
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
            session.announce(new Timetable(agenda.last().first().millis(), periodMillis, keepFromMillis));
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
            agenda = agenda.without(period.millis(), untilMillis);
            notes.accept("no node holds readings from " + Instant.ofEpochMilli(period.millis())
                    + (untilMillis > period.millis() + 1 ? " to " + Instant.ofEpochMilli(untilMillis) : "")
                    + ", so there is nothing to solve for then");
            return null;
        }
        leapt = period.millis() > agenda.oldest().millis();
        agenda = agenda.without(period.millis(), period.millis() + 1);
        return new Turn((int) (period.index() % (1 << 30)), Instant.ofEpochMilli(period.millis()), agenda.bookmark());
    }

    /** The nodes may forget the readings of that turn, and of those before it. */
    void stored(Turn turn) {
        keepFromMillis = Agenda.parse(turn.bookmark()).orElseThrow().oldest().millis();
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
        // Nodes that are only slow to come back hold readings too, so the missed periods wait for them.
        boolean mayCatchUp = session.contacts.absent().isEmpty()
                || session.time.nanos() - startNanos >= session.site.deadAfterNanos();
        Optional<Agenda.Period> oldest =
                Optional.of(left.oldest()).filter(period -> mayCatchUp && period.millis() <= nowMillis);
        Optional<Agenda.Period> present = left.presentAt(nowMillis);
        return (leapt || left.spans().size() > MOST_GAPS ? oldest.or(() -> present) : present.or(() -> oldest))
                .orElse(null);
    }
}
