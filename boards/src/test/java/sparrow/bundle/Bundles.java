package sparrow.bundle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparrow.api.LocalData;
import sparrow.hardware.Hardware;

/** Bundles for tests. */
public final class Bundles {
    private Bundles() {}

    /** The middle node of a chain of three. */
    public static Assignment assignment() {

        double[][] rows = {{0.1, -0.0, Double.MIN_VALUE}};
        return new Assignment(
                "Küche",
                List.of("Bad", "lab/2"),
                Optional.empty(),
                new LocalData(rows, new double[] {1, 0, Math.PI}),
                new double[][] {{1.5}, {Double.NaN}, {-2}},
                4);
    }

    /** That node with that hardware, on a port of this machine where no broker listens. */
    public static Bundle with(Map<String, ?> table) {
        var access = new Access("tcp://127.0.0.1:" + closedPort(), "lab", "node", "secret", Optional.empty());
        return new Bundle(assignment(), access, Hardware.of("test", table, 1), "cc2420", "pi-zero-2w");
    }

    public static void write(Bundle bundle, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> file : bundle.files().entrySet()) {
            Files.setPosixFilePermissions(
                    Files.write(folder.resolve(file.getKey()), file.getValue()),
                    PosixFilePermissions.fromString("rw-------"));
        }
    }

    private static int closedPort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
