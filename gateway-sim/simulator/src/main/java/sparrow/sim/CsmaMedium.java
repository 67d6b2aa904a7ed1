package sparrow.sim;

import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import sparrow.deploy.Event.Sent;

/**
 * Unslotted CSMA/CA of IEEE 802.15.4, with the standard's default constants. A sender backs off for a random time,
 * senses the channel, and sends if it is clear. {@link Interference} decides what becomes of frames that overlap.
 */
final class CsmaMedium extends Medium {
    private static final int MIN_BACKOFF_EXPONENT = 3;
    private static final int MAX_BACKOFF_EXPONENT = 5;
    private static final int MAX_BACKOFFS = 4;
    private static final long UNIT_BACKOFF_NANOS = 320_000;
    private static final long CCA_NANOS = 128_000;
    private static final long TURNAROUND_NANOS = 192_000;
    private static final long ACK_WAIT_NANOS = 864_000;

    /** The long interframe space. Our shortest frame is longer than the 18 bytes that allow the short one. */
    private static final long INTERFRAME_NANOS = 640_000;

    private final Interference channel;
    private final Station[] stations;

    CsmaMedium(Air air) {
        super(air);
        channel = new Interference(air);
        stations = IntStream.range(0, air.network.size()).mapToObj(Station::new).toArray(Station[]::new);
    }

    @Override
    long silentUntilNanos(int node) {
        return stations[node].timer.dueNanos + 1;
    }

    @Override
    void send(Packet packet) {
        Station station = stations[packet.sender()];
        if (station.node.offer(new Transfer(packet, air.framing))) {
            station.backOff(0, Math.max(packet.readyNanos(), station.freeAtNanos));
        }
    }

    @Override
    void resume(int node, long nowNanos) {
        stations[node].ackTimer.ringIfDue(nowNanos);
        stations[node].timer.ringIfDue(nowNanos);
    }

    /** One node's MAC. It has two timers, since it answers others' frames while it backs off for its own. */
    private final class Station {
        final RadioNode node;
        final Timer timer = new Timer();
        final Timer ackTimer = new Timer();
        long freeAtNanos;

        Station(int number) {
            node = air.node(number);
        }

        /** After it has found the channel busy that often. */
        void backOff(int busy, long fromNanos) {
            int units = air.random.nextInt(1 << Math.min(MIN_BACKOFF_EXPONENT + busy, MAX_BACKOFF_EXPONENT));
            timer.set(fromNanos + units * UNIT_BACKOFF_NANOS + CCA_NANOS, nowNanos -> sense(busy, nowNanos));
        }

        void sense(int busy, long nowNanos) {
            if (!node.canSend()) {
                return;
            }
            if (channel.isClear(node.number) && ackTimer.dueNanos == NEVER) {
                channel.deafen(node.number, NEVER);
                timer.set(nowNanos + TURNAROUND_NANOS, this::beginFrame);
            } else if (busy < MAX_BACKOFFS) {
                backOff(busy + 1, nowNanos);
            } else {
                node.retried = true;
                nextFrame(nowNanos);
            }
        }

        void beginFrame(long nowNanos) {
            Transfer transfer = node.queue.element();
            Sent frame = air.transmit(transfer, node.number, transfer.packet.addressee(), nowNanos);
            timer.set(occupy(frame, nowNanos), endNanos -> endFrame(transfer, frame, endNanos));
        }

        void endFrame(Transfer transfer, Sent frame, long nowNanos) {
            channel.end(frame, nowNanos, receiver -> {
                air.deliverFrame(transfer, receiver, nowNanos);
                if (!transfer.packet.isBroadcast()) {
                    stations[receiver].acknowledge(frame, nowNanos);
                }
            });
            if (transfer.packet.isBroadcast()) {
                nextFrame(nowNanos + INTERFRAME_NANOS);
            } else {
                timer.set(nowNanos + ACK_WAIT_NANOS, lateNanos -> {
                    node.retried = true;
                    transfer.fail(air.framing.tries());
                    goOn(lateNanos);
                });
            }
        }

        void acknowledge(Sent frame, long nowNanos) {
            channel.deafen(node.number, NEVER);
            ackTimer.set(nowNanos + TURNAROUND_NANOS, startNanos -> {
                Sent ack = air.acknowledge(frame, Sent.Kind.ACK, air.framing.ackBytes(), startNanos);
                ackTimer.set(occupy(ack, startNanos), endNanos -> endAck(ack, endNanos));
            });
        }

        void endAck(Sent ack, long nowNanos) {
            channel.end(ack, nowNanos, sender -> stations[sender].nextFrame(nowNanos + INTERFRAME_NANOS));
        }

        void nextFrame(long fromNanos) {
            node.queue.element().nextFrame();
            goOn(fromNanos);
        }

        void goOn(long fromNanos) {
            timer.dueNanos = NEVER;
            freeAtNanos = fromNanos;
            if (node.hasMoreAfter(node.queue.element())) {
                backOff(0, fromNanos);
            }
        }

        /** Puts a frame on the channel, and returns when it ends. */
        long occupy(Sent frame, long nowNanos) {
            channel.begin(frame, nowNanos);
            channel.deafen(node.number, nowNanos + frame.airtimeNanos() + TURNAROUND_NANOS);
            return nowNanos + frame.airtimeNanos();
        }

        /** Setting it again cancels what it was set for. */
        final class Timer {
            long dueNanos = NEVER;
            LongConsumer action = nowNanos -> {};

            void set(long timeNanos, LongConsumer then) {
                dueNanos = timeNanos;
                action = then;
                air.driver.resumeAt(node.number, timeNanos);
            }

            void ringIfDue(long nowNanos) {
                if (dueNanos == nowNanos) {
                    dueNanos = NEVER;
                    action.accept(nowNanos);
                }
            }
        }
    }
}
