package sparrow.sim;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Event.Sent;
import sparrow.deploy.Mac;
import sparrow.deploy.Progress;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

/** A pcap file of every frame of a run's solves, in the order of time. It takes its name only when it is complete. */
final class Capture implements Progress {
    /** Of a file whose times are in nanoseconds. */
    private static final int MAGIC = 0xA1B23C4D;

    private static final int IEEE_802_15_4_WITH_FCS = 195;
    private static final int HEADER_BYTES = 24;
    private static final int RECORD_HEADER_BYTES = 16;
    private static final long SECOND_NANOS = 1_000_000_000;

    /** Short addresses end at 0xFFFD. */
    private static final int MOST_NODES = 0xFFFE;

    private final Path file;
    private final Path partial;
    private final Frames frames;
    private final OutputStream out;
    private final int[] sequences;

    /** The ideal MAC books frames ahead, so they wait here until no earlier one can come. */
    private final EventQueue<byte[]> waiting = new EventQueue<>();

    /** Refuses a radio of another kind, and a file that holds anything but an earlier capture. */
    Capture(Path file, Deployment deployment) {
        this.file = file;
        frames = new Frames(
                deployment.radio().framing(), deployment.power().mac().kind() == Mac.Kind.TSCH);
        deployment.radio().requireIeee802154("--pcap");
        if (deployment.network().size() > MOST_NODES) {
            throw new BadInputException("--pcap: IEEE 802.15.4 has short addresses for " + MOST_NODES + " nodes");
        }
        sequences = new int[deployment.network().size()];
        partial = Path.of(file + ".partial");
        try {
            if (Files.exists(file) && !isReplaceable(file)) {
                throw new BadInputException(
                        "--pcap: " + file + " exists and is no capture of ours; choose another name");
            }
            Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
            out = new BufferedOutputStream(Files.newOutputStream(partial));
            out.write(header());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void on(Event event) {
        if (event instanceof Sent frame) {
            waiting.add(frame.startNanos(), bytesOf(frame));
        } else if (event instanceof Event.Reached reached) {
            writeBefore(reached.timeNanos());
        }
    }

    private byte[] bytesOf(Sent frame) {
        int sender = frame.sender();
        int addressee = frame.addressee();
        return switch (frame.kind()) {
            case MESSAGE -> {
                Sent.Fragment part = Objects.requireNonNull(frame.fragment());
                sequences[sender] += part.isRetry() ? 0 : 1;
                yield frames.data(sequences[sender], frame, part);
            }
            case ACK -> Frames.ack(sequences[addressee]);
            case ENHANCED_ACK -> Frames.enhancedAck(sequences[addressee], addressee);
            case BEACON -> Frames.beacon(sender, frame.startNanos() / TschSchedule.SLOT_NANOS);
            case KEEP_ALIVE -> frames.keepAlive(++sequences[sender], sender, addressee);
        };
    }

    void close() {
        try {
            try (out) {
                writeBefore(Long.MAX_VALUE);
            }
            Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void writeBefore(long timeNanos) {
        try {
            while (waiting.nextNanos() < timeNanos) {
                long startNanos = waiting.nextNanos();
                byte[] frame = waiting.remove();
                out.write(littleEndian(RECORD_HEADER_BYTES + frame.length)
                        .putInt((int) (startNanos / SECOND_NANOS))
                        .putInt((int) (startNanos % SECOND_NANOS))
                        .putInt(frame.length)
                        .putInt(frame.length)
                        .put(frame)
                        .array());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static boolean isReplaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (var in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(HEADER_BYTES);
            return start.length == 0 || Arrays.equals(start, header());
        }
    }

    /** Version 2.4, in UTC. */
    private static byte[] header() {
        return littleEndian(HEADER_BYTES)
                .putInt(MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(Byte.MAX_VALUE)
                .putInt(IEEE_802_15_4_WITH_FCS)
                .array();
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private EnvironmentException failure(IOException cause) {
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        return new EnvironmentException(
                "cannot write " + file + (reason == null ? "" : ": " + reason) + "; try another --pcap", cause);
    }
}
