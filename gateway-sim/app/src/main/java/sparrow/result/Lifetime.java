package sparrow.result;

import static sparrow.input.ErrorMessages.label;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;

/**
 * The whole span of a run, with the time between its solves: what was spent, and what happened when.
 *
 * @param failingSinceNanos when the solves began of which none has converged since; null if the last did
 */
public record Lifetime(Span span, @Nullable Long failingSinceNanos) {
    /** Of solves that another process made. */
    public static final Lifetime NONE = new Lifetime(Span.NONE, null);

    static Lifetime of(Span span, boolean converged) {
        return new Lifetime(span, converged ? null : span.startNanos());
    }

    Lifetime followedBy(Lifetime later) {
        boolean stillFailing = failingSinceNanos != null
                && Long.valueOf(later.span.startNanos()).equals(later.failingSinceNanos);
        return new Lifetime(span.followedBy(later.span), stillFailing ? failingSinceNanos : later.failingSinceNanos);
    }

    public double radioJoules() {
        return span.accounts().stream().mapToDouble(Account::radioJoules).sum();
    }

    public double boardJoules() {
        return span.accounts().stream().mapToDouble(Account::boardJoules).sum();
    }

    /** What all the radios spent on that. */
    public double joules(Cause cause) {
        return span.accounts().stream()
                .mapToDouble(account -> account.joules(cause))
                .sum();
    }

    /** Like the next two, it is null if that time never came. */
    public @Nullable Double firstDeathSeconds() {
        return secondsUntilDead(1);
    }

    public @Nullable Double halfDeadSeconds() {
        return secondsUntilDead((span.accounts().size() + 1) / 2);
    }

    /** When solves stopped converging for good, or when the next was due and too few nodes were left for it. */
    public @Nullable Double usefulSeconds() {
        if (failingSinceNanos != null) {
            return failingSinceNanos / 1e9;
        }
        return span.isSpent() ? span.endNanos() / 1e9 : null;
    }

    /** The causes that took at least a hundredth of the radios' energy, the largest first. */
    Optional<String> causesPhrase() {
        double all = radioJoules();
        return Arrays.stream(Cause.values())
                .filter(cause -> joules(cause) > all / 100)
                .sorted(Comparator.<Cause>comparingDouble(this::joules).reversed())
                .map(cause -> label(cause) + " " + Math.round(100 * joules(cause) / all) + "%")
                .reduce((some, next) -> some + ", " + next);
    }

    /** Empty if no node died. */
    Optional<String> deathsPhrase() {
        return Optional.ofNullable(firstDeathSeconds())
                .map(first -> "the first after " + Units.duration(first)
                        + after(", half of the nodes after ", halfDeadSeconds())
                        + after("; useful for ", usefulSeconds()));
    }

    private static String after(String words, @Nullable Double seconds) {
        return seconds == null ? "" : words + Units.duration(seconds);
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

    /** A node's columns of {@code nodes.csv}. Its five states add up to the span. */
    Fields columns(int node) {
        Account account = span.account(node);
        return new Fields()
                .and("span_tx_s", account.transmitNanos() / 1e9)
                .and("span_rx_s", account.receiveNanos() / 1e9)
                .and("span_listen_s", account.listenNanos() / 1e9)
                .and("span_sleep_s", account.sleepNanos() / 1e9)
                .and("span_off_s", account.offNanos() / 1e9)
                .and("span_radio_j", account.radioJoules())
                .and("span_board_j", account.boardJoules());
    }

    /** {@code events.csv}. */
    OutputFolder.Content events(List<String> ids) {
        return Csv.lines(
                List.of("time_s", "id", "event", "detail"),
                () -> span.changes().stream()
                        .map(change -> List.of(
                                change.timeNanos() / 1e9,
                                ids.get(change.node()),
                                label(change.kind()),
                                change.detail())));
    }

    /** {@code energy.csv}. */
    OutputFolder.Content energy(List<String> ids) {
        return Csv.lines(
                List.of("id", "cause", "joules"),
                () -> IntStream.range(0, span.accounts().size())
                        .boxed()
                        .flatMap(node -> Stream.of(Cause.values())
                                .map(cause -> List.of(
                                        ids.get(node),
                                        label(cause),
                                        span.account(node).joules(cause)))));
    }

    /** The first time at which that many nodes were dead at once. */
    private @Nullable Double secondsUntilDead(int count) {
        var isDead = new BitSet();
        int dead = 0;
        for (Change change : span.changes()) {
            boolean died = change.kind() == Change.Kind.DIED;
            if (change.kind() != Change.Kind.BECAME_ROOT && died != isDead.get(change.node())) {
                isDead.flip(change.node());
                dead += died ? 1 : -1;
            }
            if (dead >= count) {
                return change.timeNanos() / 1e9;
            }
        }
        return null;
    }
}
