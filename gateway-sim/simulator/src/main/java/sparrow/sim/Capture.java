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
import java.util.HexFormat;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Event.Sent;
import sparrow.deploy.Progress;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

/** A pcap file of every frame of a run's solves, in the order of time. It takes its name only when it is complete. */
final class Capture implements Progress {
    /** Times in nanoseconds; version 2.4; UTC; frames of up to 127 bytes; IEEE 802.15.4 with its checksum. */
    private static final byte[] HEADER =
            HexFormat.of().parseHex("4d3cb2a1" + "02000400" + "0000000000000000" + "7f000000" + "c3000000");

    private static final int RECORD_HEADER_BYTES = 16;
    private static final long SECOND_NANOS = 1_000_000_000;

    /** Short addresses end at 0xFFFD. */
    private static final int MOST_NODES = 0xFFFE;

    private final Path file;
    private final Path partial;
    private final Frames frames;
    private final OutputStream out;

    /** The ideal MAC books frames ahead, so they wait here until no earlier one can come. */
    private final EventQueue<byte[]> waiting = new EventQueue<>();

    /** Refuses a radio of another kind, and a file that holds anything but an earlier capture. */
    Capture(Path file, Deployment deployment) {
        this.file = file;
        frames = new Frames(deployment);
        deployment.radio().requireIeee802154("--pcap");
        if (deployment.network().size() > MOST_NODES) {
            throw new BadInputException("--pcap: IEEE 802.15.4 has short addresses for " + MOST_NODES + " nodes");
        }
        partial = Path.of(file + ".partial");
        try {
            if (Files.exists(file) && !(Files.isRegularFile(file) && isReplaceable(file))) {
                throw new BadInputException(
                        "--pcap: " + file + " exists and is no capture of ours; choose another name");
            }
            Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
            out = new BufferedOutputStream(Files.newOutputStream(partial));
            out.write(HEADER);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void on(Event event) {
        if (event instanceof Sent frame) {
            waiting.add(frame.startNanos(), frames.bytesOf(frame));
        } else if (event instanceof Event.Reached reached) {
            writeBefore(reached.timeNanos());
        }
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
                out.write(ByteBuffer.allocate(RECORD_HEADER_BYTES + frame.length)
                        .order(ByteOrder.LITTLE_ENDIAN)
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
        try (var in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(HEADER.length);
            return start.length == 0 || Arrays.equals(start, HEADER);
        }
    }

    private EnvironmentException failure(IOException cause) {
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        return new EnvironmentException(
                "cannot write " + file + (reason == null ? "" : ": " + reason) + "; try another --pcap", cause);
    }
}
