package sparrow.sim;

import static sparrow.sim.TschSchedule.SLOT_NANOS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/**
 * IEEE 802.15.4 TSCH, with Contiki-NG's constants, on nodes that have joined already. It decides who sends in which
 * slot. Only a slot with a message's frame is an event; those with beacons and keep-alives are caught up with then.
 */
final class TschMedium implements Medium {
    private static final int TRIES = 8;
    private static final int MIN_BACKOFF_EXPONENT = 1;
    private static final int MAX_BACKOFF_EXPONENT = 5;
    private static final int LEAST_BEACON_SLOTS = 1200;
    private static final int MOST_BEACON_SLOTS = 1600;
    private static final int KEEP_ALIVE_SLOTS = 6000;

    /**
     * Where many nodes share a rare cell, their beacons and keep-alives would fill it. So they slow down, as in the
     * 6TiSCH simulator, to take at most one turn of it in this many.
     */
    private static final int TURNS_PER_BEACON = 3;

    private static final int TURNS_PER_KEEP_ALIVE = 12;
    private static final long NEVER = Long.MAX_VALUE;

    /** The slots of a node's next frame of each kind. */
    private static final class Station {
        long dataSlot = NEVER;
        long beaconSlot;
        long beaconDueSlot;
        long keepAliveSlot = NEVER;

        /** The factors by which its beacons and keep-alives are rarer than usual. */
        double beaconStretch;

        double keepAliveStretch;

        /** When its parent last answered it, which also set its clock. */
        long synchronisedSlot;

        /** The message that goes in the data slot. */
        @Nullable
        Transfer next;

        /** By addressee. Each has a queue of its own, so a poor link holds up no other. */
        final Map<Integer, Backoff> backoffs = new HashMap<>();

        Backoff backoff(Transfer transfer) {
            return backoffs.computeIfAbsent(transfer.packet.addressee(), addressee -> new Backoff());
        }
    }

    private static final class Backoff {
        int exponent = MIN_BACKOFF_EXPONENT;
        /** Before which the addressee's next frame does not go. */
        long untilSlot;
        /** Whether that frame is a broadcast which has drawn its wait. */
        boolean jittered;
    }

    private final Network network;
    private final TschSchedule schedule;
    private final Radios radios;
    private final Events events;
    private final SendQueues queues;
    private final TschSlots slots;
    private final Station[] stations;

    /** The nodes that have something planned, by slot. */
    private final TreeMap<Long, TreeSet<Integer>> plans = new TreeMap<>();

    TschMedium(LinkModel links, TschSchedule schedule, Radios radios, Events events) {
        this.schedule = schedule;
        this.radios = radios;
        this.events = events;
        network = links.network();
        queues = new SendQueues(network.size(), radios);
        slots = new TschSlots(links, schedule, radios, events);
        stations = Stream.generate(Station::new).limit(network.size()).toArray(Station[]::new);
        for (int node = 0; node < network.size(); node++) {
            join(node);
        }
    }

    /** The mean wait of a node on one channel for a beacon, which each node in its range sends on any of them. */
    static long scanNanos(int inRange) {
        return (LEAST_BEACON_SLOTS + MOST_BEACON_SLOTS) / 2 * SLOT_NANOS * TschSchedule.CHANNELS / Math.max(1, inRange);
    }

    /** Nodes have joined at different times, so their first beacons and keep-alives are spread over a period. */
    private void join(int node) {
        Station station = stations[node];
        int beaconSlots = (LEAST_BEACON_SLOTS + MOST_BEACON_SLOTS) / 2;
        station.beaconStretch =
                stretch(schedule.beaconCell(node), TURNS_PER_BEACON * schedule.beaconSharers(node), beaconSlots);
        planBeacon(node, (long) (station.beaconStretch * radios.draw(beaconSlots)), 0);
        int parent = network.parents()[node];
        if (parent >= 0) {
            station.keepAliveStretch = stretch(
                    schedule.sendingCell(node, parent),
                    TURNS_PER_KEEP_ALIVE * schedule.keepAliveSharers(node),
                    KEEP_ALIVE_SLOTS);
            station.synchronisedSlot = -(long) (station.keepAliveStretch * radios.draw(KEEP_ALIVE_SLOTS));
            planKeepAlive(node, keepAliveDueSlot(station));
        }
    }

    private double stretch(TschSchedule.Cell cell, int turns, int usualSlots) {
        return schedule.isShared() ? Math.max(1, (double) turns * cell.slotframe() / usualSlots) : 1;
    }

    private static long keepAliveDueSlot(Station station) {
        return station.synchronisedSlot + (long) (station.keepAliveStretch * KEEP_ALIVE_SLOTS);
    }

    @Override
    public long quietAtNanos(int node) {
        return slots.quietAtNanos(node);
    }

    @Override
    public long silentUntilNanos(int node) {
        return queues.isEmpty(node) ? 0 : (stations[node].dataSlot + 1) * SLOT_NANOS;
    }

    @Override
    public void send(Packet packet) {
        catchUp(packet.readyNanos());
        // Where a node has one cell for all, its oldest message stays the next to go.
        if (queues.add(packet) || schedule.isShared()) {
            planData(packet.sender(), packet.readyNanos() / SLOT_NANOS + 1);
        }
    }

    @Override
    public void resume(int sender, long nowNanos) {
        catchUp(nowNanos);
    }

    @Override
    public void catchUp(long nowNanos) {
        while (!plans.isEmpty() && plans.firstKey() <= nowNanos / SLOT_NANOS) {
            var planned = plans.pollFirstEntry();
            long slot = planned.getKey();
            List<TschSlots.Frame> frames = new ArrayList<>();
            planned.getValue().forEach(node -> choose(node, slot, frames));
            slots.run(slot, frames);
            frames.forEach(frame -> conclude(frame, slot));
        }
    }

    @Override
    public Usage withSleep(int node, Usage awake) {
        return awake.listeningOnly(slots.listenNanos(node, awake.elapsedNanos()));
    }

    /** A message's frame goes before a beacon, and that before a keep-alive. What loses waits for its next cell. */
    private void choose(int node, long slot, List<TschSlots.Frame> frames) {
        Station station = stations[node];
        boolean free = station.dataSlot != slot || queues.dropIfUnpowered(node);
        if (!free) {
            Transfer transfer = Objects.requireNonNull(station.next);
            int addressee = transfer.packet.addressee();
            frames.add(new TschSlots.Frame(
                    node, addressee, schedule.sendingCell(node, addressee).channel(slot), transfer));
        }
        if (station.beaconSlot == slot && radios.isAlive(node)) {
            long pause = (long) (station.beaconStretch
                    * (LEAST_BEACON_SLOTS + radios.draw(MOST_BEACON_SLOTS - LEAST_BEACON_SLOTS)));
            planBeacon(
                    node,
                    free ? Math.max(station.beaconDueSlot, slot - pause) + pause : station.beaconDueSlot,
                    slot + 1);
            if (free) {
                frames.add(new TschSlots.Frame(
                        node, Datagram.EVERYONE, schedule.beaconCell(node).channel(slot), null));
                free = false;
            }
        }
        if (station.keepAliveSlot == slot && radios.isAlive(node)) {
            int parent = network.parents()[node];
            long dueSlot = keepAliveDueSlot(station);
            if (free && dueSlot <= slot) {
                frames.add(new TschSlots.Frame(
                        node, parent, schedule.sendingCell(node, parent).channel(slot), null));
            }
            // One that is not answered is tried again, about as often as a beacon is sent.
            planKeepAlive(
                    node,
                    dueSlot > slot
                            ? dueSlot
                            : slot + 1 + (long) (station.keepAliveStretch * radios.draw(MOST_BEACON_SLOTS)));
        }
    }

    private void conclude(TschSlots.Frame frame, long slot) {
        Station station = stations[frame.sender];
        if (frame.acknowledged && frame.addressee == network.parents()[frame.sender]) {
            station.synchronisedSlot = slot;
        }
        Transfer transfer = frame.transfer;
        if (transfer == null) {
            return;
        }
        Backoff backoff = station.backoff(transfer);
        if (transfer.packet.isBroadcast() || frame.acknowledged) {
            transfer.nextFrame();
            backoff.exponent = MIN_BACKOFF_EXPONENT;
            backoff.jittered = false;
        } else {
            radios.noteRetry(frame.sender);
            transfer.fail(TRIES);
            backoff.exponent = Math.min(backoff.exponent + 1, MAX_BACKOFF_EXPONENT);
            if (schedule.isShared()) {
                backoff.untilSlot =
                        skipping(schedule.sendingCell(frame.sender, frame.addressee), slot + 1, 1 << backoff.exponent);
            }
        }
        station.dataSlot = NEVER;
        if (queues.advance(frame.sender, transfer)) {
            planData(frame.sender, slot + 1);
        }
    }

    /** Of the messages whose cell comes first, the oldest goes. */
    private void planData(int node, long fromSlot) {
        Station station = stations[node];
        long earliest = NEVER;
        for (Transfer head : schedule.isShared() ? queues.heads(node) : List.of(queues.first(node))) {
            TschSchedule.Cell cell = schedule.sendingCell(node, head.packet.addressee());
            Backoff backoff = station.backoff(head);
            // Nodes in lockstep would all take the same shared cell, and no broadcast learns of that. So each is
            // jittered.
            if (head.packet.isBroadcast() && schedule.isShared() && !backoff.jittered) {
                backoff.untilSlot = skipping(cell, fromSlot, 2 * network.heard()[node].length + 1);
                backoff.jittered = true;
            }
            long slot = cell.from(Math.max(fromSlot, backoff.untilSlot));
            if (slot < earliest) {
                earliest = slot;
                station.next = head;
            }
        }
        if (earliest != station.dataSlot) {
            station.dataSlot = plan(node, earliest);
            events.resumeAt(node, earliest * SLOT_NANOS);
        }
    }

    /** The cell's turn after a random number of them, which is below the bound. */
    private long skipping(TschSchedule.Cell cell, long fromSlot, int bound) {
        return cell.from(fromSlot) + (long) radios.draw(bound) * cell.slotframe();
    }

    private void planBeacon(int node, long dueSlot, long fromSlot) {
        stations[node].beaconDueSlot = dueSlot;
        stations[node].beaconSlot = plan(node, schedule.beaconCell(node).from(Math.max(dueSlot, fromSlot)));
    }

    private void planKeepAlive(int node, long fromSlot) {
        stations[node].keepAliveSlot =
                plan(node, schedule.sendingCell(node, network.parents()[node]).from(fromSlot));
    }

    private long plan(int node, long slot) {
        plans.computeIfAbsent(slot, unplanned -> new TreeSet<>()).add(node);
        return slot;
    }
}
