package sparrow.deploy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** When each radio sent and received in a run's first solve, as far as a person could look at it. */
public final class Activity implements Progress {
    /** It has only the nodes below this number. */
    public static final int MOST_NODES = 256;

    private static final int MOST_STRETCHES = 20_000;

    /** What a radio did with a frame. */
    public enum Kind {
        SEND,
        RECEIVE,
        /** The frame was meant for it, and others spoilt it. */
        COLLISION
    }

    /** One frame at one node, in nanoseconds from the start of the run. */
    public record Stretch(int node, long startNanos, long endNanos, Kind kind) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private long reachedNanos;
    private boolean cutShort;

    @Override
    public void on(Event event) {
        if (cutShort) {
            return;
        }
        if (event instanceof Event.Heard heard) {
            add(heard.node(), heard.frame(), heard.collided() ? Kind.COLLISION : Kind.RECEIVE);
        } else if (event instanceof Event.Sent frame) {
            add(frame.sender(), frame, Kind.SEND);
        } else if (event instanceof Event.Reached reached) {
            reachedNanos = reached.timeNanos();
        }
    }

    /** In about the order of time. For the rest of the solve a radio listened, or slept as its MAC allows. */
    public List<Stretch> stretches() {
        return Collections.unmodifiableList(stretches);
    }

    /** The time up to which no frame is left out; {@code Long.MAX_VALUE} if there was room for all. */
    public long wholeUntilNanos() {
        return cutShort ? reachedNanos : Long.MAX_VALUE;
    }

    private void add(int node, Event.Sent frame, Kind kind) {
        if (node >= 0 && node < MOST_NODES) {
            stretches.add(new Stretch(node, frame.startNanos(), frame.startNanos() + frame.airtimeNanos(), kind));
            cutShort = stretches.size() == MOST_STRETCHES;
        }
    }
}
