package sparrow.result;

import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.energy.Joules;
import sparrow.energy.Usage;

/**
 * What was sent and spent, by one node or many, in one solve or many.
 *
 * @param measuredJoules what power meters counted; NaN without a meter
 * @param meteredBoardJoules the model's board joules for just those nodes and solves
 */
public record Cost(Usage usage, Joules joules, double measuredJoules, double meteredBoardJoules) {
    static Cost of(NodeReport report, Deployment deployment) {
        Usage usage = deployment.power().listening().applyTo(report.usage());
        Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
        double measured = report.instruments().measuredJoules();
        return Double.isFinite(measured)
                ? new Cost(usage, joules, measured, joules.board())
                : new Cost(usage, joules, Double.NaN, Double.NaN);
    }

    /** From its stored fields. A count that is absent is 0. */
    static Cost stored(Fields cells) {
        // Wake-ups and the amplifier matter only until a solve is priced, and a broker has no collisions.
        var usage = new Usage(
                cells.count("messages"),
                cells.count("payload_bytes"),
                cells.count("frames"),
                cells.count("air_bytes"),
                cells.count("retransmissions"),
                cells.count("dropped"),
                Math.round(1e9 * cells.amount("tx_s")),
                Math.round(1e9 * cells.amount("rx_s")),
                Math.round(1e9 * cells.amount("listen_s")),
                Math.round(1e9 * cells.amount("sleep_s")),
                Math.round(1e9 * cells.amount("cpu_s")),
                0,
                0,
                0);
        var joules = new Joules(
                cells.amount("tx_j"),
                cells.amount("rx_j"),
                cells.amount("listen_j"),
                cells.amount("sleep_j"),
                cells.amount("cpu_j"),
                cells.amount("idle_j"));
        return new Cost(usage, joules, cells.number("measured_j"), cells.number("metered_board_j"));
    }

    public boolean isMetered() {
        return !Double.isNaN(measuredJoules);
    }

    Cost plus(Cost other) {
        return new Cost(
                usage.plus(other.usage),
                joules.plus(other.joules),
                sumOfKnown(measuredJoules, other.measuredJoules),
                sumOfKnown(meteredBoardJoules, other.meteredBoardJoules));
    }

    private static double sumOfKnown(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }

    Fields meterFields() {
        return new Fields().and("measured_j", measuredJoules).and("metered_board_j", meteredBoardJoules);
    }

    Fields timeFields() {
        return new Fields()
                .and("tx_s", usage.transmitNanos() / 1e9)
                .and("rx_s", usage.receiveNanos() / 1e9)
                .and("listen_s", usage.listenNanos() / 1e9)
                .and("sleep_s", usage.sleepNanos() / 1e9)
                .and("cpu_s", usage.computeNanos() / 1e9);
    }

    /** The counts under their names in every file. */
    Fields countFields() {
        return new Fields()
                .and("messages", usage.messages())
                .and("payload_bytes", usage.payloadBytes())
                .and("frames", usage.frames())
                .and("air_bytes", usage.airBytes())
                .and("retransmissions", usage.retransmissions())
                .and("dropped", usage.dropped());
    }

    /** The joules under their names in every file. */
    Fields energyFields() {
        return new Fields()
                .and("tx_j", joules.transmit())
                .and("rx_j", joules.receive())
                .and("listen_j", joules.listen())
                .and("sleep_j", joules.sleep())
                .and("cpu_j", joules.compute())
                .and("idle_j", joules.idle())
                .and("traffic_j", joules.traffic())
                .and("radio_j", joules.radio())
                .and("board_j", joules.board());
    }
}
