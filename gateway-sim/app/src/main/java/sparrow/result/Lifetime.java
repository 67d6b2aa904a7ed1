package sparrow.result;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.input.ErrorMessages;

/**
 * The whole span of a run, with the time between its solves: what was spent, and what happened when.
 *
 * @param failingSinceNanos when the solves began of which none has converged since; null if the last did
 */
public record Lifetime(Span span, @Nullable Long failingSinceNanos) {
    Lifetime followedBy(Lifetime later) {
        boolean stillFailing = failingSinceNanos != null
                && Long.valueOf(later.span.startNanos()).equals(later.failingSinceNanos);
        return new Lifetime(span.followedBy(later.span), stillFailing ? failingSinceNanos : later.failingSinceNanos);
    }

    public double radioJoules() {
        return span.accounts().stream().mapToDouble(Account::radioJoules).sum();
    }

    double boardJoules() {
        return span.accounts().stream().mapToDouble(Account::boardJoules).sum();
    }

    /** What all the radios spent, by the label of its cause. */
    public Map<String, Double> causes() {
        Map<String, Double> joules = new LinkedHashMap<>();
        for (Cause cause : Cause.values()) {
            DoubleStream byNode = span.accounts().stream().mapToDouble(account -> account.joules(cause));
            joules.put(ErrorMessages.label(cause), byNode.sum());
        }
        return joules;
    }

    /** The changes of that kind, in the order of time. */
    public Stream<Change> changes(Change.Kind kind) {
        return span.changes().stream().filter(change -> change.kind() == kind);
    }

    /** Like the next two, it is NaN if that time never came. */
    double firstDeathSeconds() {
        return secondsUntilDead(1);
    }

    public double halfDeadSeconds() {
        return secondsUntilDead((span.accounts().size() + 1) / 2);
    }

    /** When solves stopped converging for good, or when the next was due and too few nodes were left for it. */
    public double usefulSeconds() {
        if (failingSinceNanos != null) {
            return failingSinceNanos / 1e9;
        }
        return span.isSpent() ? span.endNanos() / 1e9 : Double.NaN;
    }

    /** {@code deployment} of {@code result.json}. */
    public Fields fields() {
        return new Fields()
                .and("span_s", span.seconds())
                .and("radio_j", radioJoules())
                .and("board_j", boardJoules())
                .and("first_death_s", firstDeathSeconds())
                .and("half_dead_s", halfDeadSeconds())
                .and("useful_s", usefulSeconds());
    }

    /** The first time at which that many nodes were dead at once. */
    private double secondsUntilDead(int count) {
        var dead = new HashSet<Integer>();
        for (Change change : span.changes()) {
            if (change.kind() == Change.Kind.DIED) {
                dead.add(change.node());
            } else if (change.kind() != Change.Kind.BECAME_ROOT) {
                dead.remove(change.node());
            }
            if (dead.size() >= count) {
                return change.timeNanos() / 1e9;
            }
        }
        return Double.NaN;
    }
}
