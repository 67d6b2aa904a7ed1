package sparrow.history;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.input.ErrorMessages;
import sparrow.result.Cells;
import sparrow.result.Lifetime;

/** A {@link Lifetime} as a checkpoint holds it. Nodes go by id, since their numbers change as stations come and go. */
record StoredLifetime(Cells span, List<Cells> accounts, List<Cells> waits, List<Cells> events) {
    static final StoredLifetime NONE = new StoredLifetime(Cells.NONE, List.of(), List.of(), List.of());

    static StoredLifetime of(Lifetime lifetime, List<String> ids) {
        Span span = lifetime.span();
        Map<String, @Nullable Object> times = new LinkedHashMap<>();
        times.put("ns", span.nanos());
        times.put("failing_since_ns", lifetime.failingSinceNanos());
        return new StoredLifetime(
                Cells.of(times),
                rows(span.accounts(), ids),
                rows(span.waits(), ids),
                span.changes().stream()
                        .map(change -> Cells.NONE
                                .with("time_ns", change.timeNanos())
                                .with("id", ids.get(change.node()))
                                .with("event", change.kind().name())
                                .with("detail", change.detail()))
                        .toList());
    }

    static StoredLifetime read(StoredJson json) {
        return new StoredLifetime(
                json.object("span").cells(), json.objects("accounts"), json.objects("waits"), json.objects("events"));
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("span", span.byName());
        fields.put("accounts", accounts.stream().map(Cells::byName).toList());
        fields.put("waits", waits.stream().map(Cells::byName).toList());
        fields.put("events", events.stream().map(Cells::byName).toList());
        return fields;
    }

    /** Of the nodes with those ids. A new station has been off until now. */
    Lifetime lifetime(List<String> ids) {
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
        return new Lifetime(
                new Span(
                        0,
                        nanos,
                        byNumber(accounts, ids, Account.off(nanos)),
                        byNumber(waits, ids, Account.NONE),
                        changes,
                        false),
                span.text("failing_since_ns").isEmpty() ? null : span.count("failing_since_ns"));
    }

    private static List<Cells> rows(List<Account> accounts, List<String> ids) {
        return IntStream.range(0, accounts.size())
                .mapToObj(node -> row(ids.get(node), accounts.get(node)))
                .toList();
    }

    private static Cells row(String id, Account account) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("id", id);
        row.put("tx_ns", Long.toString(account.transmitNanos()));
        row.put("rx_ns", Long.toString(account.receiveNanos()));
        row.put("listen_ns", Long.toString(account.listenNanos()));
        row.put("sleep_ns", Long.toString(account.sleepNanos()));
        row.put("off_ns", Long.toString(account.offNanos()));
        row.put("host_j", Double.toString(account.hostJoules()));
        for (Cause cause : Cause.values()) {
            row.put(ErrorMessages.label(cause), Double.toString(account.joules(cause)));
        }
        return new Cells(row);
    }

    private static List<Account> byNumber(List<Cells> rows, List<String> ids, Account ofNewStation) {
        Map<String, Cells> byId = rows.stream()
                .collect(Collectors.toMap(row -> row.text("id"), Function.identity(), (one, other) -> one));
        return ids.stream()
                .map(id -> byId.containsKey(id) ? account(byId.get(id)) : ofNewStation)
                .toList();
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
