package sparrow.control;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** What this build speaks and is called, and how it tells those who speak otherwise. */
public final class Versions {
    public static final int PROTOCOL = 3;

    public static final String RELEASE =
            Objects.requireNonNullElse(Versions.class.getPackage().getImplementationVersion(), "(unpackaged)");

    static final RecordFormat<ControlMessage> FORMAT = new RecordFormat<>(
            PROTOCOL,
            List.of(Call.class, Setup.class, Hello.class, Ready.class, Report.class, Recall.class, Recalled.class));

    private Versions() {}

    /** The control version of a message that is sound but not of this one. */
    public static OptionalInt otherVersionOf(byte[] message) {
        int version = RecordFormat.versionOf(message);
        return version == PROTOCOL || version == 0 ? OptionalInt.empty() : OptionalInt.of(version);
    }

    /**
     * Makes nodes of versions 1 and 2 speak up, so that they can be named. They pass over what they cannot read, but
     * answer a roll call of version 1 for another network, which this is.
     */
    public static byte[] probe() {
        return HexFormat.of()
                .parseHex("01010000000000000000000000000000000100000000000000000000"
                        + "00010000000000000000000000000000000100000000d603fc47");
    }

    /** What to say of a node or gateway that speaks that version. */
    public static String mismatch(int version) {
        return "speaks control version " + version + ", but this is release " + RELEASE + ", which speaks " + PROTOCOL
                + "; run one release everywhere, and bring the boards to it with 'sparrow update'";
    }
}
