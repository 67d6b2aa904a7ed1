package sparrow.sim;

import java.util.stream.Stream;
import sparrow.deploy.Event.Sent;

/**
 * Unslotted CSMA/CA of IEEE 802.15.4, with the standard's default constants. A sender backs off for a random time,
 * senses the channel, and sends if it is clear. {@link Interference} decides what becomes of frames that overlap.
 */
final class CsmaMedium implements Medium {
    private static final int MIN_BACKOFF_EXPONENT = 3;
    private static final int MAX_BACKOFF_EXPONENT = 5;
    private static final int MAX_BACKOFFS = 4;
    private static final long UNIT_BACKOFF_NANOS = 320_000;
    private static final long CCA_NANOS = 128_000;
    private static final long TURNAROUND_NANOS = 192_000;
    private static final long ACK_WAIT_NANOS = 864_000;

    /** The long interframe space. Our shortest frame is longer than the 18 bytes that allow the short one. */
    private static final long INTERFRAME_NANOS = 640_000;

    private static final long NEVER = Long.MAX_VALUE;

    private enum Phase {
        BACKING_OFF,
        TURNING_AROUND,
        SENDING,
        AWAITING_ACK
    }

    /** One node's MAC. It has two timers, since it answers others' frames while it backs off for its own. */
    private static final class Station {
        Phase phase = Phase.BACKING_OFF;
        long timerNanos = NEVER;
        int backoffs;
        long freeAtNanos;

        long ackTimerNanos = NEVER;
        int ackFor;
        boolean ackIsOnAir;
    }

    private final LinkModel links;
    private final Radios radios;
    private final Events events;
    private final SendQueues queues;
    private final Interference air;
    private final Station[] stations;
    private final Reassembly reassembly = new Reassembly();

    CsmaMedium(LinkModel links, Radios radios, Events events) {
        this.links = links;
        this.radios = radios;
        this.events = events;
        int nodes = links.network().size();
        queues = new SendQueues(nodes, radios);
        air = new Interference(links, radios.framing().airtimeNanos(1) / (double) Byte.SIZE);
        stations = Stream.generate(Station::new).limit(nodes).toArray(Station[]::new);
    }

    @Override
    public long quietAtNanos(int node) {
        return air.quietAtNanos(node);
    }

    @Override
    public long silentUntilNanos(int node) {
        return queues.isEmpty(node) ? 0 : stations[node].timerNanos + 1;
    }

    @Override
    public void send(Packet packet) {
        if (queues.add(packet)) {
            beginAccess(packet.sender(), packet.readyNanos());
        }
    }

    @Override
    public void resume(int node, long nowNanos) {
        Station station = stations[node];
        if (station.ackTimerNanos == nowNanos) {
            if (station.ackIsOnAir) {
                endAck(node, nowNanos);
            } else {
                beginAck(node, nowNanos);
            }
        }
        if (station.timerNanos == nowNanos) {
            station.timerNanos = NEVER;
            switch (station.phase) {
                case BACKING_OFF -> sense(node, nowNanos);
                case TURNING_AROUND -> beginFrame(node, nowNanos);
                case SENDING -> endFrame(node, nowNanos);
                case AWAITING_ACK -> {
                    radios.noteRetry(node);
                    queues.first(node).record(Radios.Fate.LOST);
                    goOn(node, nowNanos, 0);
                }
            }
        }
    }

    private void beginAccess(int node, long nowNanos) {
        stations[node].backoffs = 0;
        backOff(node, Math.max(nowNanos, stations[node].freeAtNanos));
    }

    private void backOff(int node, long fromNanos) {
        int exponent = Math.min(MIN_BACKOFF_EXPONENT + stations[node].backoffs, MAX_BACKOFF_EXPONENT);
        enter(node, Phase.BACKING_OFF, fromNanos + radios.draw(1 << exponent) * UNIT_BACKOFF_NANOS + CCA_NANOS);
    }

    private void sense(int node, long nowNanos) {
        Station station = stations[node];
        if (queues.dropIfUnpowered(node)) {
            return;
        }
        if (air.isClear(node) && station.ackTimerNanos == NEVER) {
            air.deafen(node, NEVER);
            enter(node, Phase.TURNING_AROUND, nowNanos + TURNAROUND_NANOS);
        } else if (++station.backoffs <= MAX_BACKOFFS) {
            backOff(node, nowNanos);
        } else {
            radios.noteRetry(node);
            queues.first(node).nextFrame();
            goOn(node, nowNanos, 0);
        }
    }

    private void beginFrame(int node, long nowNanos) {
        Transfer transfer = queues.first(node);
        long endNanos = nowNanos + radios.transmit(transfer, nowNanos);
        air.begin(node, transfer.packet.addressee(), nowNanos, endNanos);
        air.deafen(node, endNanos + TURNAROUND_NANOS);
        enter(node, Phase.SENDING, endNanos);
    }

    private void endFrame(int node, long nowNanos) {
        Transfer transfer = queues.first(node);
        boolean broadcast = transfer.packet.isBroadcast();

        air.end(node, nowNanos, (receiver, locked, survival) -> {
            if (!receives(node, receiver, locked, survival, nowNanos)) {
                return;
            }
            if (reassembly.adds(transfer, receiver)) {
                events.arrive(receiver, nowNanos, transfer.packet);
            }
            if (!broadcast) {
                stations[receiver].ackFor = node;
                air.deafen(receiver, NEVER);
                setAckTimer(receiver, nowNanos + TURNAROUND_NANOS);
            }
        });
        if (broadcast) {
            transfer.nextFrame();
            goOn(node, nowNanos, INTERFRAME_NANOS);
        } else {
            enter(node, Phase.AWAITING_ACK, nowNanos + ACK_WAIT_NANOS);
        }
    }

    private void beginAck(int node, long nowNanos) {
        Station station = stations[node];

        long endNanos = nowNanos
                + radios.transmit(
                        Sent.Kind.ACK, node, station.ackFor, radios.framing().ackBytes(), nowNanos, false);
        air.begin(node, station.ackFor, nowNanos, endNanos);
        air.deafen(node, endNanos + TURNAROUND_NANOS);
        station.ackIsOnAir = true;
        setAckTimer(node, endNanos);
    }

    private void endAck(int node, long nowNanos) {
        stations[node].ackIsOnAir = false;
        stations[node].ackTimerNanos = NEVER;

        air.end(node, nowNanos, (sender, locked, survival) -> {
            if (receives(node, sender, locked, survival, nowNanos)) {
                stations[sender].timerNanos = NEVER;
                queues.first(sender).nextFrame();
                goOn(sender, nowNanos, INTERFRAME_NANOS);
            }
        });
    }

    /** Charges a frame to a node that it was meant for, and draws whether it got past other frames and the link. */
    private boolean receives(int from, int to, boolean locked, double survival, long nowNanos) {
        if (!radios.isAlive(to)) {
            return false;
        }
        radios.receive(from, to, locked);
        if (!radios.happens(survival)) {
            radios.collide(from, to);
            return false;
        }
        return radios.passes(links.delivery(from, to, nowNanos));
    }

    private void goOn(int node, long nowNanos, long spaceNanos) {
        stations[node].freeAtNanos = nowNanos + spaceNanos;
        if (queues.advance(node)) {
            beginAccess(node, nowNanos);
        }
    }

    private void enter(int node, Phase phase, long untilNanos) {
        stations[node].phase = phase;
        stations[node].timerNanos = untilNanos;
        events.resumeAt(node, untilNanos);
    }

    private void setAckTimer(int node, long timeNanos) {
        stations[node].ackTimerNanos = timeNanos;
        events.resumeAt(node, timeNanos);
    }
}
