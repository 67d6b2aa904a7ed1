package sparrow.algorithm;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;
import sparrow.api.Status;

/** The root's answer to a poll. */
@SuppressWarnings("EnumOrdinal")
final class RootDecision implements Convergecast.Content {
    /** What to do next.  */
    enum Action {
        GO_ON(Status.INTERRUPTED),
        CONVERGED(Status.CONVERGED),
        /** Converged, and the optimum is x = 0, which estimates approach without arriving. */
        ZERO(Status.CONVERGED),
        INCONSISTENT(Status.INCONSISTENT),
        GIVE_UP(Status.ROUND_LIMIT),
        GO_ON_WITH_LEVELS(Status.INTERRUPTED),
        /** With the papers' steps, and the first time from zero, since the estimates have been growing. */
        GO_ON_SAFELY(Status.INTERRUPTED);

        final Status status;

        Action(Status status) {
            this.status = status;
        }

        boolean goesOn() {
            return status == Status.INTERRUPTED;
        }
    }

    private static final Action[] ACTIONS = Action.values();
    private static final int ACTION_BITS = 3;
    private static final int HAND_OVER_CODE = 7;
    private static final int PENALTY_BITS = 18;
    private static final int FIXED_BYTES = 11;

    Action action = Action.GO_ON;

    /** If set, only this travels. The root keeps the rest, which follows if the other method hands the solve back. */
    boolean handsOver;

    /** Rounds until the next poll. */
    int rounds;

    /** A new penalty, or 0 to keep the one in use. */
    double penalty;

    final LevelChanges changes;

    RootDecision(DiagonalPenalty levels) {
        changes = new LevelChanges(levels);
    }

    static int maxBytes(int unknowns, int listable) {
        return FIXED_BYTES + LevelChanges.maxBytes(unknowns, listable);
    }

    /** With levels, {@link #changes} must be filled in too. */
    void goOn(Action how, int roundsToNextPoll, double newPenalty) {
        action = how;
        rounds = roundsToNextPoll;
        penalty = BitWriter.shortened(newPenalty, PENALTY_BITS);
    }

    /** Whether a node can work with that penalty without overflow. */
    static boolean isUsable(double penalty) {
        return penalty > 1e-200 && penalty < 1e200;
    }

    @Override
    public void write(BitWriter out) {
        if (handsOver) {
            out.bits(HAND_OVER_CODE, ACTION_BITS);
            return;
        }
        out.bits(action.ordinal(), ACTION_BITS);
        if (action.goesOn()) {
            out.gamma(rounds);
            out.flag(penalty > 0);
            if (penalty > 0) {
                out.shortFloat(penalty, PENALTY_BITS);
            }
        }
        if (action == Action.GO_ON_WITH_LEVELS) {
            changes.write(out);
        }
    }

    @Override
    public void read(BitReader in) {
        int code = (int) in.bits(ACTION_BITS);
        handsOver = code == HAND_OVER_CODE;
        if (handsOver) {
            return;
        }
        action = ACTIONS[code];
        if (action.goesOn()) {
            rounds = in.gamma();
            penalty = in.flag() ? in.shortFloat(PENALTY_BITS) : 0;
            BitReader.require(penalty == 0 || isUsable(penalty));
        }
        if (action == Action.GO_ON_WITH_LEVELS) {
            changes.read(in);
        }
    }
}
