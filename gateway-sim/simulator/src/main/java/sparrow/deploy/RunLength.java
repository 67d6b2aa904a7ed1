package sparrow.deploy;

/**
 * How long a run goes on solving.
 *
 * @param nanos the time, where it is a fixed one
 */
public record RunLength(Kind kind, long nanos) {
    public static final RunLength READINGS = new RunLength(Kind.READINGS, Long.MAX_VALUE);
    public static final RunLength LIFE = new RunLength(Kind.LIFE, Long.MAX_VALUE);

    /** What ends a run. */
    public enum Kind {
        /** The last of the problem's times. */
        READINGS,
        TIME,
        /** The loss of so many nodes that no solve can be useful again. */
        LIFE
    }

    public static RunLength of(long nanos) {
        return new RunLength(Kind.TIME, nanos);
    }
}
