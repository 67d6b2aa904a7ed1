package sparrow.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Sent;
import sparrow.deploy.Mac;
import sparrow.energy.Framing;
import sparrow.protocol.Datagram;

/** The bytes of IEEE 802.15.4 frames, from the frame control field to the checksum. A node's address is its number. */
final class Frames {
    private static final int LONGEST_BYTES = 127;
    private static final short PAN = 0x5350;
    private static final short TO_ALL = (short) 0xFFFF;

    // Frame control. Data has short addresses and one PAN; TSCH's own frames have an extended address and IEs.
    private static final int DATA = 0x8841;
    private static final int ACK_REQUEST = 0x0020;
    private static final int ACK = 0x0002;
    private static final int ENHANCED_ACK = 0x2E02;
    private static final int ENHANCED_BEACON = 0xEB40;
    private static final int NO_TIME_CORRECTION = 0x0F02;

    /** TSCH belongs to the standard of 2015. */
    private static final int VERSION_2 = 0x2000;

    /** The PHY's header, a data frame's with short addresses, and the checksum. */
    private static final int PLAIN_OVERHEAD_BYTES = 17;

    private static final int MQTT_SN_PUBLISH = 0x0C;
    private static final int MQTT_SN_PREDEFINED_TOPIC = 0x01;
    private static final int MQTT_SN_HEADER_BYTES = 7;

    // 6LoWPAN leaves first bytes below 0x40 to other protocols. src/wireshark/sparrow.lua reads these.
    private static final byte MESSAGE = 0x3E;
    private static final byte FRAGMENT = 0x3F;
    private static final byte PADDING = 0x3D;

    private final Framing framing;
    private final int dataControl;

    /** Of each node's latest frame. */
    private final byte[] sequences;

    Frames(Deployment deployment) {
        framing = deployment.radio().framing();
        dataControl = deployment.power().mac().kind() == Mac.Kind.TSCH ? DATA | VERSION_2 : DATA;
        sequences = new byte[deployment.network().size()];
    }

    /** Takes the frames in the order in which they were sent. */
    byte[] bytesOf(Sent sent) {
        int to = sent.addressee();
        return sealed(
                switch (sent.kind()) {
                    case MESSAGE, KEEP_ALIVE -> data(sent, sent.fragment());
                    case ACK -> begin(ACK).put(sequences[to]);
                    case ENHANCED_ACK ->
                        begin(ENHANCED_ACK)
                                .put(sequences[to])
                                .putShort(PAN)
                                .putLong(to)
                                .putInt(NO_TIME_CORRECTION);
                    case BEACON -> beacon(sent.sender(), sent.startNanos() / TschSchedule.SLOT_NANOS);
                });
    }

    private ByteBuffer data(Sent sent, Sent.@Nullable Fragment part) {
        int from = sent.sender();
        boolean broadcast = sent.addressee() == Datagram.EVERYONE;
        ByteBuffer frame = begin(broadcast ? dataControl : dataControl | ACK_REQUEST)
                .put(part != null && part.isRetry() ? sequences[from] : ++sequences[from])
                .putShort(PAN)
                .putShort(broadcast ? TO_ALL : (short) sent.addressee())
                .putShort((short) from);
        if (part != null) {
            int frames = framing.frames(part.message().length);
            if (frames > 1) {
                int more = part.index() + 1 < frames ? 0x8000 : 0;
                frame.put(FRAGMENT).putShort((short) part.identity()).putShort((short) (part.index() | more));
            }
            int room = framing.messageBytesPerFrame(part.message().length);
            byte[] message = message(from, part.message(), framing.messageHeaderBytes());
            frame.put(message, part.index() * room, Math.min(room, message.length - part.index() * room));
        }
        // What a profile's stack adds to the plain headers stands last, as an integrity code does.
        for (int k = PLAIN_OVERHEAD_BYTES; k < framing.frameOverheadBytes(); k++) {
            frame.put(PADDING);
        }
        return frame;
    }

    private static ByteBuffer beacon(int sender, long slot) {
        ByteBuffer frame = begin(ENHANCED_BEACON).putShort(PAN).putShort(TO_ALL).putLong(sender);
        frame.putShort((short) 0x3F00).putShort((short) 0x8811); // The header's IEs end; 17 bytes of MLME IEs follow.
        frame.putShort((short) 0x1A06).putInt((int) slot); // The slot's number, of five bytes.
        frame.put((byte) (slot >> Integer.SIZE)).put((byte) 0);
        frame.putShort((short) 0x1C01).put((byte) 0); // The default timeslot template.
        frame.putShort((short) 0xC801).put((byte) 0); // The default hopping sequence.
        return frame.putShort((short) 0x1B01).put((byte) 0); // No slotframes are announced.
    }

    /**
     * An MQTT-SN PUBLISH on the sender's topic. Its length would pass for a header of 6LoWPAN, so it stands in the
     * message id, which QoS 0 does not use. A profile's header of another length is left as zeros.
     */
    private static byte[] message(int sender, byte[] payload, int headerBytes) {
        ByteBuffer message = ByteBuffer.allocate(headerBytes + payload.length);
        if (headerBytes == MQTT_SN_HEADER_BYTES) {
            message.put(MESSAGE)
                    .put((byte) MQTT_SN_PUBLISH)
                    .put((byte) MQTT_SN_PREDEFINED_TOPIC)
                    .putShort((short) (sender + 1))
                    .putShort((short) payload.length);
        } else if (headerBytes > 0) {
            message.put(MESSAGE);
        }
        return message.put(headerBytes, payload).array();
    }

    private static ByteBuffer begin(int frameControl) {
        return ByteBuffer.allocate(LONGEST_BYTES).order(ByteOrder.LITTLE_ENDIAN).putShort((short) frameControl);
    }

    /** Appends the ITU-T CRC-16, reflected and from zero. */
    private static byte[] sealed(ByteBuffer frame) {
        int crc = 0;
        for (int k = 0; k < frame.position(); k++) {
            crc ^= Byte.toUnsignedInt(frame.get(k));
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) * 0x8408);
            }
        }
        byte[] bytes = new byte[frame.putShort((short) crc).position()];
        frame.get(0, bytes);
        return bytes;
    }
}
