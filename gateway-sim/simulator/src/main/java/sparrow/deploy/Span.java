package sparrow.deploy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of a run: one solve and the wait until the next is due, or many of those in turn.
 *
 * @param startNanos from the start of the run
 * @param accounts each node's books, by its number
 * @param waits the part of each account that every wait brings: its sleep or listening, and keeping time
 * @param changes in the order of time
 * @param isSpent whether the network can make no useful solve after it
 */
public record Span(
        long startNanos,
        long nanos,
        List<Account> accounts,
        List<Account> waits,
        List<Event.Change> changes,
        boolean isSpent) {
    /** Of solves that no clock has followed. */
    public static final Span NONE = new Span(0, 0, List.of(), List.of(), List.of(), false);

    private static final int LEAST_CHANGES_KEPT = 2_000;

    public double seconds() {
        return nanos / 1e9;
    }

    /** A node's books, which are empty where no clock has followed the solves. */
    public Account account(int node) {
        return accounts.isEmpty() ? Account.NONE : accounts.get(node);
    }

    /** The part of those that every wait brings. */
    public Account waiting(int node) {
        return waits.isEmpty() ? Account.NONE : waits.get(node);
    }

    public long endNanos() {
        return startNanos + nanos;
    }

    public Span followedBy(Span next) {
        if (accounts.isEmpty() || next.accounts.isEmpty()) {
            return accounts.isEmpty() ? next : this;
        }
        return new Span(
                startNanos,
                nanos + next.nanos,
                sums(accounts, next.accounts),
                sums(waits, next.waits),
                next.changes.isEmpty() ? changes : changesUpTo(next),
                next.isSpent);
    }

    /** A real node may come and go for years, so beyond a bound the middle of the story is let go. */
    private List<Event.Change> changesUpTo(Span next) {
        List<Event.Change> all = new ArrayList<>(changes);
        all.addAll(next.changes);
        int keptAtEachEnd = Math.max(LEAST_CHANGES_KEPT, 4 * accounts.size());
        if (all.size() > 2 * keptAtEachEnd) {
            all.subList(keptAtEachEnd, all.size() - keptAtEachEnd).clear();
        }
        return Collections.unmodifiableList(all);
    }

    private static List<Account> sums(List<Account> earlier, List<Account> later) {
        return IntStream.range(0, earlier.size())
                .mapToObj(node -> earlier.get(node).plus(later.get(node)))
                .toList();
    }
}
