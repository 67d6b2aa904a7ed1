package sparrow.sim;

import static sparrow.sim.TschSchedule.CHANNELS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.deploy.Mac;
import sparrow.failure.BadInputException;
import sparrow.network.Network;
import sparrow.sim.TschSchedule.Cell;
import sparrow.sim.TschSchedule.Cells;

/**
 * One cell for each node, in which it alone sends and all its neighbours listen. No frames collide: nodes that share a
 * neighbour get different slots, and others that could disturb each other get different slots or channels.
 */
final class DedicatedCells {
    private static final int UNPLACED = -1;

    private final Network network;
    private final int slotframe;

    /** Each node's cell. Cells are numbered slot by slot. */
    private final int[] cells;

    DedicatedCells(Network network, int givenSlotframe) {
        this.network = network;
        cells = new int[network.size()];
        Arrays.fill(cells, UNPLACED);
        // Nodes speak in the order of their colours, so in that order a round can fit into one slotframe.
        IntStream.range(0, network.size())
                .boxed()
                .sorted(Comparator.comparingInt(node -> network.colours()[node]))
                .forEach(this::place);
        int needed = Arrays.stream(cells).max().orElseThrow() / CHANNELS + 1;
        // An odd length lets each cell hop over all the channels.
        slotframe = givenSlotframe == Mac.USUAL_SLOTFRAME ? needed | 1 : givenSlotframe;
        if (slotframe < needed) {
            throw new BadInputException("--slotframe " + slotframe
                    + " is too short: dedicated cells for these links take " + needed + " slots");
        }
    }

    Cells of(int node) {
        Cell own = cellOf(node);
        List<Cell> listening =
                Arrays.stream(network.neighbours()[node]).mapToObj(this::cellOf).toList();
        return new Cells(own, own, own, listening, 0, 0);
    }

    private Cell cellOf(int node) {
        return new Cell(slotframe, cells[node] / CHANNELS, cells[node] % CHANNELS);
    }

    /** Gives a node the first cell that is free. */
    private void place(int node) {
        var taken = new BitSet();
        take(network.neighbours()[node], CHANNELS, taken);
        for (int neighbour : network.neighbours()[node]) {
            take(network.neighbours()[neighbour], CHANNELS, taken);
            take(network.heard()[neighbour], 1, taken);
        }
        for (int inRange : network.heard()[node]) {
            take(network.neighbours()[inRange], 1, taken);
        }
        cells[node] = taken.nextClearBit(0);
    }

    /** Marks the cell of each rival, or with a width of all the channels its whole slot. */
    private void take(int[] rivals, int width, BitSet taken) {
        for (int rival : rivals) {
            if (cells[rival] != UNPLACED) {
                int first = cells[rival] / width * width;
                taken.set(first, first + width);
            }
        }
    }
}
