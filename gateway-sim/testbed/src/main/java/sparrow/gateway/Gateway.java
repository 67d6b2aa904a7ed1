package sparrow.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.gateway.NodeWarnings.Trouble;
import sparrow.setup.Finish;

/**
 * Starts solves on the nodes that are on a broker, and collects what came of them. It does no part of the solving.
 * Interrupting its thread ends a solve with what there is.
 */
public final class Gateway implements Transport {
    /**
     * How long a gateway waits.
     *
     * @param forNodes before the first solve; if empty, until all have come or one has refused the method
     * @param forBroker once it is lost
     * @param forRemedies whether it also waits for a node that is set up wrongly, which the user may yet put right
     */
    public record Waits(Optional<Duration> forNodes, Duration forBroker, boolean forRemedies) {
        public static final Waits USUAL = new Waits(Optional.empty(), Duration.ofMinutes(2));

        public Waits(Optional<Duration> forNodes, Duration forBroker) {
            this(forNodes, forBroker, true);
        }
    }

    private static final ControlChannel.Listener NOBODY = new ControlChannel.Listener() {};

    /** Nodes may come and go as fast as the links are chosen, and every solve must end. */
    private static final int MOST_CHANGES_OF_LINKS = 3;

    private final Site site;
    private final Consumer<String> notes;
    private final NodeWarnings warnings;
    private final ControlChannel channel;
    private final Contacts contacts;
    private RollCall.Patience patience;
    private RollCall roll;
    private Routes routes;
    private Runnable onNews = () -> {};
    private @Nullable SolveAborted abortedBeforeSolving;
    private BitSet lastAbsent = new BitSet();
    private List<String> lastObstacles = List.of();
    private BitSet warmNodes = new BitSet();
    private long warmSolve;

    /** Connects, or throws an {@code EnvironmentException}. Notes are single lines for the user. */
    public Gateway(Site site, Waits waits, Consumer<String> notes) {
        this(site, waits, notes, () -> {});
    }

    Gateway(Site site, Waits waits, Consumer<String> notes, Runnable healthCheck) {
        this.site = site;
        this.notes = notes;
        warnings = new NodeWarnings(site, notes);
        channel = new ControlChannel(site, waits.forBroker().toNanos(), notes, healthCheck);
        contacts = channel.contacts;
        routes = Routes.asSetUp(site.deployment());
        BitSet everyone = new BitSet();
        everyone.set(0, site.size());
        patience = new RollCall.Patience(
                everyone,
                waits.forNodes().map(Duration::toNanos).orElse(Long.MAX_VALUE),
                true,
                contact -> waits.forNodes().isEmpty()
                        && (waits.forRemedies()
                                ? contact.refusesTheMethod()
                                : !contact.obstacle().isEmpty()));
        roll = new RollCall(site, channel, site.firstRow(), notes, onNews, sighting -> false);
    }

    /** Has the task run, on the gateway's thread, whenever {@link #standings} has changed in a long wait for nodes. */
    public void whileWaiting(Runnable task) {
        onNews = task;
    }

    /**
     * Waits for the nodes as the first solve otherwise would, or throws an {@code EnvironmentException}.
     *
     * @param callsForAnother whether a node that is set up so shows that another gateway should take this one's place
     * @return false if a node has
     */
    public boolean awaitNodes(Predicate<Sighting> callsForAnother) {
        try {
            return callRoll(site.firstRow(), callsForAnother);
        } catch (SolveAborted aborted) {
            abortedBeforeSolving = aborted;
            return true;
        }
    }

    /** How each node stands, by its number. */
    public List<Standing> standings() {
        return contacts.standings(roll.present());
    }

    /** The time may run past the problem's last, and the nodes then begin its readings again. */
    @Override
    public SolveOutcome solve(int time, Progress progress) {
        int at = site.firstRow() + time;
        SolveOutcome outcome = attempt(at, progress);
        for (int k = 0; k < MOST_CHANGES_OF_LINKS && outcome.status() == Status.PARTITIONED; k++) {
            BitSet missing = new BitSet();
            Arrays.stream(outcome.missing()).forEach(missing::set);
            if (!changeLinks(missing)) {
                break;
            }
            outcome = outcome.followedBy(attempt(at, progress));
        }
        return outcome;
    }

    private SolveOutcome attempt(int at, Progress progress) {
        BitSet participants = new BitSet();
        Supervision solve = null;
        Ending ending = Ending.BY_THE_NODES;
        try {
            if (abortedBeforeSolving != null) {
                throw abortedBeforeSolving;
            }
            do {
                solve = null;
                callRoll(at, sighting -> false);
                for (int k = 0; k < MOST_CHANGES_OF_LINKS && changeLinks(roll.absent()); k++) {
                    patience = patience.expecting(roll.present());
                    callRoll(at, sighting -> false);
                }
                participants = roll.present();
                warnings.warn(roll.otherRadio(), Trouble.OTHER_RADIO);
                solve = new Supervision(site, channel, at, participants, progress);
            } while (!solve.run(participants.equals(warmNodes) && roll.canAllGoOnFrom(warmSolve) ? warmSolve : 0));
        } catch (SolveAborted aborted) {
            ending = explain(aborted);
            if (solve == null) {
                solve = new Supervision(site, channel, at, new BitSet(), progress);
            }
            solve.salvage();
        }
        channel.end(at);
        warnings.warn(solve.misread(), Trouble.OTHER_READINGS);
        if (ending == Ending.BY_THE_NODES && solve.hadNoReading()) {
            notes.accept("warning: no node had a reading, so x is zero; give the nodes sensors, or give --readings");
        }
        SolveOutcome outcome = solve.outcome().with(channel.takeCounts(ending));
        warnOfAnotherFinish(participants, outcome);
        return remember(participants, ending == Ending.BY_THE_NODES ? outcome : outcome.with(Status.INTERRUPTED));
    }

    /** Stays on the broker until that {@link System#nanoTime}; false if it was stopped first. */
    public boolean idleUntil(long nanos) {
        try {
            do {
                channel.listen(NOBODY, nanos - System.nanoTime());
            } while (System.nanoTime() - nanos < 0);
            return true;
        } catch (SolveAborted aborted) {
            explain(aborted);
            return false;
        }
    }

    @Override
    public void close() {
        channel.close();
    }

    private boolean callRoll(int at, Predicate<Sighting> endsAt) throws SolveAborted {
        channel.beginSolve();
        roll = new RollCall(site, channel, at, notes, onNews, endsAt);
        if (!roll.run(patience)) {
            return false;
        }
        BitSet absent = roll.absent();
        List<String> obstacles = contacts.obstacles(absent);
        if (!absent.isEmpty() && !absent.equals(lastAbsent)) {
            notes.accept("going on without " + contacts.count(absent));
        }
        obstacles.stream().filter(why -> !lastObstacles.contains(why)).forEach(why -> notes.accept("warning: " + why));
        lastAbsent = absent;
        lastObstacles = obstacles;
        if (patience.endsEmpty()) {
            // Until something has been solved, the user's own patience holds for those who have come.
            patience = patience.expecting(roll.present());
        }
        return true;
    }

    /** Takes the links that suit a solve without those nodes, and tells whether that is a change. */
    private boolean changeLinks(BitSet absent) {
        Routes wanted = routes.without(absent);
        if (wanted.hasSameLinksAs(routes)) {
            return false;
        }
        BitSet fixed = contacts.those(roll.present(), Contact::speaksOnlyVersionOne);
        if (!fixed.isEmpty()) {
            warnings.warn(fixed, Trouble.KEEPS_LINKS);
            return false;
        }
        routes = wanted;
        channel.take(routes);
        notes.accept(
                routes.around().isEmpty()
                        ? "nodes are back, so going on over the chosen links alone"
                        : "deaths split the chosen links, so unused ones join the parts");
        return true;
    }

    /** The finish is no part of the fingerprint, so a node of version 1 is let in with its own. */
    private void warnOfAnotherFinish(BitSet participants, SolveOutcome outcome) {
        BitSet fixed = contacts.those(participants, Contact::speaksOnlyVersionOne);
        boolean wantsProof = site.deployment().settings().finish() == Finish.PROOF;
        if (!wantsProof && outcome.proof().finishRounds() > 0) {
            warnings.warn(fixed, Trouble.KEEPS_PROOF);
        } else if (wantsProof
                && outcome.status() == Status.CONVERGED
                && !outcome.proof().proved()
                && outcome.proof().figure("fell_back") == 0) {
            warnings.warn(fixed, Trouble.LACKS_PROOF);
        }
    }

    private Ending explain(SolveAborted aborted) {
        Optional.ofNullable(aborted.getMessage())
                .filter(why -> !why.isEmpty())
                .ifPresent(why -> notes.accept("warning: " + why));
        return aborted.ending;
    }

    private SolveOutcome remember(BitSet participants, SolveOutcome outcome) {
        BitSet survivors = (BitSet) participants.clone();
        Arrays.stream(outcome.missing()).forEach(survivors::clear);
        patience = new RollCall.Patience(survivors, site.deadAfterNanos(), false, contact -> false);
        boolean held = outcome.status() == Status.CONVERGED && survivors.equals(participants);
        warmNodes = held ? survivors : new BitSet();
        warmSolve = channel.solve();
        return outcome;
    }
}
