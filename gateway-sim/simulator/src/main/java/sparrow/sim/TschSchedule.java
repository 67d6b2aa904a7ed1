package sparrow.sim;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Mac;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/** The cells in which each node of a TSCH network may send, and those in which it listens. */
abstract class TschSchedule {
    static final long SLOT_NANOS = 10_000_000;

    /** The standard's hopping sequence for sixteen channels. */
    private static final int[] HOPPING = {16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21};

    static final int CHANNELS = HOPPING.length;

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

    static TschSchedule of(Mac mac, Network network) {
        return switch (mac.schedule()) {
            case MINIMAL -> new Minimal(network, mac.slotframe());
            case ORCHESTRA -> new Orchestra(network, mac.slotframe());
            case DEDICATED -> new DedicatedCells(network, mac.slotframe());
        };
    }

    /** Where a frame for that addressee, or for {@link Datagram#EVERYONE}, goes. */
    abstract Cell sendingCell(int sender, int addressee);

    Cell beaconCell(int sender) {
        return sendingCell(sender, Datagram.EVERYONE);
    }

    /** How many nodes' beacons go into the cell of this one's, and can collide with it. */
    int beaconSharers(int sender) {
        return 1;
    }

    /** The same for its keep-alives. */
    int keepAliveSharers(int sender) {
        return beaconSharers(sender);
    }

    /** Where two fall in one slot, the earlier in the list wins. */
    abstract List<Cell> listeningCells(int node);

    /** Whether senders contend for their cells, and so must back off. */
    boolean isShared() {
        return true;
    }

    @Nullable
    Cell listeningCell(int node, long slot) {
        for (Cell cell : listeningCells(node)) {
            if (cell.isAt(slot)) {
                return cell;
            }
        }
        return null;
    }

    /** In how many of the first slots a node has a cell to listen in. */
    long listeningSlots(int node, long slots) {
        return slotsWithAny(listeningCells(node), slots);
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

    /** RFC 8180: one cell for everything, which Contiki-NG repeats every 7 slots. */
    private static final class Minimal extends TschSchedule {
        private static final int USUAL_SLOTFRAME = 7;

        private final Network network;
        private final List<Cell> only;

        Minimal(Network network, int slotframe) {
            this.network = network;
            only = List.of(new Cell(slotframe == Mac.USUAL_SLOTFRAME ? USUAL_SLOTFRAME : slotframe, 0, 0));
        }

        @Override
        Cell sendingCell(int sender, int addressee) {
            return only.get(0);
        }

        @Override
        int beaconSharers(int sender) {
            return 1 + network.heard()[sender].length;
        }

        @Override
        List<Cell> listeningCells(int node) {
            return only;
        }
    }

    /** Contiki-NG's Orchestra: a beacon cell for each sender, one for broadcasts, and one for each receiver. */
    private static final class Orchestra extends TschSchedule {
        private static final int BEACON_SLOTFRAME = 397;
        private static final int USUAL_UNICAST_SLOTFRAME = 17;
        private static final Cell BROADCASTS = new Cell(31, 0, 0);

        private final Network network;
        private final int unicastSlotframe;
        private final List<List<Cell>> listening;

        Orchestra(Network network, int slotframe) {
            this.network = network;
            unicastSlotframe = slotframe == Mac.USUAL_SLOTFRAME ? USUAL_UNICAST_SLOTFRAME : slotframe;
            listening = IntStream.range(0, network.size())
                    .mapToObj(node -> {
                        int parent = network.parents()[node];
                        return parent < 0
                                ? List.of(unicastCell(node), BROADCASTS)
                                : List.of(beaconCell(parent), unicastCell(node), BROADCASTS);
                    })
                    .toList();
        }

        @Override
        Cell sendingCell(int sender, int addressee) {
            return addressee == Datagram.EVERYONE ? BROADCASTS : unicastCell(addressee);
        }

        @Override
        Cell beaconCell(int sender) {
            return new Cell(BEACON_SLOTFRAME, sender % BEACON_SLOTFRAME, 1);
        }

        @Override
        int keepAliveSharers(int sender) {
            return network.neighbours()[network.parents()[sender]].length;
        }

        @Override
        List<Cell> listeningCells(int node) {
            return listening.get(node);
        }

        private Cell unicastCell(int receiver) {
            return new Cell(unicastSlotframe, receiver % unicastSlotframe, 2 + receiver % (CHANNELS - 2));
        }
    }
}
