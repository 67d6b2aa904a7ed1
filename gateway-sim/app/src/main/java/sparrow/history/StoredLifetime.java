package sparrow.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.input.ErrorMessages;
import sparrow.result.Cells;
import sparrow.result.Fields;
import sparrow.result.Lifetime;

/** A {@link Lifetime} as a checkpoint holds it. Nodes go by id, since their numbers change as stations come and go. */
final class StoredLifetime {
    private Cells span = Cells.NONE;
    private List<Cells> accounts = List.of();
    private List<Cells> waits = List.of();
    private List<Cells> events = List.of();

    void set(Lifetime lifetime, List<String> ids) {
        Span whole = lifetime.span();
        span = Cells.of(new Fields().and("ns", whole.nanos()).and("failing_since_ns", lifetime.failingSinceNanos()));
        accounts = rows(whole.accounts(), ids);
        waits = rows(whole.waits(), ids);
        events = whole.changes().stream()
                .map(change -> Cells.NONE
                        .with("time_ns", change.timeNanos())
                        .with("id", ids.get(change.node()))
                        .with("event", change.kind().name())
                        .with("detail", change.detail()))
                .toList();
    }

    /** Of the nodes with those ids. A new station has been off until now. */
    Lifetime of(List<String> ids) {
        if (accounts.isEmpty()) {
            return Lifetime.NONE;
        }
        List<Change> changes = events.stream()
                .filter(event -> ids.contains(event.text("id")))
                .map(event -> new Change(
                        event.count("time_ns"),
                        ids.indexOf(event.text("id")),
                        Change.Kind.valueOf(event.text("event")),
                        event.text("detail")))
                .toList();
        long nanos = span.count("ns");
        List<Account> books = Cells.byId(accounts, ids, StoredLifetime::account, Account.off(nanos));
        List<Account> waiting = Cells.byId(waits, ids, StoredLifetime::account, Account.NONE);
        return new Lifetime(
                new Span(0, nanos, books, waiting, changes, false),
                span.text("failing_since_ns").isEmpty() ? null : span.count("failing_since_ns"));
    }

    private static List<Cells> rows(List<Account> accounts, List<String> ids) {
        return IntStream.range(0, accounts.size())
                .mapToObj(node -> row(ids.get(node), accounts.get(node)))
                .toList();
    }

    private static Cells row(String id, Account account) {
        Fields row = new Fields()
                .and("tx_ns", account.transmitNanos())
                .and("rx_ns", account.receiveNanos())
                .and("listen_ns", account.listenNanos())
                .and("sleep_ns", account.sleepNanos())
                .and("off_ns", account.offNanos())
                .and("host_j", account.hostJoules());
        Stream.of(Cause.values()).forEach(cause -> row.put(ErrorMessages.label(cause), account.joules(cause)));
        return Cells.NONE.with("id", id).with(Cells.of(row));
    }

    private static Account account(Cells row) {
        return new Account(
                row.count("tx_ns"),
                row.count("rx_ns"),
                row.count("listen_ns"),
                row.count("sleep_ns"),
                row.count("off_ns"),
                Arrays.stream(Cause.values())
                        .mapToDouble(cause -> row.number(ErrorMessages.label(cause)))
                        .toArray(),
                row.number("host_j"));
    }
}
