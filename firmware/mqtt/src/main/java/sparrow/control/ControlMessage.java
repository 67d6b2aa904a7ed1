package sparrow.control;

import java.util.Optional;

/** A message between a gateway and a node. docs/internals/control.md says when each is sent. */
public sealed interface ControlMessage permits Call, Setup, Hello, Ready, Report, Recall, Recalled {
    /** The session that its sender is in. */
    long session();

    default byte[] encode() {
        return Versions.FORMAT.encode(this);
    }

    /** Empty if the bytes are anything but a message of this version. */
    static Optional<ControlMessage> decode(byte[] bytes) {
        return Versions.FORMAT.decode(bytes);
    }

    /** A text for people comes from another machine, and must neither steer a terminal here nor fill it. */
    static String printable(String text) {
        return text.substring(0, Math.min(text.length(), 600)).replaceAll("\\p{Cc}+", " ");
    }
}
