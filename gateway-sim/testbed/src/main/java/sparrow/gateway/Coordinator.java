package sparrow.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.control.ControlMessage;
import sparrow.control.Endpoint;
import sparrow.control.Hello;
import sparrow.control.Link;
import sparrow.control.Ready;
import sparrow.control.Recalled;
import sparrow.control.Report;
import sparrow.control.Setup;
import sparrow.control.TimeSource;
import sparrow.control.Versions;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.Rejoining;
import sparrow.deploy.SolveOutcome;

/**
 * Takes the nodes through one solve after another. A platform hands it what arrives, and asks {@link #gather} or {@link
 * #solve} again and again until it has its answer.
 */
final class Coordinator implements Endpoint {
    /** Nodes may come and go as fast as a solve is begun again, and every solve must end. */
    private static final int MOST_RETRIES = 3;

    private static final long NO_SESSION = -1;

    final Session session;
    final RollCall roll;

    /** Takes each node's readings of past periods. Any may come twice. */
    BiConsumer<Integer, Recalled> onRecalled = (node, recalled) -> {};

    private final Site site;
    private final Gateway.Waits waits;
    private final Rejoining links;
    private final Map<String, Integer> reporters = new HashMap<>();
    private final Set<Map.Entry<Integer, String>> warnedOf = new HashSet<>();
    private final Map<Integer, String> lastFaults = new HashMap<>();
    private Ending ending = Ending.BY_THE_NODES;
    private BitSet warmNodes = new BitSet();
    private long warmSolve;

    // Of the solve under way. The watch outlasts it, and takes late reports until the next roll call.
    private long calledIn = NO_SESSION;
    private boolean gathered;
    private @Nullable Supervision watch;
    private @Nullable SolveOutcome splitAttempts;
    private int retries;

    /** Notes are single lines for the user. */
    Coordinator(Site site, Gateway.Waits waits, Link link, TimeSource time, Consumer<String> notes) {
        this.site = site;
        this.waits = waits;
        session = new Session(site, link, time, notes);
        roll = new RollCall(session, waits);
        links = new Rejoining(site.deployment());
        for (int node = 0; node < site.size(); node++) {
            reporters.put(site.topics().report(site.id(node)), node);
        }
    }

    /** From now on, a solve ends with what there is. False if that was so already. */
    boolean stop(Ending why) {
        boolean isNews = !isStopped();
        ending = isNews ? why : ending;
        return isNews;
    }

    boolean isStopped() {
        return ending != Ending.BY_THE_NODES;
    }

    /** True once the nodes have answered a roll call for the readings of that time. It may throw as that does. */
    boolean gather(long sampledMillis) {
        if (calledIn != session.number || session.sampledMillis != sampledMillis) {
            calledIn = session.number;
            gathered = false;
            watch = null;
            session.beginSolve(sampledMillis);
            roll.begin();
        }
        if (!gathered || roll.present().isEmpty()) {
            checkBroker();
            gathered = roll.advance() && !relink(roll.absent());
        }
        return gathered;
    }

    /** What came of the solve for the time last gathered for, and for that data row; null while it goes on. */
    @Nullable
    SolveOutcome solve(int row, Progress progress) {
        session.row = row;
        Supervision underWay = calledIn == NO_SESSION ? null : watch;
        if (isStopped()) {
            Supervision last = underWay != null
                    ? underWay
                    : new Supervision(session, roll.contacts, new BitSet(), false, progress);
            // A period that is cut short stays with the nodes, so nothing of it is worth saving.
            return waits.repeats() || last.salvage() ? finish(last, last.end().with(Status.INTERRUPTED)) : null;
        }
        if (underWay != null && isSpoilt(underWay.participants)) {
            calledIn = NO_SESSION;
            underWay = null;
        }
        if (underWay == null) {
            if (!gather(session.sampledMillis)) {
                return null;
            }
            underWay = start(progress);
            watch = underWay;
        }
        checkBroker();
        return underWay.advance() ? concluded(underWay) : null;
    }

    @Override
    public void connected() {
        if (session.solve > 0) {
            session.liveness.reconnected(session.time.nanos());
        }
    }

    @Override
    public void dropped(long count) {
        session.dropped += count;
    }

    @Override
    public void receive(String topic, byte[] payload, long arrivedNanos) {
        session.liveness.heard(arrivedNanos);
        ControlMessage message = ControlMessage.decode(payload).orElse(null);
        Integer node = reporters.get(topic);
        if (node == null) {
            dropped(topic.equals(site.topics().gateway()) && isEcho(message, payload) ? 0 : 1);
        } else if (message != null && take(node, message, arrivedNanos)) {
            session.countAnswer(payload);
        } else {
            dropped(1);
            Versions.otherVersionOf(payload).ifPresent(roll.contacts.get(node)::spokeVersion);
        }
    }

    private boolean isEcho(@Nullable ControlMessage message, byte[] payload) {
        if (message instanceof Setup && message.session() > session.number && stop(Ending.STOPPED)) {
            warn("another gateway has taken over the network '" + site.topics().name() + "'; give each a --name");
        }
        return message != null ? message.session() == session.number : Arrays.equals(payload, Versions.probe());
    }

    /** False if the message is stale, or makes no sense. */
    private boolean take(int node, ControlMessage message, long arrivedNanos) {
        if (message instanceof Hello hello) {
            return roll.greeted(node, hello);
        } else if (message.session() != session.number) {
            return false;
        } else if (message instanceof Ready ready) {
            roll.contacts.get(node).answered(ready, session.isOfThisSolve(ready.serial()));
            return true;
        } else if (message instanceof Recalled recalled) {
            onRecalled.accept(node, recalled);
            return true;
        }
        return message instanceof Report report
                && session.isOfThisSolve(report.serial())
                && watch != null
                && watch.reported(node, report, arrivedNanos);
    }

    private Supervision start(Progress progress) {
        BitSet present = roll.present();
        String radio = site.deployment().radio().signature();
        warnOnce(
                roll.those(contact ->
                        contact.isPresent() && !contact.hello().radio().equals(radio)),
                "set up for another radio than the gateway, so their joules will be wrong");
        boolean warm = present.equals(warmNodes)
                && present.stream()
                        .allMatch(node -> roll.contacts.get(node).ready().warmFrom() == warmSolve);
        return new Supervision(session, roll.contacts, present, warm, progress);
    }

    /** A node that restarts under a timetable may still hold its reading, which is worth a new start. */
    private boolean isSpoilt(BitSet participants) {
        return calledIn != session.number
                || roll.those(Contact::isDoubled).intersects(participants)
                || (waits.repeats()
                        && roll.those(Contact::hasRestarted).intersects(participants)
                        && retries++ < MOST_RETRIES);
    }

    private @Nullable SolveOutcome concluded(Supervision ended) {
        SolveOutcome outcome = ended.end();
        calledIn = NO_SESSION;
        roll.expect(site.those(node -> outcome.nodes().get(node).alive()));
        if (outcome.status() == Status.PARTITIONED
                && relink(site.those(node -> !outcome.nodes().get(node).alive()))) {
            splitAttempts = splitAttempts == null ? outcome : splitAttempts.followedBy(outcome);
            return null;
        }
        return waits.repeats() && outcome.liveNodes().isEmpty() ? null : finish(ended, outcome);
    }

    private SolveOutcome finish(Supervision ended, SolveOutcome last) {
        warnOnce(ended.misread(), "replaying other readings than the gateway's; check --at and the files");
        // A result has only the last solve's faults, so the log keeps those that pass.
        for (int node = 0; node < site.size(); node++) {
            NodeReport report = last.nodes().get(node);
            String fault = report.instruments().fault();
            if (report.alive() && !fault.equals(lastFaults.put(node, fault)) && !fault.isEmpty()) {
                warn("node " + site.id(node) + ": " + fault);
            }
        }
        int participants = ended.participants.cardinality();
        boolean held = last.status() == Status.CONVERGED && last.liveNodes().size() == participants;
        warmNodes = held ? ended.participants : new BitSet();
        warmSolve = session.solve;
        SolveOutcome whole = splitAttempts == null ? last : splitAttempts.followedBy(last);
        splitAttempts = null;
        retries = 0;
        calledIn = NO_SESSION;
        return whole.with(session.takeCounts(participants, ending));
    }

    private void checkBroker() {
        Duration most = waits.forBroker();
        if (session.liveness.silentNanos(session.time.nanos()) > most.toNanos() && stop(Ending.BROKER_LOST)) {
            warn("nothing has come from the broker at " + site.broker() + " for " + most.toSeconds() + " s; giving up");
        }
    }

    /** Takes the links that suit a solve without those nodes, and tells whether that is a change. */
    private boolean relink(BitSet absent) {
        if (retries >= MOST_RETRIES || !links.avoid(absent.stream().boxed().collect(Collectors.toSet()))) {
            return false;
        }
        retries++;
        session.useLinksOf(links.present());
        session.notes.accept(
                links.hasAddedLinks() ? Rejoining.NEWS : "nodes are back, so going on over the chosen links alone");
        return true;
    }

    /** Warns of each trouble once for each node that has it. */
    private void warnOnce(BitSet nodes, String trouble) {
        BitSet news = site.those(node -> nodes.get(node) && warnedOf.add(Map.entry(node, trouble)));
        if (!news.isEmpty()) {
            warn("nodes " + site.names(news) + " are " + trouble);
        }
    }

    private void warn(String text) {
        session.notes.accept("warning: " + text);
    }
}
