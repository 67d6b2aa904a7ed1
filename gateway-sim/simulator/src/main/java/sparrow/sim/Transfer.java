package sparrow.sim;

import java.util.BitSet;
import sparrow.energy.Framing;

/** A message on its way over one hop, one try of a frame at a time. */
final class Transfer {
    final Packet packet;
    final int frames;

    /** The frames that its receiver has. */
    final BitSet arrived = new BitSet();

    /** The frame to send next, counted from 0, and its tries so far. */
    int frame;

    int failedTries;

    private final Framing framing;

    Transfer(Packet packet, Framing framing) {
        this.packet = packet;
        this.framing = framing;
        frames = framing.frames(packet.bytes().length);
    }

    boolean isOver() {
        return frame == frames;
    }

    /** Of the frame to send next. */
    int airBytes() {
        return framing.airBytes(packet.bytes().length, frame);
    }

    /** Counts a try that went unanswered, and gives the frame up after that many. */
    void fail(int tries) {
        if (++failedTries == tries) {
            nextFrame();
        }
    }

    void nextFrame() {
        frame++;
        failedTries = 0;
    }
}
