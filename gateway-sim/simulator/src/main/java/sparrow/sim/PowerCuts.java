package sparrow.sim;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.energy.Joules;
import sparrow.energy.Radio;
import sparrow.energy.Usage;

/** Stops the nodes whose batteries empty, or whose outages begin, in the middle of a solve. */
final class PowerCuts {
    private static final long FINEST_STEP_NANOS = 1_000_000;

    /** Its time is from the start of the solve. */
    private record Check(long timeNanos, VirtualNode node) {}

    private final Deployment deployment;
    private final RunClock clock;
    private final double peakWatts;
    private final PriorityQueue<Check> checks = new PriorityQueue<>(Comparator.comparingLong(Check::timeNanos)
            .thenComparingInt(check -> check.node().number()));

    PowerCuts(Deployment deployment, RunClock clock, List<VirtualNode> nodes) {
        this.deployment = deployment;
        this.clock = clock;
        Radio radio = deployment.radio();
        peakWatts = deployment.board().idleWatts()
                + deployment.board().computeWatts()
                + Math.max(radio.transmitWatts(), Math.max(radio.receiveWatts(), radio.listenWatts()));
        for (VirtualNode node : nodes) {
            planCheck(node, 0, clock.supply(node.number()).leftJoules());
        }
    }

    /** Stops those that are without power by then, and returns how many. */
    int until(long nowNanos, Medium medium) {
        int cuts = 0;
        while (!checks.isEmpty() && checks.peek().timeNanos() <= nowNanos) {
            Check check = checks.remove();
            VirtualNode node = check.node();
            if (!node.isAlive()) {
                continue;
            }
            Supply supply = clock.supply(node.number());
            Usage usage = medium.withSleep(node.number(), node.ledger().close(check.timeNanos(), deployment.board()));
            double joules = supply.leftJoules() - spentJoules(usage);
            long timeNanos = clock.nowNanos() + check.timeNanos();
            if (joules <= 0 || supply.nextOutageNanos() <= timeNanos) {
                node.losePower(check.timeNanos());
                supply.switchOff(timeNanos, joules <= 0 ? Change.EMPTY_BATTERY : Supply.OUTAGE);
                cuts++;
            } else {
                planCheck(node, check.timeNanos(), joules);
            }
        }
        return cuts;
    }

    /** A battery is next looked at in half the time that it could last, since an amplifier adds to the peak. */
    private void planCheck(VirtualNode node, long nowNanos, double leftJoules) {
        double stepNanos = Math.max(FINEST_STEP_NANOS, 1e9 * leftJoules / peakWatts / 2);
        long outageNanos = Math.max(0, clock.supply(node.number()).nextOutageNanos() - clock.nowNanos());
        long timeNanos = Math.min((long) (nowNanos + stepNanos), outageNanos);
        if (timeNanos <= RunClock.LIMIT_NANOS) {
            checks.add(new Check(timeNanos, node));
        }
    }

    private double spentJoules(Usage usage) {
        return Joules.of(deployment.power().listening().applyTo(usage), deployment.radio(), deployment.board())
                .board();
    }
}
