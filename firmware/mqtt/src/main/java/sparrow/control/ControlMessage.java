package sparrow.control;

import java.util.Optional;

/** A message between a gateway and a node. docs/internals/control.md says when each is sent. */
public sealed interface ControlMessage permits Call, Setup, Hello, Ready, Report {
    byte[] encode();

    /** Empty if the bytes are anything but a message of this version. */
    static Optional<ControlMessage> decode(byte[] bytes) {
        return MessageReader.parse(bytes, Versions.PROTOCOL, in -> switch (in.small()) {
            case Call.KIND -> Call.read(in);
            case Setup.KIND -> Setup.read(in);
            case Hello.KIND -> Hello.read(in);
            case Ready.KIND -> Ready.read(in);
            case Report.KIND -> Report.read(in);
            default -> throw new IllegalArgumentException("unknown kind");
        });
    }
}
