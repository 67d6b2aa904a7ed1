package sparrow.gateway;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparrow.control.BrokerLiveness;
import sparrow.control.Call;
import sparrow.control.Hello;
import sparrow.control.Versions;
import sparrow.failure.EnvironmentException;

/** Lets nodes in, finds out who takes part in each solve, and tells the user of the rest. */
final class RollCall {
    /** How long a gateway that repeats waits at its start for the rest, once one node has come. */
    private static final Duration USUAL_WAIT = Duration.ofSeconds(20);

    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long FIRST_NOTE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long REMINDER_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** Time for all that are kept out to say so. */
    private static final long HEARING_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** By node number. */
    final List<Contact> contacts;

    /** Run when there is something new to say of the nodes that are awaited. */
    Runnable onNews = () -> {};

    private final Session session;
    private final Site site;
    private final Gateway.Waits waits;
    private final long pauseNanos;

    /** The node of each incarnation that has said hello, and waits to be let in. */
    private final Map<Integer, Integer> greeted = new LinkedHashMap<>();

    /** The nodes that are waited for, beside any that have just been heard; empty for all. */
    private BitSet expected = new BitSet();

    private boolean isFirst = true;
    private BitSet lastAbsent = new BitSet();
    private List<String> lastObstacles = List.of();

    // Of the roll call under way.
    private long sinceNanos;
    private long hopeNanos;
    private long calledNanos;
    private long notedNanos;
    private List<String> noted = List.of();
    private boolean admittedEarly;

    RollCall(Session session, Gateway.Waits waits) {
        this.session = session;
        this.waits = waits;
        site = session.site;
        contacts = Stream.generate(Contact::new).limit(site.size()).toList();
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, BrokerLiveness.heartbeatNanos(site.deadAfterNanos()));
    }

    BitSet those(Predicate<Contact> test) {
        return site.those(node -> test.test(contacts.get(node)));
    }

    BitSet present() {
        return those(Contact::isPresent);
    }

    BitSet absent() {
        return those(contact -> !contact.isPresent());
    }

    void expect(BitSet nodes) {
        expected = nodes;
    }

    /** False if the greeting is stale, or of a node that must stay out. */
    boolean greeted(int node, Hello hello) {
        boolean answers = hello.calledIn() == session.number;
        if ((hello.calledIn() != 0 && !answers)
                || !contacts.get(node).greeted(hello, answers ? hello.serial() : 0, site.objectionTo(node, hello))) {
            return false;
        }
        if (hello.session() > session.number) {
            // An earlier gateway's clock was ahead. Another may have gone above it too, so the step is left to chance.
            session.number = hello.session() + 1 + (session.time.nanos() & 0xFFFF);
        }
        if (hello.session() != session.number) {
            greeted.put(hello.incarnation(), node);
        }
        return true;
    }

    void begin() {
        sinceNanos = session.time.nanos();
        hopeNanos = sinceNanos;
        notedNanos = sinceNanos;
        calledNanos = sinceNanos - pauseNanos;
        noted = List.of();
        admittedEarly = false;
        contacts.forEach(Contact::beginRollCall);
    }

    /**
     * True once all that are awaited have answered, or at least one has and the rest have had their time. The first
     * roll call throws an {@link EnvironmentException} if nobody comes within {@code --wait}, or if it needs a node
     * that cannot come.
     */
    boolean advance() {
        long nowNanos = session.time.nanos();
        BitSet absent = absent();
        boolean nobody = absent.cardinality() == site.size();
        boolean hasDeadline = isFirst && waits.forNodes().isPresent();
        boolean needsAll = isFirst && !hasDeadline && !waits.repeats();
        if (!session.isSteady() || (nobody && !hasDeadline) || needsAll) {
            sinceNanos = nowNanos;
        }
        if (!needsAll || contacts.stream().noneMatch(contact -> contact.isHopeless(waits.forRemedies()))) {
            hopeNanos = nowNanos;
        } else if (nowNanos - hopeNanos > HEARING_NANOS) {
            throw new EnvironmentException(String.join(". ", obstacles()));
        }
        BitSet awaited = site.those(node ->
                absent.get(node) && (expected.isEmpty() || contacts.get(node).isLikely(expected.get(node))));
        long patienceNanos = isFirst ? waits.forNodes().orElse(USUAL_WAIT).toNanos() : site.deadAfterNanos();
        boolean timeIsUp = nowNanos - sinceNanos > patienceNanos;
        if (!nobody && (awaited.isEmpty() || timeIsUp)) {
            end(absent);
            return true;
        } else if (timeIsUp) {
            String advice = "check that the nodes run, on the broker at " + site.broker() + " and with the name '"
                    + site.topics().name() + "'";
            throw new EnvironmentException("no node was let in before --wait ran out; "
                    + (obstacles().isEmpty() ? advice : String.join(". ", obstacles())));
        }
        // If all that it waits for have said hello, there is no need to wait before they are let in.
        greeted.values().forEach(awaited::clear);
        boolean early = awaited.isEmpty() && !greeted.isEmpty() && !admittedEarly;
        if (early || nowNanos - calledNanos >= pauseNanos) {
            admittedEarly = early;
            calledNanos = nowNanos;
            call(absent);
        }
        // If it is about to give up, that says all.
        if (nowNanos - notedNanos >= FIRST_NOTE_NANOS && hopeNanos == nowNanos) {
            sayWhoIsAwaited(absent, nowNanos);
        }
        return false;
    }

    private void call(BitSet absent) {
        if (!greeted.isEmpty()) {
            session.admit(List.copyOf(greeted.keySet()));
            greeted.clear();
        }
        boolean probes = expected.isEmpty() || contacts.stream().anyMatch(Contact::speaksAnotherVersion);
        absent.stream().forEach(node -> contacts.get(node).called());
        session.call(Call.Kind.ROLL, false, absent);
        if (probes) {
            session.publish(Versions.probe());
        }
    }

    private void sayWhoIsAwaited(BitSet absent, long nowNanos) {
        List<String> lines = new ArrayList<>(List.of("waiting for " + count(absent)));
        lines.addAll(obstacles());
        if (!lines.equals(noted) || nowNanos - notedNanos >= REMINDER_NANOS) {
            session.notes.accept(lines.get(0));
            lines.stream().skip(1).filter(why -> !noted.contains(why)).forEach(session.notes);
            onNews.run();
            noted = lines;
            notedNanos = nowNanos;
        }
    }

    private void end(BitSet absent) {
        isFirst = false;
        expected = present();
        contacts.forEach(Contact::endRollCall);
        if (!absent.isEmpty() && !absent.equals(lastAbsent)) {
            session.notes.accept("going on without " + count(absent));
        }
        List<String> obstacles = obstacles();
        obstacles.stream()
                .filter(why -> !lastObstacles.contains(why))
                .forEach(why -> session.notes.accept("warning: " + why));
        lastAbsent = absent;
        lastObstacles = obstacles;
    }

    /** For each reason that keeps some out, a sentence that names those. */
    private List<String> obstacles() {
        return contacts.stream()
                .map(Contact::obstacle)
                .filter(why -> !why.isEmpty())
                .distinct()
                .map(why -> {
                    BitSet nodes = those(contact -> contact.obstacle().equals(why));
                    return (nodes.cardinality() == 1 ? "node " : "nodes ") + site.names(nodes) + " cannot take part: "
                            + why;
                })
                .toList();
    }

    /** As in "4 of 9 nodes: 0-3". */
    private String count(BitSet nodes) {
        return nodes.cardinality() + " of " + site.size() + " nodes: " + site.names(nodes);
    }
}
