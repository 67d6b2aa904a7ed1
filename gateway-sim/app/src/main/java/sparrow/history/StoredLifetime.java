package sparrow.history;

import static sparrow.input.ErrorMessages.label;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.result.Fields;
import sparrow.result.Lifetime;

/** A {@link Lifetime} as a checkpoint holds it. Nodes go by id, since their numbers change as stations come and go. */
final class StoredLifetime {
    private StoredLifetime() {}

    static Fields fields(Lifetime lifetime, List<String> ids) {
        Span span = lifetime.span();
        Stream<Fields> events = span.changes().stream()
                .map(change -> new Fields()
                        .and("time_ns", "" + change.timeNanos())
                        .and("id", ids.get(change.node()))
                        .and("event", change.kind().name())
                        .and("detail", change.detail()));
        return new Fields()
                .and(
                        "span",
                        new Fields()
                                .and("ns", span.nanos())
                                .and("failing_since_ns", lifetime.failingSinceNanos())
                                .cells())
                .and("accounts", rows(span.accounts(), ids))
                .and("waits", rows(span.waits(), ids))
                .and("events", events.toList());
    }

    /** Of the nodes with those ids. A new station has been off until now. */
    static Lifetime read(Fields stored, List<String> ids) {
        if (stored.objects("accounts").isEmpty()) {
            return new Lifetime(Span.NONE, null);
        }
        List<Change> changes = stored.objects("events").stream()
                .map(event -> new Change(
                        event.count("time_ns"),
                        ids.indexOf(event.text("id")),
                        Change.Kind.valueOf(event.text("event")),
                        event.text("detail")))
                .filter(change -> change.node() >= 0)
                .toList();
        Fields span = stored.object("span");
        List<Account> accounts = accounts(stored.objects("accounts"), ids, span.count("ns"));
        return new Lifetime(
                new Span(0, span.count("ns"), accounts, accounts(stored.objects("waits"), ids, 0), changes, false),
                span.text("failing_since_ns").isEmpty() ? null : span.count("failing_since_ns"));
    }

    private static List<Fields> rows(List<Account> accounts, List<String> ids) {
        List<Fields> rows = new ArrayList<>();
        for (Account account : accounts) {
            Fields row = new Fields()
                    .and("id", ids.get(rows.size()))
                    .and("tx_ns", account.transmitNanos())
                    .and("rx_ns", account.receiveNanos())
                    .and("listen_ns", account.listenNanos())
                    .and("sleep_ns", account.sleepNanos())
                    .and("off_ns", account.offNanos())
                    .and("host_j", account.hostJoules());
            Stream.of(Cause.values()).forEach(cause -> row.put(label(cause), account.joules(cause)));
            rows.add(row.cells());
        }
        return rows;
    }

    private static List<Account> accounts(List<Fields> rows, List<String> ids, long offNanos) {
        return Fields.byId(rows, ids, new Fields().and("off_ns", offNanos)).stream()
                .map(row -> new Account(
                        row.count("tx_ns"),
                        row.count("rx_ns"),
                        row.count("listen_ns"),
                        row.count("sleep_ns"),
                        row.count("off_ns"),
                        Stream.of(Cause.values())
                                .mapToDouble(cause -> row.amount(label(cause)))
                                .toArray(),
                        row.amount("host_j")))
                .toList();
    }
}
