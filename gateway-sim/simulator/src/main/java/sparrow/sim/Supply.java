package sparrow.sim;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import sparrow.deploy.Account;
import sparrow.deploy.Event.Change;
import sparrow.sim.Faults.Outage;

/** One node's power through a run: its battery, its outages, and the books of what it drew. */
final class Supply {
    static final String OUTAGE = "down";

    private enum State {
        /** It has power, and knows when the next solve begins. */
        IN_STEP,
        /** It has power again, and listens for the time. */
        SEARCHING,
        OFF
    }

    private final int node;
    private final Consumer<Change> changes;

    /** In order, and apart. While the node is off, the first is the one that it is in, and with none it stays off. */
    private final Deque<Outage> outages = new ArrayDeque<>(0);

    private State state = State.IN_STEP;
    private double leftJoules;
    private long bookedUntilNanos;
    private long returnedNanos;
    private Account account = Account.NONE;
    private Account waiting = Account.NONE;

    /** A battery that does not drain has infinite joules. */
    Supply(int node, long startNanos, double batteryJoules, List<Outage> own, Consumer<Change> changes) {
        this.node = node;
        this.changes = changes;
        bookedUntilNanos = startNanos;
        leftJoules = batteryJoules;
        own.stream().sorted(Comparator.comparingLong(Outage::fromNanos)).forEach(this::plan);
        if (nextOutageNanos() == 0 && outages.element().untilNanos() == Outage.FOR_EVER) {
            switchOff(0, OUTAGE);
        } else if (nextOutageNanos() == 0) {
            state = State.OFF;
            changes.accept(new Change(0, node, Change.Kind.ABSENT, "joins late"));
        }
    }

    private void plan(Outage outage) {
        Outage last = outages.peekLast();
        if (last != null && outage.fromNanos() <= last.untilNanos()) {
            outages.removeLast();
            outages.add(new Outage(node, last.fromNanos(), Math.max(last.untilNanos(), outage.untilNanos())));
        } else {
            outages.add(outage);
        }
    }

    boolean isInStep() {
        return state == State.IN_STEP;
    }

    /** Whether it will never have power again. */
    boolean isGone() {
        return state == State.OFF && (outages.isEmpty() || outages.element().untilNanos() == Outage.FOR_EVER);
    }

    /** Whether it will be gone within that time, if it draws that power. */
    boolean isGoneWithin(double seconds, double watts) {
        return isGone()
                || leftJoules < seconds * watts
                || (!outages.isEmpty() && outages.getLast().untilNanos() == Outage.FOR_EVER);
    }

    double leftJoules() {
        return leftJoules;
    }

    long nextOutageNanos() {
        return outages.isEmpty() ? Long.MAX_VALUE : outages.element().fromNanos();
    }

    long bookedUntilNanos() {
        return bookedUntilNanos;
    }

    /** For any reason but an outage, it stays off. */
    void switchOff(long timeNanos, String reason) {
        state = State.OFF;
        if (!reason.equals(OUTAGE)) {
            outages.clear();
        }
        changes.accept(new Change(timeNanos, node, Change.Kind.DIED, reason));
    }

    /** A real node, which was taken for dead, answers again. */
    void answers(long timeNanos) {
        state = State.IN_STEP;
        changes.accept(new Change(timeNanos, node, Change.Kind.RETURNED, ""));
    }

    /** Books what it did next. */
    void book(Account next) {
        account = account.plus(next);
        leftJoules -= next.boardJoules();
        bookedUntilNanos += next.onNanos() + next.offNanos();
    }

    /** The same, for what every wait between solves brings. */
    void bookWaiting(Account next) {
        book(next);
        waiting = waiting.plus(next);
    }

    /**
     * Books the time until then, in which it has no solve to make. Nothing here takes longer for a longer time.
     *
     * @param resting what it does while it is in step, over any length of time
     * @param searching the same while it is not
     * @param foundAt when it has the time again, if it returned at a given time
     */
    void waitUntil(long endNanos, Account resting, Account searching, LongUnaryOperator foundAt) {
        boolean changed = true;
        while (changed) {
            changed = state == State.OFF
                    ? stayOff(endNanos)
                    : state == State.IN_STEP
                            ? stayOn(endNanos, resting)
                            : search(endNanos, searching, foundAt.applyAsLong(returnedNanos));
        }
    }

    /** Each of these three returns true if the state changed by that time. */
    private boolean stayOff(long endNanos) {
        long backNanos = isGone() ? Long.MAX_VALUE : outages.element().untilNanos();
        book(Account.off(Math.max(0, Math.min(endNanos, backNanos) - bookedUntilNanos)));
        if (backNanos > endNanos) {
            return false;
        }
        outages.remove();
        state = State.SEARCHING;
        returnedNanos = backNanos;
        changes.accept(new Change(backNanos, node, Change.Kind.RETURNED, ""));
        return true;
    }

    private boolean search(long endNanos, Account searching, long foundNanos) {
        if (stayOn(Math.min(endNanos, foundNanos), searching)) {
            return true;
        }
        state = foundNanos <= endNanos ? State.IN_STEP : state;
        return isInStep();
    }

    private boolean stayOn(long endNanos, Account doing) {
        long nanos = Math.max(0, Math.min(endNanos, nextOutageNanos()) - bookedUntilNanos);
        double joulesPerNano = doing.boardJoules() / doing.onNanos();
        boolean empties = leftJoules <= joulesPerNano * nanos;
        Account drawn = doing.lasting(empties ? Math.max(0, (long) (leftJoules / joulesPerNano)) : nanos);
        if (isInStep()) {
            bookWaiting(drawn);
        } else {
            book(drawn);
        }
        if (empties) {
            switchOff(bookedUntilNanos, Change.EMPTY_BATTERY);
        } else if (nextOutageNanos() <= endNanos) {
            switchOff(nextOutageNanos(), OUTAGE);
        }
        return state == State.OFF;
    }

    /** All that it has booked since {@link #openBooks}. */
    Account account() {
        return account;
    }

    Account waiting() {
        return waiting;
    }

    void openBooks() {
        account = Account.NONE;
        waiting = Account.NONE;
    }
}
