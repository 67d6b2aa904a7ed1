package sparrow.sim;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import sparrow.protocol.Datagram;

/**
 * The frames that receivers hold of messages that came in part. A repeat then needs only to fill the gaps; without
 * that, a message of many frames would almost never cross a lossy link.
 */
final class Reassembly {
    private static final int MESSAGES_KEPT_PER_LINK = 8;

    /** Odd, so that keys stay distinct. It scatters the regular numbers of a lattice's links over the hash table. */
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /** By the direction of a link, and then by the message's identity, oldest first. */
    private final Map<Long, Map<Long, BitSet>> parts = new HashMap<>();

    /** Adds the frames that have just arrived; true if the receiver now has the whole message. */
    boolean completes(Transfer transfer, int receiver) {
        long identity = transfer.packet.identity();
        int arrived = transfer.arrived.cardinality();
        if (arrived == transfer.frames || arrived == 0 || identity == Datagram.ONCE_ONLY) {
            return arrived == transfer.frames;
        }
        long link = SCATTER * (((long) transfer.packet.sender() << Integer.SIZE) + receiver);
        Map<Long, BitSet> kept = parts.computeIfAbsent(link, unused -> new LinkedHashMap<>());
        BitSet frames = kept.computeIfAbsent(identity, unused -> new BitSet());
        frames.or(transfer.arrived);
        boolean whole = frames.nextClearBit(0) >= transfer.frames;
        if (whole || kept.size() > MESSAGES_KEPT_PER_LINK) {
            kept.remove(whole ? identity : kept.keySet().iterator().next());
        }
        return whole;
    }
}
