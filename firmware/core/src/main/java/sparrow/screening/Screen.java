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
 * <p>That would add a fifth or more to a warm solve, whose verdicts are seldom news. So there a node waits only if it,
 * or a node below it, doubts its reading. The others go ahead: their readings ride on the algorithm's first message to
 * the parent, and nothing comes down to them. If the root leaves out a reading of theirs, the solve begins again.
 */
public final class Screen {
    /** The longest message, or the most that rides on one of the algorithm's. */
    private static final int MAX_BYTES = 192;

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
        /** A node went ahead with a reading that is left out, so the solve must begin again with {@link #revise}. */
        MISTAKEN
    }

    private enum Stage {
        GATHERING,
        REPORTING,
        HEARING,
        TELLING,
        DONE
    }

    /** A verdict takes two bits at most. */
    private static final int VERDICTS_PER_MESSAGE = MAX_BYTES * Byte.SIZE / 2;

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
    private boolean waits;
    private boolean revised;
    private boolean hasRider;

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
                .map(row -> new OwnReading(compares ? StationEntry.placeOf(row) : 0))
                .toArray(OwnReading[]::new);
        readings = new double[rows.length];
        subtree = new Stations(screening.aspect(), compares ? reservedStations : 0);
        childEnds = new int[compares ? reservedStations : 0];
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
        revised = false;
        hasRider = false;
        subtree.rewind();
        if (compares && childEnds.length < network.childCount()) {
            childEnds = new int[network.childCount()];
        }
        for (OwnReading reading : own) {
            reading.accept(Quality.OK);
            if (compares) {
                StationEntry station = subtree.add();
                station.moveTo(reading.place, reading.earlierRepeats());
                station.enter(reading.checked == Quality.OK ? reading.value : Double.NaN);
                station.waits = !warm || reading.isDoubtful();
            }
        }
        enter(compares ? Stage.GATHERING : Stage.DONE);
    }

    /** Whether the root may yet find this solve's start mistaken. */
    public boolean canRevise() {
        return compares && !revised && stage.compareTo(Stage.REPORTING) > 0;
    }

    /** Goes back for the verdicts, which every node now waits for. */
    public void revise() {
        revised = true;
        waits = true;
        enter(network.isRoot() ? Stage.TELLING : Stage.HEARING);
    }

    /** Goes as far as the messages at hand allow. */
    public Step advance(SharedPort port) {
        if (stage == Stage.GATHERING && gather(port)) {
            waits = network.isRoot() || anyWaits(0, subtree.size());
            for (int k = 0; k < own.length; k++) {
                subtree.get(k).waits = waits;
            }
            enter(Stage.REPORTING);
        }
        if (stage == Stage.REPORTING && network.isRoot()) {
            port.countWork(subtree.judge());
            enter(Stage.TELLING);
            if (isMistaken()) {
                return Step.MISTAKEN;
            }
        }
        if (stage == Stage.REPORTING && report(port)) {
            enter(waits ? Stage.HEARING : Stage.DONE);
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
            own[k].accept(waits ? subtree.get(k).verdict : Quality.OK);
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
            hasRider = last && !waits;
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
        return (MAX_BYTES - 2) * Byte.SIZE / StationEntry.maxBits(withPlaces);
    }

    private int firstOfLastMessage() {
        return Math.max(0, subtree.size() - 1) / stationsPerMessage() * stationsPerMessage();
    }

    /** Whether a reading that is left out has entered an algorithm already. */
    private boolean isMistaken() {
        boolean mistaken = false;
        for (int k = own.length; k < subtree.size(); k++) {
            mistaken |= !subtree.get(k).waits && subtree.get(k).verdict != Quality.OK;
        }
        return mistaken;
    }

    /** Whether the node that reported those stations waits for their verdicts. */
    private boolean anyWaits(int first, int end) {
        boolean any = revised;
        for (int k = first; k < end; k++) {
            any |= subtree.get(k).waits;
        }
        return any;
    }

    private boolean hear(Port port) {
        while (port.hasDirect(network.parent())) {
            BitReader in = port.takeDirect(network.parent());
            for (int end = Math.min(subtree.size(), next + VERDICTS_PER_MESSAGE); next < end; next++) {
                subtree.get(next).verdict = !in.flag() ? Quality.OK : in.flag() ? Quality.STUCK : Quality.OUTLIER;
            }
            if (next == subtree.size()) {
                return true;
            }
        }
        return false;
    }

    private boolean tell(Port port) {
        next = Math.max(next, own.length);
        for (; child < network.childCount(); next = childEnds[child++]) {
            for (boolean more = anyWaits(child == 0 ? own.length : childEnds[child - 1], childEnds[child]);
                    more;
                    more = next < childEnds[child]) {
                if (!port.canSendDirect(network.child(child))) {
                    return false;
                }
                BitWriter out = port.beginDirect(network.child(child));
                for (int end = Math.min(childEnds[child], next + VERDICTS_PER_MESSAGE); next < end; next++) {
                    Quality verdict = subtree.get(next).verdict;
                    out.flag(verdict != Quality.OK);
                    if (verdict != Quality.OK) {
                        out.flag(verdict == Quality.STUCK);
                    }
                }
                port.send();
            }
        }
        return true;
    }

    private void enter(Stage nextStage) {
        stage = nextStage;
        child = 0;
        next = 0;
    }
}
