package sparrow.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import sparrow.bundle.Bundle;
import sparrow.testing.Await;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

/**
 * A folder that stands for a board's root, behind a real sshd on loopback. As on a board, a server is started for each
 * connection, with the configuration and keys that flash put on the card. This class carries the bytes, so it can cut.
 */
final class StandInBoard implements AutoCloseable {
    static final String USER = System.getProperty("user.name");

    final Path root;

    /** The connection is cut once the laptop has sent this many bytes. */
    volatile long bytesBeforeCut = Long.MAX_VALUE;

    private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> connections = new CopyOnWriteArrayList<>();
    private final List<String> server = new ArrayList<>();

    /** With that package and the card's bundle installed. */
    StandInBoard(Path root, Path card, Path nodePackage) throws IOException {
        this.root = root;
        for (String name : List.of("var/lib/dpkg/updates", "var/log", "stand-ins", "keys")) {
            Files.createDirectories(root.resolve(name));
        }
        Path shell = root.resolve("stand-in-board.sh");
        try (InputStream script = Objects.requireNonNull(getClass().getResourceAsStream("stand-in-board.sh"))) {
            Files.copy(script, shell);
        }
        Files.setPosixFilePermissions(shell, PosixFilePermissions.fromString("rwx------"));
        for (String program : List.of("systemctl", "journalctl", "sudo", "sleep", "sync")) {
            Files.createSymbolicLink(root.resolve("stand-ins").resolve(program), shell);
        }
        Path installed = Files.createDirectories(root.resolve("etc/sparrow-node"));
        for (String name : Bundle.read(card.resolve("sparrow/bundle")).files().keySet()) {
            Files.copy(card.resolve("sparrow/bundle").resolve(name), installed.resolve(name));
        }
        Needs.program("dpkg");
        run("dpkg --install " + Texts.forShell(nodePackage) + " && systemctl restart");
        configureServer(card.resolve("sparrow/ssh"), shell);
        inBackground(this::serve);
    }

    /** A real package, whose program is that text. Its installation fails if the text says so. */
    static Path nodePackage(Path folder, String program) throws IOException {
        Path tree = Files.createTempDirectory(folder, "package");
        Map<String, String> files = Map.of(
                "DEBIAN/control",
                "Package: sparrow-node\nVersion: 1\nArchitecture: all\nMaintainer: a\nDescription: b\n",
                "DEBIAN/conffiles",
                "/etc/default/sparrow-node\n",
                "DEBIAN/postinst",
                "#!/bin/sh\nexit " + (program.contains("uninstallable") ? 1 : 0) + "\n",
                "etc/default/sparrow-node",
                "# For " + program + "\n",
                "usr/bin/sparrow-node",
                program,
                "usr/share/sparrow-node/" + program + ".jar",
                "x".repeat(200_000));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = tree.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
        Files.setPosixFilePermissions(tree.resolve("DEBIAN/postinst"), PosixFilePermissions.fromString("rwxr-xr-x"));
        Path deb = folder.resolve(program + ".deb");
        Programs.output("dpkg-deb", "-Znone", "--nocheck", "--build", tree, deb);
        return deb;
    }

    /** The first value of a setting counts, so only the paths, the user and the shell are not the card's. */
    private void configureServer(Path onCard, Path shell) throws IOException {
        for (String name : List.of("host_key", "authorized_keys")) {
            Files.copy(onCard.resolve(name), root.resolve("keys").resolve(name));
        }
        String settings = Files.readString(onCard.resolve("sshd_config"))
                .replace("/etc/sparrow-ssh", root.resolve("keys").toString())
                .replace("AllowUsers root", "AllowUsers " + USER);
        Path file = Files.writeString(
                root.resolve("sshd_config"), "ForceCommand " + shell + "\nUsePAM no\nStrictModes no\n" + settings);
        assumeTrue(
                !USER.equals("root")
                        || Files.isDirectory(Path.of("/run/sshd"))
                        || System.getenv("SPARROW_REQUIRE_ALL_TESTS") != null,
                "as root, sshd needs the account and the folder /run/sshd that its package makes");
        server.addAll(List.of(Needs.program("sshd").toString(), "-i", "-e", "-f", file.toString()));
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Runs a command as the board would. */
    String run(String command) throws IOException {
        return Programs.output("env", "SSH_ORIGINAL_COMMAND=" + command, root.resolve("stand-in-board.sh"));
    }

    String read(String name) throws IOException {
        return Files.readString(root.resolve(name));
    }

    /** Waits until the board has ended whatever update it was in. */
    void awaitIdle() {
        Await.until(
                "the board has ended its update", () -> Files.notExists(root.resolve("var/lib/sparrow-update/new")));
    }

    void cut() throws IOException {
        for (Socket connection : connections) {
            connection.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private void serve() throws IOException {
        while (true) {
            Socket laptop = listener.accept();
            laptop.setTcpNoDelay(true);
            connections.add(laptop);
            Process sshd = new ProcessBuilder(server)
                    .redirectError(root.resolve("sshd.log").toFile())
                    .start();
            inBackground(() -> carry(laptop.getInputStream(), sshd.getOutputStream(), bytesBeforeCut));
            inBackground(() -> carry(sshd.getInputStream(), laptop.getOutputStream(), Long.MAX_VALUE));
        }
    }

    private static void carry(InputStream from, OutputStream to, long mostBytes) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[8192];
            long carried = 0;
            for (int count; carried < mostBytes && (count = from.read(buffer)) >= 0; carried += count) {
                to.write(buffer, 0, count);
                to.flush();
            }
        }
    }

    private interface Job {
        void run() throws IOException;
    }

    private static void inBackground(Job job) {
        Thread thread = new Thread(() -> {
            try {
                job.run();
            } catch (IOException closed) {
                // Each job ends when its socket is closed.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
