package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.Convergecast;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Port;
import sparrow.api.Status;

/**
 * Runs an {@link Iteration}, with polls in between: a {@link ResidualReport} goes up the spanning tree, and the root's
 * {@link ConvergenceController} sends down a new penalty, or the word to stop or to hand the solve over. Polls cost
 * energy but are not rounds.
 */
public final class Rounds implements Algorithm {
    /** When the root hands a solve to an exact method. */
    public enum HandOver {
        NEVER,
        /** If the rows seem to contradict each other. */
        ON_SUSPICION,
        /** Also once the rounds have found the support. */
        AFTER_SEARCH
    }

    private enum Stage {
        GUESSING,
        POLLING,
        HEARING_DECISION,
        ITERATING,
        HANDED_OVER,
        CONCLUDING
    }

    // For each entry of x: a node's norms and evidence at a poll, beside two for each row; and the root's tuning.
    private static final int REPORT_FLOPS = 6;
    private static final int TUNING_FLOPS = 16;

    private final Iteration iteration;
    private final long matrixFlops;
    private final Options options;
    private final boolean stopsByPolls;
    private final SizeGuess guess;
    private final ConvergenceController controller;
    private final DiagonalPenalty levels;
    private final ResidualReport report;
    private final RootDecision decision;
    private final Convergecast convergecast = new Convergecast();

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private Stage stage = Stage.GUESSING;
    private Status status = Status.INTERRUPTED;
    private boolean canHandOver;
    private int round;
    private int roundsSpent;
    private int nextPollRound;

    public Rounds(Iteration iteration, NodeSetup node) {
        this(iteration, node, new DiagonalPenalty(0, false));
    }

    /** For a method that reads those levels, which the polls set. */
    Rounds(Iteration iteration, NodeSetup node, DiagonalPenalty levels) {
        this.levels = levels;
        this.iteration = iteration;
        options = node.options();
        stopsByPolls = options.ownStop() && iteration.stopsByPolls();
        matrixFlops = 2L * node.data().rows().length * node.data().unknowns();
        guess = new SizeGuess(node.data());
        controller = new ConvergenceController(iteration, node, levels);
        report = new ResidualReport(levels);
        decision = new RootDecision(levels);
        if (node.isBoard()) {
            controller.search.reserve(); // It may become the root after a death. A virtual node waits until it does.
        }
    }

    @Override
    public int maxBroadcastBytes() {
        return iteration.maxBroadcastBytes();
    }

    @Override
    public int maxDirectBytes() {
        return Math.max(maxPollBytes(levels.unknowns(), levels.capacity()), iteration.maxDirectBytes());
    }

    static int maxPollBytes(int unknowns, int listable) {
        return Math.max(ResidualReport.maxBytes(listable), RootDecision.maxBytes(unknowns, listable));
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] readings, boolean warm) {
        start(liveNetwork, readings, warm, HandOver.NEVER);
    }

    /** Begins a solve that the root may hand over, after which {@link #hasHandedOver} is true. */
    public void start(Neighbourhood liveNetwork, double[] readings, boolean warm, HandOver when) {
        network = liveNetwork;
        canHandOver = when != HandOver.NEVER;
        round = 0;
        roundsSpent = 0;
        nextPollRound = Integer.MAX_VALUE;
        convergecast.reset();
        if (!warm) {
            levels.clear();
        }
        controller.start(network, when);
        iteration.start(network, readings, warm);
        if (options.rho().isPresent()) {
            iteration.setPenalty(controller.penalty.fixed);
        }
        if (iteration.isByRows()) {
            guess.start(readings);
        } else if (stopsByPolls) {
            nextPollRound = 1;
        }
        boolean guesses = iteration.isByRows() && (options.rho().isEmpty() || stopsByPolls);
        stage = guesses ? Stage.GUESSING : Stage.ITERATING;
    }

    /** Begins a cold solve in place of another method, whose rounds count towards the cap. */
    public void takeOver(Neighbourhood liveNetwork, double[] readings, int rounds) {
        start(liveNetwork, readings, false);
        roundsSpent = rounds;
    }

    /** Whether the root has handed the solve to another method, which the caller is to start. */
    public boolean hasHandedOver() {
        return stage == Stage.HANDED_OVER;
    }

    /** At the root, which entries of x the rounds have found to be in the support. */
    public boolean[] support() {
        return controller.search.support();
    }

    public int rounds() {
        return round;
    }

    /** Goes on from where it handed over, now that the solve has taken that many rounds in all. */
    public void resume(int rounds) {
        roundsSpent = rounds - round;
        stage = Stage.HEARING_DECISION;
    }

    @Override
    public void advance(Port port) {
        boolean moved = true;
        while (moved) {
            moved = switch (stage) {
                case GUESSING, POLLING -> gather(port);
                case HEARING_DECISION -> obeyDecision(port);
                case ITERATING -> iterate(port);
                case HANDED_OVER -> false;
                case CONCLUDING -> conclude(port);
            };
        }
    }

    @Override
    public double[] estimate() {
        return iteration.estimate();
    }

    @Override
    public boolean isProved() {
        return stage == Stage.CONCLUDING && iteration.isProved();
    }

    private boolean gather(Port port) {
        if (!convergecast.gather(port, network, stage == Stage.GUESSING ? guess : report)) {
            return false;
        }
        port.countWork(stage == Stage.GUESSING ? matrixFlops : 0);
        port.countWork(network.isRoot() ? (long) TUNING_FLOPS * levels.unknowns() : 0);
        if (network.isRoot() && stage == Stage.GUESSING) {
            controller.open(guess, decision);
        } else if (network.isRoot()) {
            controller.judge(round, report, iteration.estimate(), decision);
        }
        stage = Stage.HEARING_DECISION;
        return true;
    }

    private boolean obeyDecision(Port port) {
        if (!convergecast.spread(port, network, decision)) {
            return false;
        }
        if (decision.handsOver) {
            BitReader.require(canHandOver);
            decision.handsOver = false;
            canHandOver = false;
            stage = Stage.HANDED_OVER;
            return false;
        }
        if (!decision.action.goesOn()) {
            if (decision.action == RootDecision.Action.ZERO) {
                Arrays.fill(iteration.estimate(), 0);
            }
            return end(decision.action.status);
        }
        BitReader.require(round > 0 || decision.penalty > 0 || options.rho().isPresent());
        if (decision.penalty > 0) {
            iteration.setPenalty(decision.penalty);
        }
        if (decision.action == RootDecision.Action.GO_ON_WITH_LEVELS) {
            BitReader.require(levels.capacity() > 0);
            levels.apply(decision.changes);
            port.countWork(levels.unknowns());
        } else {
            levels.clear();
        }
        if (decision.action == RootDecision.Action.GO_ON_SAFELY) {
            iteration.takeSafeSteps();
        }
        nextPollRound = round + decision.rounds;
        stage = Stage.ITERATING;
        return true;
    }

    private boolean iterate(Port port) {
        if (!iteration.round(port)) {
            return false;
        }
        round++;
        port.countRound(iteration.disagreement());
        if (iteration.isProved()) {
            return end(Status.CONVERGED);
        }
        if (roundsSpent + round >= options.maxRounds() && (roundsSpent > 0 || !stopsByPolls)) {
            return end(Status.ROUND_LIMIT);
        }
        if (round == nextPollRound) {
            report.clear();
            iteration.report(report);
            port.countWork(matrixFlops + (long) REPORT_FLOPS * estimate().length);
            stage = Stage.POLLING;
        }
        return true;
    }

    private boolean end(Status outcome) {
        status = outcome;
        stage = Stage.CONCLUDING;
        return true;
    }

    private boolean conclude(Port port) {
        if (iteration.conclude(port)) {
            port.finish(status);
        }
        return false;
    }
}
