package sparrow.sim;

import java.util.List;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.energy.Radio;
import sparrow.energy.Usage;

/** Stops the nodes whose batteries empty, or whose outages begin, in the middle of a solve. */
final class PowerCuts {
    private static final long FINEST_STEP_NANOS = 1_000_000;

    private final Deployment deployment;
    private final RunClock clock;
    private final Medium medium;
    private final double peakWatts;

    /** When each node is next looked at, from the start of the solve. */
    private final EventQueue<VirtualNode> checks = new EventQueue<>();

    PowerCuts(Deployment deployment, RunClock clock, List<VirtualNode> nodes, Medium medium) {
        this.medium = medium;
        this.deployment = deployment;
        this.clock = clock;
        Radio radio = deployment.radio();
        peakWatts = deployment.board().idleWatts()
                + deployment.board().computeWatts()
                + Math.max(radio.transmitWatts(), Math.max(radio.receiveWatts(), radio.listenWatts()));
        for (VirtualNode node : nodes) {
            planCheck(node, 0, clock.supplies.get(node.number).leftJoules());
        }
    }

    /** Stops those that are without power by then, and returns how many. */
    int until(long nowNanos) {
        int cuts = 0;
        while (checks.nextNanos() <= nowNanos) {
            long checkNanos = checks.nextNanos();
            VirtualNode node = checks.remove();
            if (!node.alive) {
                continue;
            }
            Supply supply = clock.supplies.get(node.number);
            Usage usage = medium.usage(node, checkNanos, deployment.board());
            double joules = supply.leftJoules()
                    - deployment
                            .joules(deployment.power().listening().applyTo(usage))
                            .board();
            long timeNanos = clock.nowNanos() + checkNanos;
            if (joules <= 0 || supply.nextOutageNanos() <= timeNanos) {
                node.alive = false;
                node.powered = false;
                node.diedNanos = checkNanos;
                supply.switchOff(timeNanos, joules <= 0 ? Change.EMPTY_BATTERY : Supply.OUTAGE);
                cuts++;
            } else {
                planCheck(node, checkNanos, joules);
            }
        }
        return cuts;
    }

    /** A battery is next looked at in half the time that it could last, since an amplifier adds to the peak. */
    private void planCheck(VirtualNode node, long nowNanos, double leftJoules) {
        double stepNanos = Math.max(FINEST_STEP_NANOS, 1e9 * leftJoules / peakWatts / 2);
        long outageNanos = Math.max(0, clock.supplies.get(node.number).nextOutageNanos() - clock.nowNanos());
        long timeNanos = Math.min((long) (nowNanos + stepNanos), outageNanos);
        if (timeNanos <= RunClock.LIMIT_NANOS) {
            checks.add(timeNanos, node);
        }
    }
}
