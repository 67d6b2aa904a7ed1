package sparrow.sim;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import sparrow.deploy.Account;
import sparrow.deploy.Deployment;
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

    /** All that it has booked since {@link #openBooks}, and the part of that which every wait brings. */
    Account account = Account.NONE;

    Account waiting = Account.NONE;

    private final int node;
    private final Consumer<Change> changes;

    /** In order, and apart. While the node is off, the first is the one that it is in, and with none it stays off. */
    private final Deque<Outage> outages = new ArrayDeque<>(0);

    private State state = State.IN_STEP;
    private double leftJoules;
    private long bookedUntilNanos;
    private long returnedNanos;

    Supply(int node, Deployment deployment, long startNanos, List<Outage> own, Consumer<Change> changes) {
        this.node = node;
        this.changes = changes;
        bookedUntilNanos = startNanos;
        boolean drains = deployment.power().drains() && deployment.sink().orElse(-1) != node;
        leftJoules = drains ? deployment.power().battery().capacityJoules() : Double.POSITIVE_INFINITY;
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

    /** Books its part in an attempt at a solve. If it did not live to the end though it had power, that is why. */
    void bookSolve(long beganNanos, Account drawn, boolean alive, String reason) {
        if (alive && !isInStep()) { // A real node, which was taken for dead, answers again.
            state = State.IN_STEP;
            changes.accept(new Change(beganNanos, node, Change.Kind.RETURNED, ""));
        }
        book(drawn);
        if (!alive && isInStep()) {
            switchOff(bookedUntilNanos, reason);
        }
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
        while (state != State.OFF || stayOff(endNanos)) {
            long foundNanos = isInStep() ? Long.MAX_VALUE : foundAt.applyAsLong(returnedNanos);
            stayOn(Math.min(endNanos, foundNanos), isInStep() ? resting : searching);
            if (state == State.SEARCHING && foundNanos <= endNanos) {
                state = State.IN_STEP;
            } else if (state != State.OFF) {
                return;
            }
        }
    }

    /** True if it is back by then. */
    private boolean stayOff(long endNanos) {
        long backNanos = isGone() ? Long.MAX_VALUE : outages.element().untilNanos();
        book(Account.off(Math.max(0, Math.min(endNanos, backNanos) - bookedUntilNanos)));
        if (backNanos <= endNanos) {
            outages.remove();
            state = State.SEARCHING;
            returnedNanos = backNanos;
            changes.accept(new Change(backNanos, node, Change.Kind.RETURNED, ""));
        }
        return backNanos <= endNanos;
    }

    private void stayOn(long endNanos, Account doing) {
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
    }

    void openBooks() {
        account = Account.NONE;
        waiting = Account.NONE;
    }
}
