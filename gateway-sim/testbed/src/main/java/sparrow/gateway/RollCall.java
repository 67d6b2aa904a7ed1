package sparrow.gateway;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import sparrow.control.BrokerLiveness;
import sparrow.failure.EnvironmentException;

/** Finds out who takes part in the next solve. The contacts hold their answers. */
final class RollCall {
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long FIRST_NOTE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long REMINDER_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** Time for all that are kept out to say so. */
    private static final long HEARING_NANOS = TimeUnit.SECONDS.toNanos(2);

    /**
     * How long to call.
     *
     * @param expected the nodes that are waited for, beside any that have just been heard; empty for all
     * @param endsEmpty whether it is a failure if the time runs out with nobody there, or else it runs from the first
     *     answer
     * @param hopeless the nodes for which waiting is useless, so that it is a failure if one is absent
     */
    record Patience(BitSet expected, long nanos, boolean endsEmpty, Predicate<Contact> hopeless) {}

    final Session.Moment moment;
    final long sessionNumber;

    private final Session session;
    private final Contacts contacts;
    private final Patience patience;
    private final Consumer<String> notes;
    private final Runnable onNews;
    private final long pauseNanos;
    private long sinceNanos;
    private long hopeNanos;
    private long calledNanos;
    private long notedNanos;
    private String lastNote = "";
    private List<String> lastObstacles = List.of();
    private boolean admittedEarly;

    /** The task is run when there is something new to say of the nodes that are awaited. */
    RollCall(Session session, Session.Moment moment, Patience patience, Consumer<String> notes, Runnable onNews) {
        this.session = session;
        this.moment = moment;
        this.patience = patience;
        this.notes = notes;
        this.onNews = onNews;
        contacts = session.contacts;
        sessionNumber = session.number();
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, BrokerLiveness.heartbeatNanos(session.site.deadAfterNanos()));
        sinceNanos = session.time.nanos();
        hopeNanos = sinceNanos;
        notedNanos = sinceNanos;
        calledNanos = sinceNanos - pauseNanos;
        session.beginRollCall();
    }

    /**
     * True once all that are awaited have answered, or at least one has and the rest have had their time. It throws an
     * {@link EnvironmentException} where its patience says so.
     */
    boolean advance() {
        long nowNanos = session.time.nanos();
        BitSet absent = contacts.absent();
        boolean nobody = absent.cardinality() == session.site.size();
        if (!session.isSteady() || (nobody && !patience.endsEmpty)) {
            sinceNanos = nowNanos;
        }
        if (!contacts.those(patience.hopeless).intersects(absent)) {
            hopeNanos = nowNanos;
        } else if (nowNanos - hopeNanos > HEARING_NANOS) {
            throw new EnvironmentException(String.join(". ", contacts.obstacles()));
        }
        BitSet awaited = awaited(absent);
        boolean timeIsUp = nowNanos - sinceNanos > patience.nanos;
        if (!nobody && (awaited.isEmpty() || timeIsUp)) {
            return true;
        } else if (timeIsUp) {
            throw nobodyCame();
        }
        // If all that it waits for have said hello, there is no need to wait before they are let in.
        awaited.andNot(session.greeted());
        boolean early = awaited.isEmpty() && !session.greeted().isEmpty() && !admittedEarly;
        if (early || nowNanos - calledNanos >= pauseNanos) {
            admittedEarly = early;
            calledNanos = nowNanos;
            boolean probes = patience.expected.isEmpty()
                    || !contacts.those(Contact::speaksAnotherVersion).isEmpty();
            session.callRoll(moment, absent, probes);
        }
        sayWhoIsAwaited(absent, nowNanos);
        return false;
    }

    private BitSet awaited(BitSet absent) {
        BitSet awaited = (BitSet) absent.clone();
        if (!patience.expected.isEmpty()) {
            BitSet likely = contacts.those(Contact::hasSpoken);
            likely.or(patience.expected);
            awaited.and(likely);
            awaited.and(contacts.those(contact -> contact.obstacle().isEmpty()));
        }
        return awaited;
    }

    private EnvironmentException nobodyCame() {
        List<String> obstacles = contacts.obstacles();
        return new EnvironmentException("no node was let in before --wait ran out; "
                + (obstacles.isEmpty()
                        ? "check that the nodes run, on the broker at " + session.site.broker() + " and with the name '"
                                + session.site.topics().name() + "'"
                        : String.join(". ", obstacles)));
    }

    private void sayWhoIsAwaited(BitSet absent, long nowNanos) {
        // If it is about to give up, that says all.
        if (nowNanos - notedNanos < FIRST_NOTE_NANOS || hopeNanos != nowNanos) {
            return;
        }
        List<String> obstacles = contacts.obstacles();
        String note = "waiting for " + contacts.count(absent);
        if (!note.equals(lastNote) || !obstacles.equals(lastObstacles) || nowNanos - notedNanos >= REMINDER_NANOS) {
            notes.accept(note);
            obstacles.stream().filter(why -> !lastObstacles.contains(why)).forEach(notes);
            onNews.run();
            lastNote = note;
            lastObstacles = obstacles;
            notedNanos = nowNanos;
        }
    }
}
