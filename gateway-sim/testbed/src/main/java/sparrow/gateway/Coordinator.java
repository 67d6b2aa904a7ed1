package sparrow.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.control.Link;
import sparrow.control.TimeSource;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.Rejoining;
import sparrow.deploy.SolveOutcome;

/**
 * Takes the nodes through one solve after another. A platform hands what arrives to {@link #session}, and asks {@link
 * #gather} or {@link #solve} again and again until it has its answer.
 */
final class Coordinator {
    /** How long a gateway that repeats waits at its start for the rest, once one node has come. */
    private static final Duration USUAL_WAIT = Duration.ofSeconds(20);

    /** Nodes may come and go as fast as a solve is begun again, and every solve must end. */
    private static final int MOST_RETRIES = 3;

    final Session session;

    private final Site site;
    private final Contacts contacts;
    private final Gateway.Waits waits;
    private final Consumer<String> notes;
    private final Rejoining links;
    private final Map<String, BitSet> warnedOf = new HashMap<>();
    private final Map<Integer, String> lastFaults = new HashMap<>();
    private Runnable onNews = () -> {};
    private RollCall.Patience patience;
    private Ending ending = Ending.BY_THE_NODES;
    private BitSet lastAbsent = new BitSet();
    private List<String> lastObstacles = List.of();
    private BitSet warmNodes = new BitSet();
    private long warmSolve;

    // Of the solve under way.
    private @Nullable RollCall roll;
    private boolean gathered;
    private @Nullable Supervision watch;
    private @Nullable SolveOutcome splitAttempts;
    private int retries;

    /** Notes are single lines for the user. */
    Coordinator(Site site, Gateway.Waits waits, Link link, TimeSource time, Consumer<String> notes) {
        this.site = site;
        this.waits = waits;
        this.notes = notes;
        session = new Session(site, link, time);
        contacts = session.contacts;
        links = new Rejoining(site.deployment());
        // With neither --wait nor --every, it waits for all that can yet come.
        boolean needsAll = waits.forNodes().isEmpty() && !waits.repeats();
        Predicate<Contact> hopeless = waits.forRemedies()
                ? Contact::isHopeless
                : contact -> !contact.obstacle().isEmpty();
        patience = new RollCall.Patience(
                new BitSet(),
                needsAll ? Long.MAX_VALUE : waits.forNodes().orElse(USUAL_WAIT).toNanos(),
                waits.forNodes().isPresent(),
                needsAll ? hopeless : contact -> false);
    }

    void whileWaiting(Runnable task) {
        onNews = task;
    }

    /** From now on, a solve ends with what there is. */
    void stop(Ending why) {
        ending = isStopped() ? ending : why;
    }

    boolean isStopped() {
        if (ending == Ending.BY_THE_NODES && session.isTakenOver()) {
            notes.accept("warning: another gateway has taken over the network '"
                    + site.topics().name() + "'; give each a --name");
            ending = Ending.STOPPED;
        }
        return ending != Ending.BY_THE_NODES;
    }

    /** True once the nodes have answered a roll call for those readings. It may throw as {@link RollCall} does. */
    boolean gather(Session.Moment moment) {
        if (roll == null
                || roll.sessionNumber != session.number()
                || roll.moment.sampledMillis() != moment.sampledMillis()) {
            roll = new RollCall(session, moment, patience, notes, onNews);
            gathered = false;
        }
        if (gathered && !contacts.present().isEmpty()) {
            return true;
        }
        checkBroker();
        gathered = roll.advance();
        if (gathered) {
            expect(contacts.present());
            contacts.all().forEach(Contact::endRollCall);
            sayWhoIsAbsent();
            gathered = !relink(contacts.absent());
        }
        return gathered;
    }

    /** What came of the solve for those readings, or null while it goes on. */
    @Nullable
    SolveOutcome solve(Session.Moment moment, Progress progress) {
        if (isStopped()) {
            watch = watch != null ? watch : new Supervision(session, moment, new BitSet(), false, progress);
            // A period that is cut short stays with the nodes, so nothing of it is worth saving.
            return waits.repeats() || watch.salvage()
                    ? finish(watch, watch.end().with(Status.INTERRUPTED))
                    : null;
        }
        if (watch != null && isSpoilt(watch)) {
            beginAgain();
        }
        if (watch == null) {
            if (!gather(moment)) {
                return null;
            }
            BitSet present = contacts.present();
            String radio = site.deployment().radio().signature();
            warn(
                    contacts.those(contact ->
                            contact.isPresent() && !contact.hello().radio().equals(radio)),
                    "set up for another radio than the gateway, so their joules will be wrong");
            boolean warm = present.equals(warmNodes)
                    && present.stream()
                            .allMatch(node -> contacts.of(node).ready().warmFrom() == warmSolve);
            watch = new Supervision(session, moment, present, warm, progress);
        }
        checkBroker();
        return watch.advance() ? concluded(watch) : null;
    }

    private @Nullable SolveOutcome concluded(Supervision ended) {
        SolveOutcome outcome = ended.end();
        BitSet missing = new BitSet();
        Arrays.stream(outcome.missing()).forEach(missing::set);
        BitSet survivors = (BitSet) ended.participants.clone();
        survivors.andNot(missing);
        expect(survivors);
        if (outcome.status() == Status.PARTITIONED && relink(missing)) {
            splitAttempts = splitAttempts == null ? outcome : splitAttempts.followedBy(outcome);
        } else if (!waits.repeats() || !outcome.liveNodes().isEmpty()) {
            return finish(ended, outcome);
        }
        beginAgain();
        return null;
    }

    private SolveOutcome finish(Supervision ended, SolveOutcome last) {
        warn(ended.misread(), "replaying other readings than the gateway's; check --at and the files");
        warnOfNewFaults(last);
        boolean held = last.status() == Status.CONVERGED && last.liveNodes().size() == ended.participants.cardinality();
        warmNodes = held ? ended.participants : new BitSet();
        warmSolve = session.solve();
        SolveOutcome whole = splitAttempts == null ? last : splitAttempts.followedBy(last);
        splitAttempts = null;
        retries = 0;
        beginAgain();
        return whole.with(session.takeCounts(ended.participants.cardinality(), ending));
    }

    /** A node that restarts under a timetable may still hold its reading, which is worth a new start. */
    private boolean isSpoilt(Supervision solve) {
        if (roll == null
                || roll.sessionNumber != session.number()
                || contacts.those(Contact::isDoubled).intersects(solve.participants)) {
            return true;
        }
        return waits.repeats()
                && contacts.those(Contact::hasRestarted).intersects(solve.participants)
                && retries++ < MOST_RETRIES;
    }

    private void beginAgain() {
        roll = null;
        watch = null;
    }

    private void expect(BitSet nodes) {
        patience = new RollCall.Patience(nodes, site.deadAfterNanos(), false, contact -> false);
    }

    private void checkBroker() {
        if (session.silentNanos() > waits.forBroker().toNanos() && !isStopped()) {
            notes.accept("warning: nothing has come from the broker at " + site.broker() + " for "
                    + waits.forBroker().toSeconds() + " s; giving up");
            ending = Ending.BROKER_LOST;
        }
    }

    /** Takes the links that suit a solve without those nodes, and tells whether that is a change. */
    private boolean relink(BitSet absent) {
        if (retries >= MOST_RETRIES || !links.avoid(absent.stream().boxed().collect(Collectors.toSet()))) {
            return false;
        }
        retries++;
        session.useLinksOf(links.present());
        notes.accept(
                links.hasAddedLinks() ? Rejoining.NEWS : "nodes are back, so going on over the chosen links alone");
        return true;
    }

    private void sayWhoIsAbsent() {
        BitSet absent = contacts.absent();
        List<String> obstacles = contacts.obstacles();
        if (!absent.isEmpty() && !absent.equals(lastAbsent)) {
            notes.accept("going on without " + contacts.count(absent));
        }
        obstacles.stream().filter(why -> !lastObstacles.contains(why)).forEach(why -> notes.accept("warning: " + why));
        lastAbsent = absent;
        lastObstacles = obstacles;
    }

    /** A result has only the last solve's faults, so the log keeps those that pass. */
    private void warnOfNewFaults(SolveOutcome outcome) {
        for (int node = 0; node < site.size(); node++) {
            NodeReport report = outcome.nodes().get(node);
            String fault = report.instruments().fault();
            if (report.alive() && !fault.equals(lastFaults.put(node, fault)) && !fault.isEmpty()) {
                notes.accept("warning: node " + site.id(node) + ": " + fault);
            }
        }
    }

    /** Warns of each trouble once for each node that has it. */
    private void warn(BitSet nodes, String trouble) {
        BitSet known = warnedOf.computeIfAbsent(trouble, any -> new BitSet());
        nodes.andNot(known);
        known.or(nodes);
        if (!nodes.isEmpty()) {
            notes.accept("warning: nodes "
                    + IdRanges.format(site.deployment().network().ids(), nodes) + " are " + trouble);
        }
    }
}
