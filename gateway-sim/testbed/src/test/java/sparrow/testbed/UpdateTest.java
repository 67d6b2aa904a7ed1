package sparrow.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testbed.Bench.refuses;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.testing.Await;
import sparrow.testing.Mosquitto;
import sparrow.testing.Needs;

/** The system's ssh, against a real sshd and a real dpkg. Only systemd and the node are stood in for. */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class UpdateTest {
    private static final String KEPT = "failed, and keeps what it had: ";

    @TempDir
    Path folder;

    private final List<StandInBoard> boards = new ArrayList<>();
    private Bench bench;
    private Path lab;
    private Path sshConfiguration;
    private Path oldPackage;

    @BeforeEach
    void layOut() throws IOException {
        Needs.program("ssh");
        bench = new Bench(folder);
        lab = folder.resolve("lab");
        sshConfiguration = Files.writeString(folder.resolve("ssh_config"), "KexAlgorithms curve25519-sha256\n");
        oldPackage = StandInBoard.nodePackage(folder, "old");
    }

    @AfterEach
    void switchOff() throws IOException {
        for (StandInBoard board : boards) {
            board.close();
        }
    }

    private StandInBoard flashAndBoot(int node) throws IOException {
        bench.write(bench.flashing(node, bench.boot));
        var board = new StandInBoard(folder.resolve("board-" + node), bench.boot, oldPackage);
        boards.add(board);
        setAddress(node, board.port());
        return board;
    }

    private void setAddress(int node, int port) throws IOException {
        Files.writeString(
                lab.resolve("ssh/node-" + node + "/address"), StandInBoard.USER + "@127.0.0.1:" + port + "\n");
    }

    private void changeBundles() {
        Bench.provision(lab, 2, 2, "tcp://lab.example");
    }

    private Fleet fleet(String ids, String user) {
        return new Fleet(
                lab,
                Optional.ofNullable(ids),
                new Fleet.SshOptions(Optional.ofNullable(user), Optional.of(sshConfiguration)));
    }

    /** What is said of the boards, after whether all succeeded is checked. */
    private String update(Path nodePackage, Fleet fleet, boolean succeeds) {
        StringBuilder said = new StringBuilder();
        assertThat(new Updating(fleet, Optional.of(nodePackage))
                        .run(line -> said.append(line).append('\n')))
                .as("%s", said)
                .isEqualTo(succeeds);
        return said.toString();
    }

    private String updates(Path nodePackage) {
        return update(nodePackage, fleet(null, null), true);
    }

    private String fails(Path nodePackage) {
        return update(nodePackage, fleet(null, null), false);
    }

    /** What it runs, its package's state and files, and its bundle. */
    private static String state(StandInBoard board) throws IOException {
        return board.run("cd \"$DPKG_ROOT\" && cat running && dpkg-query -W -f '${Status}' sparrow-node"
                + " && cksum usr/bin/* usr/share/sparrow-node/* etc/sparrow-node/* var/lib/dpkg/info/*.postinst");
    }

    @Test
    void eachBoardGetsItsOwnBundleAndThePackageOnce() throws IOException {
        flashAndBoot(0);
        StandInBoard second = flashAndBoot(1);
        Files.writeString(second.root.resolve("etc/sparrow-node/sensor-file"), "no longer in the bundle");
        Path newPackage = StandInBoard.nodePackage(folder, "new");
        changeBundles();

        assertThat(updates(newPackage)).isEqualTo("""
                node 0: updated the bundle and the package
                node 1: updated the bundle and the package
                """);
        for (int node = 0; node < 2; node++) {
            StandInBoard board = boards.get(node);
            assertThat(board.read("running")).isEqualTo("new");
            assertThat(board.run("diff -r \"$DPKG_ROOT\"/etc/sparrow-node " + lab.resolve("node-" + node)))
                    .isEmpty();
            assertThat(Folders.mode(board.root.resolve("etc/sparrow-node/password")))
                    .isEqualTo("rw-r-----");
        }

        String restarts = second.read("restarts");
        setAddress(0, Mosquitto.freePort());
        assertThat(fails(newPackage).lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("node 0: " + KEPT, "refused", "ssh/node-0/address"),
                        line -> assertThat(line).isEqualTo("node 1: up to date"));
        assertThat(second.read("restarts")).isEqualTo(restarts);
    }

    @Test
    void aPackageThatFailsIsUndoneAndTheUsersSettingsOutliveIt() throws IOException {
        StandInBoard board = flashAndBoot(1);
        Path settings = Files.writeString(board.root.resolve("etc/default/sparrow-node"), "JAVA_HOME=/mine");
        String before = state(board);
        changeBundles();

        assertThat(fails(StandInBoard.nodePackage(folder, "broken")))
                .isEqualTo("node 1: " + KEPT + "the node did not stay up (sparrow-node: no such sensor)\n");
        assertThat(state(board)).isEqualTo(before);
        assertThat(fails(StandInBoard.nodePackage(folder, "uninstallable")))
                .contains(KEPT + "the package did not install", "post-installation script");
        assertThat(state(board)).isEqualTo(before);

        updates(StandInBoard.nodePackage(folder, "new"));
        assertThat(settings).hasContent("JAVA_HOME=/mine");
    }

    @Test
    void aConnectionCutHalfWayOrDuringTheTrialLeavesWhatTheBoardHad() throws Exception {
        StandInBoard board = flashAndBoot(1);
        String before = state(board);
        Path newPackage = StandInBoard.nodePackage(folder, "new");
        changeBundles();

        board.bytesBeforeCut = Files.size(newPackage) / 2;
        assertThat(fails(newPackage)).contains(KEPT + "the connection was lost");
        board.awaitIdle();
        assertThat(state(board)).isEqualTo(before);
        assertThat(board.read("restarts")).hasLineCount(1);

        board.bytesBeforeCut = Long.MAX_VALUE;
        Path hold = Files.createFile(board.root.resolve("hold"));
        try {
            var updating = CompletableFuture.supplyAsync(() -> fails(newPackage));
            Await.until("the new node runs", () -> board.read("running").equals("new"));
            board.cut();
            assertThat(updating.get()).contains(KEPT + "the connection was lost");
        } finally {
            Files.delete(hold);
        }
        board.awaitIdle();
        assertThat(state(board)).isEqualTo(before);

        assertThat(updates(oldPackage)).isEqualTo("node 1: updated the bundle\n");
    }

    @Test
    void anotherBoardAtTheAddressIsToldByItsHostKey() throws IOException {
        StandInBoard other = flashAndBoot(0);
        flashAndBoot(1);
        setAddress(1, other.port());
        assertThat(update(oldPackage, fleet("1", null), false)).contains(KEPT, "lacks the host key");
        assertThat(other.root.resolve("var/lib/sparrow-update")).doesNotExist();
    }

    @Test
    void aBoardWithNoKeysFromFlashIsReachedWithTheUsersOwn() throws IOException {
        StandInBoard board = flashAndBoot(1);
        Path own = Files.move(lab.resolve("ssh/node-1"), folder.resolve("own"));
        Path knownHosts = folder.resolve("known_hosts");
        Files.writeString(sshConfiguration, """
                Host sparrow-*.local
                HostName 127.0.0.1
                Port %d
                IdentityFile %s
                UserKnownHostsFile %s
                StrictHostKeyChecking no
                """.formatted(board.port(), own.resolve("login_key"), knownHosts));
        changeBundles();
        assertThat(update(oldPackage, fleet("1", null), false)).contains("host key of sparrow-1.local is not known");

        Files.writeString(
                knownHosts, "[127.0.0.1]:" + board.port() + " " + Files.readString(own.resolve("host_key.pub")));
        assertThat(update(oldPackage, fleet("0-1", StandInBoard.USER), false))
                .contains("node 0: " + KEPT + "the board at that address is node-1", "node 1: updated the bundle\n");
    }

    @Test
    void logsAreLabelledAndCannotSteerTheTerminal() throws IOException {
        flashAndBoot(1);
        List<String> lines = new ArrayList<>();
        var logs = new BoardLogs(OptionalInt.empty(), Optional.of(Duration.ofHours(2)), false);

        assertThat(logs.print(fleet("1", null), lines::add)).isTrue();
        assertThat(lines)
                .satisfiesExactly(
                        line -> assertThat(line).contains("node 1: ", "--unit=sparrow-node", "--since=-7200s"),
                        line -> assertThat(line).isEqualTo("node 1:  [2Jsecond line"));
    }

    @Test
    void mistakesAreRefusedBeforeAnyBoardIsReached() throws IOException {
        refuses(
                () -> new Fleet(folder, Optional.empty(), new Fleet.SshOptions(Optional.empty(), Optional.empty())),
                "not a folder that 'sparrow provision' wrote");
        refuses(() -> fails(oldPackage), "no card was flashed", "--ids");
        StandInBoard board = flashAndBoot(1);
        refuses(() -> fleet("7", null), "--ids", "0-1");
        refuses(() -> fails(sshConfiguration), "not a Debian package");
        refuses(() -> fleet(null, "-x"), "--user");
        Files.writeString(lab.resolve("node-1/assignment.bin"), "damaged");
        refuses(() -> fails(oldPackage), "assignment.bin");
        Files.writeString(lab.resolve("ssh/node-1/address"), "-v two words");
        refuses(() -> fails(oldPackage), "address", "USER@HOST:PORT");
        assertThat(board.root.resolve("sshd.log")).doesNotExist();
    }
}
