package sparrow.sim;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Mac;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/**
 * The cells in which each node of a TSCH network may send, and those in which it listens.
 *
 * @param isShared whether senders contend for their cells, and so must back off
 */
record TschSchedule(List<Cells> nodes, boolean isShared) {
    static final long SLOT_NANOS = 10_000_000;

    /** The standard's hopping sequence for sixteen channels. */
    private static final int[] HOPPING = {16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21};

    static final int CHANNELS = HOPPING.length;

    // Contiki-NG's slotframes.
    private static final int MINIMAL_SLOTS = 7;
    private static final int ORCHESTRA_BEACON_SLOTS = 397;
    private static final int ORCHESTRA_BROADCAST_SLOTS = 31;
    private static final int ORCHESTRA_UNICAST_SLOTS = 17;

    /** A slot that comes round once in each slotframe, on another channel each time. */
    record Cell(int slotframe, int slotOffset, int channelOffset) {
        boolean isAt(long slot) {
            return slot % slotframe == slotOffset;
        }

        /** Its first turn in that slot or later. */
        long from(long slot) {
            return slot + Math.floorMod(slotOffset - slot, slotframe);
        }

        int channel(long slot) {
            return HOPPING[(int) ((slot + channelOffset) % CHANNELS)];
        }

        long turnsBefore(long slot) {
            return (slot - slotOffset + slotframe - 1) / slotframe;
        }

        /** The slots that it has in common with another cell, if there are any. */
        Optional<Cell> meeting(Cell other) {
            int turns = other.slotframe
                    / BigInteger.valueOf(slotframe)
                            .gcd(BigInteger.valueOf(other.slotframe))
                            .intValue();
            return IntStream.range(0, turns)
                    .map(turn -> slotOffset + turn * slotframe)
                    .filter(other::isAt)
                    .mapToObj(slot -> new Cell(Math.multiplyExact(turns, slotframe), slot, channelOffset))
                    .findFirst();
        }
    }

    /**
     * One node's cells.
     *
     * @param unicasts those to it, where cells are shared, and else its own
     * @param listening where two fall in one slot, the earlier in the list wins
     * @param beaconSharers how many nodes contend for the cell of its beacons
     * @param keepAliveSharers the same for its keep-alives
     */
    record Cells(
            Cell beacons,
            Cell broadcasts,
            Cell unicasts,
            List<Cell> listening,
            int beaconSharers,
            int keepAliveSharers) {}

    static TschSchedule of(Mac mac, Network network) {
        boolean usual = mac.slotframe() == Mac.USUAL_SLOTFRAME;
        IntFunction<Cells> cells = switch (mac.schedule()) {
            case MINIMAL -> node -> minimal(network, node, usual ? MINIMAL_SLOTS : mac.slotframe());
            case ORCHESTRA -> node -> orchestra(network, node, usual ? ORCHESTRA_UNICAST_SLOTS : mac.slotframe());
            case DEDICATED -> new DedicatedCells(network, mac.slotframe())::of;
        };
        return new TschSchedule(
                IntStream.range(0, network.size()).mapToObj(cells).toList(), mac.contends());
    }

    /** RFC 8180: one cell for everything. */
    private static Cells minimal(Network network, int node, int slotframe) {
        var only = new Cell(slotframe, 0, 0);
        int sharers = 1 + network.heard()[node].length;
        return new Cells(only, only, only, List.of(only), sharers, sharers);
    }

    /** Contiki-NG's Orchestra: a beacon cell for each sender, one for broadcasts, and one for each receiver. */
    private static Cells orchestra(Network network, int node, int slotframe) {
        IntFunction<Cell> beacons = sender -> new Cell(ORCHESTRA_BEACON_SLOTS, sender % ORCHESTRA_BEACON_SLOTS, 1);
        var broadcasts = new Cell(ORCHESTRA_BROADCAST_SLOTS, 0, 0);
        var unicasts = new Cell(slotframe, node % slotframe, 2 + node % (CHANNELS - 2));
        int parent = network.parents()[node];
        List<Cell> listening =
                parent < 0 ? List.of(unicasts, broadcasts) : List.of(beacons.apply(parent), unicasts, broadcasts);
        int siblings = parent < 0 ? 0 : network.neighbours()[parent].length;
        return new Cells(beacons.apply(node), broadcasts, unicasts, listening, 1, siblings);
    }

    /** Where a frame for that addressee, or for {@link Datagram#EVERYONE}, goes. */
    Cell sendingCell(int sender, int addressee) {
        return addressee == Datagram.EVERYONE
                ? nodes.get(sender).broadcasts
                : nodes.get(isShared ? addressee : sender).unicasts;
    }

    @Nullable
    Cell listeningCell(int node, long slot) {
        for (Cell cell : nodes.get(node).listening) {
            if (cell.isAt(slot)) {
                return cell;
            }
        }
        return null;
    }

    /** In how many of the first slots a node has a cell to listen in. */
    long listeningSlots(int node, long slots) {
        return slotsWithAny(nodes.get(node).listening, slots);
    }

    /** By inclusion and exclusion, so that the count takes no longer for a year than for a second. */
    private static long slotsWithAny(List<Cell> cells, long slots) {
        long count = 0;
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            List<Cell> shared = cells.subList(0, k).stream()
                    .flatMap(other -> cell.meeting(other).stream())
                    .toList();
            count += cell.turnsBefore(slots) - slotsWithAny(shared, slots);
        }
        return count;
    }
}
