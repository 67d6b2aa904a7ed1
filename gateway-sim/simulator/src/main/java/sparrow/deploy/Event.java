package sparrow.deploy;

import org.jspecify.annotations.Nullable;

/**
 * Something that happens in a run. The trace, the capture, the terminal and the report all read this one stream. Nodes
 * go by number, and nanoseconds count from the start of the run. Only the simulator can tell of frames.
 */
public interface Event {
    /** One node ended a round, with that many nodes alive. When all have, the network's {@link TraceRow} follows. */
    record NodeRound(int node, TraceRow row, int liveNodes) implements Event {}

    /**
     * A frame of a solve goes on the air. A number below 0 stands for everyone, or for an access point.
     *
     * @param fragment what it carries, if it is part of a message
     */
    record Sent(
            long startNanos,
            long airtimeNanos,
            int sender,
            int addressee,
            Sent.Kind kind,
            Cause cause,
            @Nullable Fragment fragment)
            implements Event {
        /** What a frame is for. */
        public enum Kind {
            MESSAGE,
            /** The radio's, or TCP's. */
            ACK,
            /** TSCH's, which also sets the clock of its addressee. */
            ENHANCED_ACK,
            BEACON,
            KEEP_ALIVE
        }

        /**
         * One frame's part of a message.
         *
         * @param identity the same for a message and its repeats
         * @param index which of the message's frames it is, from 0
         * @param isRetry whether the radio has tried this frame before
         */
        public record Fragment(byte[] message, long identity, int index, boolean isRetry) {}
    }

    /** A node's radio receives a frame that is meant for it, whole or damaged; or else other frames spoil it. */
    record Heard(int node, Sent frame, boolean collided) implements Event {}

    /** No frame that is yet to be told of begins before this time. The ideal MAC books frames out of order. */
    record Reached(long timeNanos) implements Event {}

    /** A node's place in the network changes. It is a row of {@code events.csv}. */
    record Change(long timeNanos, int node, Change.Kind kind, String detail) {
        /** What became of the node. */
        public enum Kind {
            /** It is off when the run begins, and has not died. */
            ABSENT,
            DIED,
            RETURNED,
            BECAME_ROOT
        }

        /** The detail of a death for want of energy. */
        public static final String EMPTY_BATTERY = "empty battery";
    }

    /** News for the user. */
    record Note(String text, boolean isWarning) implements Event {}
}
