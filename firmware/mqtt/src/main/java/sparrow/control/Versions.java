package sparrow.control;

import java.util.Objects;

/** What this build speaks and is called, and how it tells those who speak otherwise. */
public final class Versions {
    public static final int PROTOCOL = 3;

    public static final String RELEASE =
            Objects.requireNonNullElse(Versions.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Versions() {}

    /** The control version of a message that is sound but not of this one, or else 0. */
    public static int otherVersionOf(byte[] message) {
        int version = MessageReader.versionOf(message);
        return version == PROTOCOL ? 0 : version;
    }

    /**
     * Makes nodes of versions 1 and 2 speak up, so that they can be named. They pass over what they cannot read, but
     * answer a roll call of version 1 for another network.
     */
    public static byte[] probe() {
        return new MessageWriter(1, 1)
                .fixed(0, Long.BYTES) // The network.
                .fixed(1, Long.BYTES) // The solve.
                .fixed(0, Long.BYTES) // The serial.
                .fixed(1, Integer.BYTES) // The data row.
                .fixed(0, Long.BYTES) // The solve to go on from.
                .fixed(1, Long.BYTES) // The dead-after.
                .fixed(0, Integer.BYTES) // No node is named.
                .seal();
    }

    /** What to say of a node or gateway that speaks that version. */
    public static String mismatch(int version) {
        return "speaks control version " + version + ", but this is release " + RELEASE + ", which speaks " + PROTOCOL
                + "; run one release everywhere, and bring the boards to it with 'sparrow update'";
    }
}
