package sparrow.deploy;

import sparrow.energy.Battery;
import sparrow.energy.Framing;
import sparrow.energy.Listening;
import sparrow.energy.Radio;

/**
 * When the nodes' radios are on, what feeds them, and for how long.
 *
 * @param listening what a radio does between frames under the ideal MAC
 * @param drains whether a node dies when its battery empties
 * @param driftPpm how far each node's clock may be off
 */
public record PowerPlan(
        Mac mac,
        Listening listening,
        Battery battery,
        boolean drains,
        Between between,
        double driftPpm,
        RunLength length) {
    /** IEEE 802.15.4 allows 40 ppm. The battery has 10 Wh, which is about one 18650 cell, and a solve is hourly. */
    public static final PowerPlan USUAL = new PowerPlan(
            Mac.IDEAL, Listening.ALWAYS, new Battery(36_000, 3600), false, Between.SLEEP, 40, RunLength.READINGS);

    /** What a mesh radio does between solves. */
    public enum Between {
        SLEEP,
        /** As it does in a solve when it has nothing to send. */
        LISTEN
    }

    /** Whether radios sleep between frames. */
    public boolean sleeps() {
        return listening.scheduled() || mac.kind() == Mac.Kind.TSCH;
    }

    /** What that radio does between solves. One that reaches a broker has to stay associated. */
    public Between between(Radio radio) {
        return radio.framing().route() == Framing.Route.MESH ? between : Between.LISTEN;
    }
}
