package sparrow.energy;

/** Energy by where it went. Listening and an idle board dwarf the traffic, so the three totals are kept apart. */
public record Joules(double transmit, double receive, double listen, double sleep, double compute, double idle) {
    /** Time in each state × the profile's power. */
    public static Joules of(Usage usage, Radio radio, Board board) {
        return new Joules(
                1e-9 * usage.transmitNanos() * radio.transmitWatts() + usage.amplifierJoules(),
                1e-9 * usage.receiveNanos() * radio.receiveWatts(),
                1e-9 * usage.listenNanos() * radio.listenWatts(),
                1e-9 * usage.sleepNanos() * radio.sleepWatts(),
                1e-9 * usage.computeNanos() * board.computeWatts(),
                1e-9 * usage.elapsedNanos() * board.idleWatts());
    }

    public double traffic() {
        return transmit + receive;
    }

    public double radio() {
        return traffic() + listen + sleep;
    }

    public double board() {
        return radio() + compute + idle;
    }

    public Joules plus(Joules other) {
        return new Joules(
                transmit + other.transmit,
                receive + other.receive,
                listen + other.listen,
                sleep + other.sleep,
                compute + other.compute,
                idle + other.idle);
    }
}
