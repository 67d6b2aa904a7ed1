package sparrow.sim;

import static sparrow.sim.TschSchedule.SLOT_NANOS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Sent;
import sparrow.energy.Board;
import sparrow.energy.Usage;
import sparrow.protocol.Datagram;
import sparrow.sim.TschSchedule.Cell;
import sparrow.sim.TschSlots.Frame;

/**
 * IEEE 802.15.4 TSCH, with Contiki-NG's constants, on nodes that have joined already. It decides who sends in which
 * slot. Only a slot with a message's frame is an event; those with beacons and keep-alives are caught up with then.
 */
final class TschMedium extends Medium {
    /** An enhanced beacon, on the air. */
    static final int BEACON_BYTES = 43;

    private static final int TRIES = 8;
    private static final int MIN_BACKOFF_EXPONENT = 1;
    private static final int MAX_BACKOFF_EXPONENT = 5;
    private static final int LEAST_BEACON_SLOTS = 1200;
    private static final int MOST_BEACON_SLOTS = 1600;
    private static final int MEAN_BEACON_SLOTS = (LEAST_BEACON_SLOTS + MOST_BEACON_SLOTS) / 2;
    private static final int KEEP_ALIVE_SLOTS = 6000;

    /**
     * Where many nodes share a rare cell, their beacons and keep-alives would fill it. So they slow down, as in the
     * 6TiSCH simulator, to take at most one turn of it in this many.
     */
    private static final int TURNS_PER_BEACON = 3;

    private static final int TURNS_PER_KEEP_ALIVE = 12;

    private final TschSchedule schedule;
    private final TschSlots slots;
    private final Station[] stations;

    /** The nodes that have something planned, by slot. */
    private final TreeMap<Long, TreeSet<Integer>> plans = new TreeMap<>();

    TschMedium(Air air, TschSchedule schedule) {
        super(air);
        this.schedule = schedule;
        slots = new TschSlots(air, schedule);
        stations = IntStream.range(0, air.network.size()).mapToObj(Station::new).toArray(Station[]::new);
    }

    /** The mean wait of a node on one channel for a beacon, which each node in its range sends on any of them. */
    static long scanNanos(int inRange) {
        return MEAN_BEACON_SLOTS * SLOT_NANOS * TschSchedule.CHANNELS / Math.max(1, inRange);
    }

    @Override
    long silentUntilNanos(int node) {
        return (stations[node].dataSlot + 1) * SLOT_NANOS;
    }

    @Override
    void send(Packet packet) {
        catchUp(packet.readyNanos());
        // Where a node has one cell for all, its oldest message stays the next to go.
        if (air.node(packet.sender()).offer(new Transfer(packet, air.framing)) || schedule.isShared()) {
            stations[packet.sender()].planData(packet.readyNanos() / SLOT_NANOS + 1);
        }
    }

    @Override
    void resume(int sender, long nowNanos) {
        catchUp(nowNanos);
    }

    @Override
    void catchUp(long nowNanos) {
        while (!plans.isEmpty() && plans.firstKey() <= nowNanos / SLOT_NANOS) {
            long slot = plans.firstKey();
            List<Frame> frames = new ArrayList<>();
            plans.pollFirstEntry().getValue().forEach(node -> stations[node].choose(slot, frames));
            slots.run(slot, frames);
            frames.forEach(frame -> stations[frame.sent().sender()].conclude(frame, slot));
        }
    }

    @Override
    Usage usage(RadioNode node, long elapsedNanos, Board board) {
        Usage awake = super.usage(node, elapsedNanos, board);
        return awake.listeningOnly(slots.listenNanos(node.number, awake.elapsedNanos()));
    }

    private static final class Backoff {
        int exponent = MIN_BACKOFF_EXPONENT;
        /** Before which the addressee's next frame does not go. */
        long untilSlot;
        /** Whether that frame is a broadcast which has drawn its wait. */
        boolean jittered;
    }

    /** One node's MAC, with the slot of its next frame of each kind. */
    private final class Station {
        final RadioNode node;
        final int parent;
        final Cell beaconCell;
        final Cell keepAliveCell;

        /** The factors by which its beacons and keep-alives are rarer than usual. */
        final double beaconStretch;

        final double keepAliveStretch;

        /** By addressee. Each has a queue of its own, so a poor link holds up no other. */
        final Map<Integer, Backoff> backoffs = new HashMap<>();

        long dataSlot = NEVER;
        long beaconSlot;
        long beaconDueSlot;
        long keepAliveSlot = NEVER;

        /** A period after its parent last answered it, which also set its clock. */
        long keepAliveDueSlot;

        /** The message that goes in the data slot. */
        @Nullable
        Transfer next;

        /** Nodes have joined at different times, so their first beacons and keep-alives are spread over a period. */
        Station(int number) {
            TschSchedule.Cells cells = schedule.nodes().get(number);
            node = air.node(number);
            parent = air.network.parents()[number];
            beaconCell = cells.beacons();
            keepAliveCell = schedule.sendingCell(number, parent);
            beaconStretch = stretch(beaconCell, TURNS_PER_BEACON * cells.beaconSharers(), MEAN_BEACON_SLOTS);
            keepAliveStretch =
                    stretch(keepAliveCell, TURNS_PER_KEEP_ALIVE * cells.keepAliveSharers(), KEEP_ALIVE_SLOTS);
            beaconDueSlot = (long) (beaconStretch * air.random.nextInt(MEAN_BEACON_SLOTS));
            beaconSlot = plan(beaconCell.from(beaconDueSlot));
            if (parent >= 0) {
                synchronise(-(long) (keepAliveStretch * air.random.nextInt(KEEP_ALIVE_SLOTS)));
                keepAliveSlot = plan(keepAliveCell.from(keepAliveDueSlot));
            }
        }

        static double stretch(Cell cell, int turns, int usualSlots) {
            return Math.max(1, (double) turns * cell.slotframe() / usualSlots);
        }

        void synchronise(long slot) {
            keepAliveDueSlot = slot + (long) (keepAliveStretch * KEEP_ALIVE_SLOTS);
        }

        /** A message's frame goes before a beacon, and that before a keep-alive. What loses waits for its next cell. */
        void choose(long slot, List<Frame> frames) {
            long startNanos = slot * SLOT_NANOS + TschSlots.TX_OFFSET_NANOS;
            boolean free = true;
            if (dataSlot == slot && next != null && node.canSend()) {
                int addressee = next.packet.addressee();
                Sent sent = air.transmit(next, node.number, addressee, startNanos);
                frames.add(new Frame(
                        sent, schedule.sendingCell(node.number, addressee).channel(slot), next));
                free = false;
            }
            if (beaconSlot == slot && node.alive) {
                long pause = (long) (beaconStretch
                        * (LEAST_BEACON_SLOTS + air.random.nextInt(MOST_BEACON_SLOTS - LEAST_BEACON_SLOTS)));
                if (free) {
                    Sent sent = keepTime(Sent.Kind.BEACON, Datagram.EVERYONE, BEACON_BYTES, startNanos);
                    frames.add(new Frame(sent, beaconCell.channel(slot), null));
                    beaconDueSlot = Math.max(beaconDueSlot + pause, slot);
                    free = false;
                }
                beaconSlot = plan(beaconCell.from(Math.max(beaconDueSlot, slot + 1)));
            }
            if (keepAliveSlot == slot && node.alive) {
                boolean due = keepAliveDueSlot <= slot;
                if (free && due) {
                    Sent sent = keepTime(Sent.Kind.KEEP_ALIVE, parent, air.framing.frameOverheadBytes(), startNanos);
                    frames.add(new Frame(sent, keepAliveCell.channel(slot), null));
                }
                // One that is not answered is tried again, about as often as a beacon is sent.
                long fromSlot = due
                        ? slot + 1 + (long) (keepAliveStretch * air.random.nextInt(MOST_BEACON_SLOTS))
                        : keepAliveDueSlot;
                keepAliveSlot = plan(keepAliveCell.from(fromSlot));
            }
        }

        Sent keepTime(Sent.Kind kind, int addressee, int airBytes, long startNanos) {
            return air.transmit(kind, Cause.SYNC, node.number, addressee, airBytes, startNanos, false, null);
        }

        void conclude(Frame frame, long slot) {
            int addressee = frame.sent().addressee();
            boolean acknowledged = slots.isAcknowledged(node.number);
            if (acknowledged && addressee == parent) {
                synchronise(slot);
            }
            Transfer transfer = frame.transfer();
            if (transfer == null) {
                return;
            }
            if (transfer.packet.isBroadcast() || acknowledged) {
                transfer.nextFrame();
                backoffs.remove(addressee);
            } else {
                node.retried = true;
                transfer.fail(TRIES);
                Backoff backoff = backoffFor(addressee);
                backoff.exponent = Math.min(backoff.exponent + 1, MAX_BACKOFF_EXPONENT);
                if (schedule.isShared()) {
                    backoff.untilSlot = skipping(addressee, slot + 1, 1 << backoff.exponent);
                }
            }
            dataSlot = NEVER;
            if (node.hasMoreAfter(transfer)) {
                planData(slot + 1);
            }
        }

        /** Of the messages whose cell comes first, the oldest goes. */
        void planData(long fromSlot) {
            long earliest = NEVER;
            for (Transfer head : schedule.isShared() ? node.queue : List.of(node.queue.element())) {
                int addressee = head.packet.addressee();
                Backoff backoff = backoffFor(addressee);
                // Nodes in lockstep would all take the same shared cell, and no broadcast learns of that.
                if (head.packet.isBroadcast() && schedule.isShared() && !backoff.jittered) {
                    backoff.untilSlot =
                            skipping(addressee, fromSlot, 2 * air.network.heard()[node.number].length + 1);
                    backoff.jittered = true;
                }
                long slot = schedule.sendingCell(node.number, addressee).from(Math.max(fromSlot, backoff.untilSlot));
                if (slot < earliest) {
                    earliest = slot;
                    next = head;
                }
            }
            if (earliest != dataSlot) {
                dataSlot = plan(earliest);
                air.driver.resumeAt(node.number, earliest * SLOT_NANOS);
            }
        }

        Backoff backoffFor(int addressee) {
            return backoffs.computeIfAbsent(addressee, unused -> new Backoff());
        }

        /** The turn of the addressee's cell after a random number of them, which is below the bound. */
        long skipping(int addressee, long fromSlot, int bound) {
            Cell cell = schedule.sendingCell(node.number, addressee);
            return cell.from(fromSlot) + (long) air.random.nextInt(bound) * cell.slotframe();
        }

        long plan(long slot) {
            plans.computeIfAbsent(slot, unplanned -> new TreeSet<>()).add(node.number);
            return slot;
        }
    }
}
