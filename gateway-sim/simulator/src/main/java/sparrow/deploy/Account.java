package sparrow.deploy;

import java.util.Arrays;
import sparrow.energy.Joules;
import sparrow.energy.Usage;

/**
 * One node's books for a stretch of a run. The five states add up to its length.
 *
 * @param offNanos without power, or dead
 * @param causes the radio's joules, in the order of {@link Cause}
 * @param hostJoules what the board drew besides
 */
public record Account(
        long transmitNanos,
        long receiveNanos,
        long listenNanos,
        long sleepNanos,
        long offNanos,
        double[] causes,
        double hostJoules) {
    public static final Account NONE = new Account(0, 0, 0, 0, 0, new double[Cause.COUNT], 0);

    public static Account off(long nanos) {
        return new Account(0, 0, 0, 0, nanos, NONE.causes, 0);
    }

    /** Joules whose time is too short to book. */
    public static Account of(Cause cause, double joules) {
        double[] causes = new double[Cause.COUNT];
        causes[cause.index()] = joules;
        return new Account(0, 0, 0, 0, 0, causes, 0);
    }

    /** A ledger at those prices, with all its traffic under one cause and its listening under another. */
    public static Account of(Usage usage, Joules joules, Cause traffic, Cause listening) {
        double[] causes = new double[Cause.COUNT];
        causes[traffic.index()] += joules.traffic();
        causes[listening.index()] += joules.listen();
        causes[Cause.SLEEP.index()] += joules.sleep();
        return new Account(
                usage.transmitNanos(),
                usage.receiveNanos(),
                usage.listenNanos(),
                usage.sleepNanos(),
                0,
                causes,
                joules.compute() + joules.idle());
    }

    /** The same, with those joules of each cause taken out of {@link Cause#DATA}. */
    public Account apartFromData(double[] joulesByCause) {
        double[] split = new double[Cause.COUNT];
        Arrays.setAll(split, k -> causes[k] + joulesByCause[k]);
        int data = Cause.DATA.index();
        split[data] = Math.max(0, split[data] - Arrays.stream(joulesByCause).sum());
        return new Account(transmitNanos, receiveNanos, listenNanos, sleepNanos, offNanos, split, hostJoules);
    }

    public Account plus(Account other) {
        double[] sums = new double[Cause.COUNT];
        Arrays.setAll(sums, k -> causes[k] + other.causes[k]);
        return new Account(
                transmitNanos + other.transmitNanos,
                receiveNanos + other.receiveNanos,
                listenNanos + other.listenNanos,
                sleepNanos + other.sleepNanos,
                offNanos + other.offNanos,
                sums,
                hostJoules + other.hostJoules);
    }

    /** The same way of life, of a node that has power, kept up for exactly that long. */
    public Account lasting(long nanos) {
        double scale = (double) nanos / onNanos();
        long sending = (long) (scale * transmitNanos);
        long receiving = (long) (scale * receiveNanos);
        long quiet = nanos - sending - receiving;
        long listening = sleepNanos == 0 ? quiet : Math.min(quiet, (long) (scale * listenNanos));
        double[] scaled = new double[Cause.COUNT];
        Arrays.setAll(scaled, k -> scale * causes[k]);
        return new Account(sending, receiving, listening, quiet - listening, 0, scaled, scale * hostJoules);
    }

    public long onNanos() {
        return transmitNanos + receiveNanos + listenNanos + sleepNanos;
    }

    public double joules(Cause cause) {
        return causes[cause.index()];
    }

    public double radioJoules() {
        double sum = 0;
        for (double joules : causes) {
            sum += joules;
        }
        return sum;
    }

    public double boardJoules() {
        return radioJoules() + hostJoules;
    }
}
