package sparrow.screening;

import java.util.Arrays;
import java.util.List;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Neighbourhood;
import sparrow.api.Port;

/**
 * One node's part in screening, which comes before its algorithm's. Readings go up the spanning tree, the root judges
 * them, and the verdicts come down.
 *
 * <p>That would add a fifth or more to a warm solve, whose verdicts are seldom news. So there each node goes ahead on
 * the verdict that it expects, its readings ride on the algorithm's first message to the parent, and nothing comes
 * down. If a node expected wrongly, the root begins the solve again, and for a while all wait for their verdicts.
 */
public final class Screen {
    /** The longest message, or the most that rides on one of the algorithm's. */
    public static final int MAX_BYTES = 192;

    /** A port that can share a message between screening and the algorithm. */
    public interface SharedPort extends Port {
        /** Reads the neighbour's next direct message without taking it. */
        BitReader peekDirect(int neighbour);

        /** Leaves the algorithm that message without its first bytes. */
        void skipDirect(int neighbour, int bytes);
    }

    /** How far {@link #advance} came. */
    public enum Step {
        WAITING,
        /** The algorithm may start on {@link #readings}. */
        READY,
        /** Nodes have started on wrong verdicts, so the solve must begin again with {@link #revise}. */
        MISTAKEN
    }

    private enum Stage {
        GATHERING,
        REPORTING,
        HEARING,
        TELLING,
        DONE
    }

    /** After a wrong expectation, nodes wait for their verdicts until so many solves in a row have had none. */
    private static final int WAITING_SOLVES = 6;

    private static final int VERDICT_BITS = 2;
    private static final int VERDICTS_PER_MESSAGE = (MAX_BYTES - 1) * Byte.SIZE / VERDICT_BITS;
    private static final Quality[] VERDICTS = {Quality.OK, Quality.OUTLIER, Quality.STUCK};

    private final boolean compares;
    private final boolean excluded;
    private final ValidRange valid;
    private final OwnReading[] own;
    private final Stations subtree;

    /** Where each child's stations end in {@link #subtree}. */
    private int[] childEnds;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private double[] readings;
    private Stage stage = Stage.DONE;
    private boolean withPlaces;
    private boolean ahead;
    private boolean mayGoAheadNext;
    private boolean hasRider;
    private int waitingSolvesLeft;
    private int child;
    private int next;

    /**
     * Sets up the node with that number.
     *
     * @param reservedStations how many stations to make room for now; it takes room for more as they come
     */
    public Screen(Screening screening, int number, double[][] rows, int reservedStations) {
        compares = screening.compares();
        excluded = screening.onlyRelays(number);
        valid = screening.rangeOf(number);
        own = Arrays.stream(rows)
                .map(row -> new OwnReading(compares ? Station.placeOf(row) : 0))
                .toArray(OwnReading[]::new);
        readings = new double[rows.length];
        subtree = new Stations(screening.aspect(), compares ? reservedStations : 0);
        childEnds = new int[compares ? reservedStations : 0];
    }

    /** One that lets every reading pass. */
    public static Screen off() {
        return new Screen(Screening.OFF, 0, new double[0][], 0);
    }

    /** What it adds to the longest direct message. */
    public int maxBytes() {
        return compares ? MAX_BYTES : 0;
    }

    /** Takes a new solve's readings. A node that holds no rows passes on what it is given. */
    public void take(double[] taken) {
        readings = own.length == 0 ? taken : readings;
        for (int k = 0; k < own.length; k++) {
            own[k].take(taken[k], excluded ? Quality.EXCLUDED : Screening.check(valid, taken[k]));
        }
    }

    /** Begins on that tree. A warm start means that it is the last solve's tree. */
    public void start(Neighbourhood liveNetwork, boolean warm) {
        network = liveNetwork;
        withPlaces = !warm;
        ahead = warm && mayGoAheadNext;
        hasRider = false;
        subtree.rewind();
        if (compares && childEnds.length < network.childCount()) {
            childEnds = new int[network.childCount()];
        }
        for (OwnReading reading : own) {
            reading.accept(Quality.OK);
            if (compares) {
                Station station = subtree.add();
                station.moveTo(reading.place);
                station.enter(reading.checked == Quality.OK ? reading.value : Double.NaN, reading.expected());
            }
        }
        enter(compares ? Stage.GATHERING : Stage.DONE);
    }

    /** Whether it has passed its readings on and waited for no verdict, so that the root may yet find it mistaken. */
    public boolean wentAhead() {
        return ahead && stage == Stage.DONE;
    }

    /** Goes back for the verdicts. */
    public void revise() {
        ahead = false;
        enter(network.isRoot() ? Stage.TELLING : Stage.HEARING);
    }

    /** Goes as far as the messages at hand allow. */
    public Step advance(SharedPort port) {
        if (stage == Stage.GATHERING && gather(port)) {
            enter(Stage.REPORTING);
        }
        if (stage == Stage.REPORTING && (network.isRoot() || report(port))) {
            boolean asExpected = !network.isRoot() || judge(port);
            enter(ahead ? Stage.DONE : network.isRoot() ? Stage.TELLING : Stage.HEARING);
            if (ahead && !asExpected) {
                return Step.MISTAKEN;
            }
        }
        if (stage == Stage.HEARING && hear(port)) {
            enter(Stage.TELLING);
        }
        if (stage == Stage.TELLING && tell(port)) {
            enter(Stage.DONE);
        }
        if (stage != Stage.DONE) {
            return Step.WAITING;
        }
        for (int k = 0; k < own.length; k++) {
            own[k].accept(!compares ? Quality.OK : ahead ? own[k].expected() : subtree.get(k).verdict);
            readings[k] = own[k].quality == Quality.OK ? own[k].value : Double.NaN;
        }
        return Step.READY;
    }

    /** The readings to solve with, NaN where one is left out. */
    public double[] readings() {
        return readings;
    }

    /** What became of each row's reading. */
    public List<Quality> qualities() {
        return Arrays.stream(own).map(reading -> reading.quality).toList();
    }

    /** Whether the end of its report waits for the algorithm's first message to the parent. */
    public boolean hasRider() {
        return hasRider;
    }

    /** Writes that, and says whether the algorithm's message follows it. */
    public void writeRider(BitWriter out, boolean shared) {
        hasRider = false;
        write(out, firstOfLastMessage(), shared);
    }

    private boolean gather(SharedPort port) {
        while (child < network.childCount() && port.hasDirect(network.child(child))) {
            int from = network.child(child);
            BitReader in = port.peekDirect(from);
            boolean shared = in.flag();
            boolean last = in.flag();
            for (int left = in.gamma() - 1; left > 0; left--) {
                subtree.add().read(in, withPlaces);
            }
            port.countWork(in.bytesRead());
            if (shared) {
                port.skipDirect(from, in.bytesRead());
            } else {
                port.takeDirect(from);
            }
            if (last) {
                childEnds[child++] = subtree.size();
            }
        }
        return child == network.childCount();
    }

    private boolean report(Port port) {
        for (; port.canSendDirect(network.parent()); next += stationsPerMessage()) {
            boolean last = next == firstOfLastMessage();
            hasRider = last && ahead;
            if (!hasRider) {
                write(port.beginDirect(network.parent()), next, false);
                port.send();
            }
            if (last) {
                return true;
            }
        }
        return false;
    }

    private void write(BitWriter out, int first, boolean shared) {
        int end = Math.min(subtree.size(), first + stationsPerMessage());
        out.flag(shared);
        out.flag(end == subtree.size());
        out.gamma(end - first + 1);
        for (int k = first; k < end; k++) {
            subtree.get(k).write(out, withPlaces);
        }
    }

    private int stationsPerMessage() {
        return (MAX_BYTES - 2) * Byte.SIZE / Station.maxBits(withPlaces);
    }

    private int firstOfLastMessage() {
        return Math.max(0, subtree.size() - 1) / stationsPerMessage() * stationsPerMessage();
    }

    /** Whether every verdict is what its node expects. */
    private boolean judge(Port port) {
        port.countWork(subtree.judge());
        boolean asExpected = true;
        for (int k = 0; k < subtree.size(); k++) {
            asExpected &= subtree.get(k).verdict == subtree.get(k).expected;
        }
        // A cold solve that meets a fault had nothing to expect it from.
        waitingSolvesLeft = asExpected || withPlaces ? Math.max(0, waitingSolvesLeft - 1) : WAITING_SOLVES;
        mayGoAheadNext = waitingSolvesLeft == 0;
        return asExpected;
    }

    private boolean hear(Port port) {
        while (port.hasDirect(network.parent())) {
            BitReader in = port.takeDirect(network.parent());
            mayGoAheadNext = in.flag();
            for (int end = Math.min(subtree.size(), next + VERDICTS_PER_MESSAGE); next < end; next++) {
                int verdict = (int) in.bits(VERDICT_BITS);
                BitReader.require(verdict < VERDICTS.length);
                subtree.get(next).verdict = VERDICTS[verdict];
            }
            if (next == subtree.size()) {
                return true;
            }
        }
        return false;
    }

    private boolean tell(Port port) {
        next = Math.max(next, own.length);
        while (child < network.childCount() && port.canSendDirect(network.child(child))) {
            BitWriter out = port.beginDirect(network.child(child));
            out.flag(mayGoAheadNext);
            for (int end = Math.min(childEnds[child], next + VERDICTS_PER_MESSAGE); next < end; next++) {
                Quality verdict = subtree.get(next).verdict;
                out.bits(verdict == VERDICTS[0] ? 0 : verdict == VERDICTS[1] ? 1 : 2, VERDICT_BITS);
            }
            port.send();
            child += next == childEnds[child] ? 1 : 0;
        }
        return child == network.childCount();
    }

    private void enter(Stage nextStage) {
        stage = nextStage;
        child = 0;
        next = 0;
    }
}
