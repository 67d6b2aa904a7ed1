package sparrow.testbed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.bundle.Bundle;
import sparrow.control.Sha256;

/** Sends each board its bundle and the package. The board's side is {@code receive-update.sh} and {@code update.sh}. */
public final class Updating {
    /** They share one access point, and more would only lengthen each transfer. */
    private static final int BOARDS_AT_ONCE = 32;

    private static final String SCRIPT = "update.sh";
    private static final String FAILED = "failed, and keeps what it had: ";
    private static final Pattern ANSWER = Pattern.compile("(?s)sparrow-update (\\S+) ?(.*)");
    private static final List<String> AS_ROOT =
            List.of("sh", "-c", "[ \"$(id -u)\" = 0 ] || set -- sudo -n \"$@\"; exec \"$@\"", "sh");

    private final Fleet fleet;
    private final Map<RemoteBoard, Map<String, byte[]>> filesByBoard = new HashMap<>();

    /** Checks every bundle and the package, before any board is touched. */
    public Updating(Fleet fleet, Optional<Path> nodePackage) {
        this.fleet = fleet;
        byte[] deb = DebianPackages.read(nodePackage.orElseGet(DebianPackages::own));
        byte[] script = Texts.resource(SCRIPT).getBytes(StandardCharsets.UTF_8);
        for (RemoteBoard board : fleet.boards) {
            Bundle bundle = Bundle.read(board.bundle);
            bundle.access().toBroker(); // Refuses a bad URL or CA file.
            Map<String, byte[]> files = new LinkedHashMap<>(Map.of(SCRIPT, script, "package.deb", deb));
            bundle.files().forEach((name, bytes) -> files.put("bundle/" + name, bytes));
            filesByBoard.put(board, files);
        }
    }

    /** Gives a line for each board, and returns whether all are now up to date. */
    public boolean run(Consumer<String> lines) {
        return fleet.forEach(BOARDS_AT_ONCE, false, this::update, lines);
    }

    private boolean update(RemoteBoard board, Consumer<String> lines) {
        Map<String, byte[]> files = Objects.requireNonNull(filesByBoard.get(board));
        Process ssh = board.start(command(board, files));
        boolean toldToKeep = false;
        try (OutputStream toBoard = ssh.getOutputStream();
                BufferedReader fromBoard = ssh.inputReader(StandardCharsets.UTF_8)) {
            for (byte[] file : files.values()) {
                toBoard.write(file);
            }
            toBoard.flush();
            for (String line = fromBoard.readLine(); line != null; line = fromBoard.readLine()) {
                Matcher answer = ANSWER.matcher(line);
                if (answer.matches() && answer.group(1).equals("started")) {
                    toldToKeep = true;
                    toBoard.write("keep\n".getBytes(StandardCharsets.US_ASCII));
                    toBoard.flush();
                } else if (answer.matches()) {
                    lines.accept(
                            switch (answer.group(1)) {
                                case "done" -> answer.group(2);
                                case "stuck" ->
                                    "failed: " + answer.group(2)
                                            + ". It could not go back, and tries again when it restarts";
                                default -> FAILED + answer.group(2);
                            });
                    return answer.group(1).equals("done");
                }
            }
        } catch (IOException ended) {
            // What ssh said is the better reason.
        }
        String reason = board.whyItFailed(ssh);
        lines.accept(
                toldToKeep
                        ? "not known: " + reason + ", as it was told to keep the update. Run update again"
                        : FAILED + reason);
        return false;
    }

    private static List<String> command(RemoteBoard board, Map<String, byte[]> files) {
        MessageDigest digest = Sha256.create();
        files.values().forEach(digest::update);
        long length = files.values().stream().mapToLong(bytes -> bytes.length).sum();
        List<String> words = new ArrayList<>(AS_ROOT);
        words.addAll(List.of("sh", "-c", Texts.resource("receive-update.sh"), "sparrow-update"));
        words.add(String.valueOf(board.bundle.getFileName()));
        words.addAll(List.of(HexFormat.of().formatHex(digest.digest()), Long.toString(length)));
        files.forEach((name, bytes) -> words.addAll(List.of(name, Integer.toString(bytes.length))));
        return words;
    }
}
