package sparrow.algorithm;

import sparrow.codec.BitReader;
import sparrow.codec.BitWriter;
import sparrow.protocol.Status;
import sparrow.protocol.TreeSweep;

/** The root's answer to a poll. */
final class Verdict implements TreeSweep.Content {
    /** What to do next. The codes count up from 0, and are part of the wire format. */
    enum Decision {
        GO_ON(0, Status.INTERRUPTED),
        CONVERGED(1, Status.CONVERGED),
        /** Converged, and the optimum is x = 0, which estimates approach without arriving. */
        ZERO(2, Status.CONVERGED),
        INCONSISTENT(3, Status.INCONSISTENT),
        GIVE_UP(4, Status.ROUND_LIMIT),
        GO_ON_WITH_LEVELS(5, Status.INTERRUPTED);

        final int code;
        final Status status;

        Decision(int code, Status status) {
            this.code = code;
            this.status = status;
        }

        boolean goesOn() {
            return this == GO_ON || this == GO_ON_WITH_LEVELS;
        }
    }

    private static final Decision[] DECISIONS = Decision.values();
    private static final int DECISION_BITS = 3;
    private static final int PENALTY_BITS = 18;
    private static final int FIXED_BYTES = 11;

    Decision decision = Decision.GO_ON;

    /** Rounds until the next poll. */
    int rounds;

    /** A new penalty, or 0 to keep the one in use. */
    double penalty;

    final LevelChanges changes;

    Verdict(Levels levels) {
        changes = new LevelChanges(levels);
    }

    int maxBytes() {
        return FIXED_BYTES + changes.maxBytes();
    }

    /** With levels, {@link #changes} must be filled in too. */
    void goOn(int roundsToNextPoll, double newPenalty, boolean withLevels) {
        decision = withLevels ? Decision.GO_ON_WITH_LEVELS : Decision.GO_ON;
        rounds = roundsToNextPoll;
        penalty = BitWriter.shortened(newPenalty, PENALTY_BITS);
    }

    /** Whether a node can work with that penalty without overflow. */
    static boolean isUsable(double penalty) {
        return penalty > 1e-200 && penalty < 1e200;
    }

    @Override
    public void write(BitWriter out) {
        out.bits(decision.code, DECISION_BITS);
        if (decision.goesOn()) {
            out.gamma(rounds);
            out.flag(penalty > 0);
            if (penalty > 0) {
                out.shortFloat(penalty, PENALTY_BITS);
            }
        }
        if (decision == Decision.GO_ON_WITH_LEVELS) {
            changes.write(out);
        }
    }

    @Override
    public void read(BitReader in) {
        int code = (int) in.bits(DECISION_BITS);
        BitReader.require(code < DECISIONS.length);
        decision = DECISIONS[code];
        if (decision.goesOn()) {
            rounds = in.gamma();
            penalty = in.flag() ? in.shortFloat(PENALTY_BITS) : 0;
            BitReader.require(penalty == 0 || isUsable(penalty));
        }
        if (decision == Decision.GO_ON_WITH_LEVELS) {
            changes.read(in);
        }
    }
}
