package sparrow.control;

/** The clocks of one machine. */
public interface TimeSource {
    /** Runs steadily, though perhaps a little fast or slow, and means nothing after the next boot. */
    long nanos();

    /** Differs from one boot to the next. */
    long boot();

    /** The time of day, which may jump. Only a gateway reads it, since a board may have none. */
    long utcMillis();
}
