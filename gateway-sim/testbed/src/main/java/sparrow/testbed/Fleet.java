package sparrow.testbed;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.problem.NodeIds;

/** Some boards of a provisioned folder, to be worked on at once over SSH. */
public final class Fleet {
    private final List<RemoteBoard> boards;
    private final int longestId;

    /**
     * How to run {@code ssh}.
     *
     * @param user the login on boards that {@code flash} gave no keys
     * @param configuration a file in place of the user's own
     */
    public record SshOptions(Optional<String> user, Optional<Path> configuration) {
        public SshOptions {
            if (user.isPresent() && !user.get().matches("\\w[\\w.-]*")) {
                throw new BadInputException("--user '" + user.get() + "' is not a user's name");
            }
            if (configuration.isPresent() && !Files.exists(configuration.get())) {
                throw new BadInputException("--ssh-config " + configuration.get() + " does not exist");
            }
        }
    }

    /** How the work went on one board, and what to print of it. */
    record Outcome(boolean succeeded, List<String> lines) {
        Outcome(boolean succeeded, String line) {
            this(succeeded, List.of(line));
        }
    }

    /** Without ids, the boards are the nodes that were flashed, and those that no host may run. */
    public Fleet(Path testbed, Optional<String> givenIds, SshOptions options) {
        if (!Provisioning.wrote(testbed)) {
            throw new BadInputException(testbed + " is not a folder that 'sparrow provision' wrote; give its --out");
        }
        var access = new AccessList(testbed);
        Map<String, String> folders = new TreeMap<>(NodeIds.ORDER);
        Texts.filesIn(testbed)
                .filter(File::isDirectory)
                .map(File::getName)
                .filter(access::admits)
                .forEach(name -> Roster.idOf(name).ifPresent(id -> folders.put(id, name)));
        if (folders.isEmpty()) {
            throw new BadInputException(testbed + " holds no node's bundle; provision it again");
        }
        List<String> ids = List.copyOf(folders.keySet());
        List<String> names = List.copyOf(folders.values());
        IntPredicate isBoard = node -> !access.isHosted(names.get(node))
                || Files.exists(new BoardKeys(testbed, names.get(node)).addressFile());
        boards = givenIds.map(text -> IdRanges.parse("--ids", ids, text).stream())
                .orElseGet(() -> IntStream.range(0, ids.size()).filter(isBoard))
                .mapToObj(node -> new RemoteBoard(ids.get(node), testbed, names.get(node), options))
                .toList();
        if (boards.isEmpty()) {
            throw new BadInputException("no card was flashed from " + testbed
                    + ", and a host may run every node; name the boards with --ids");
        }
        longestId = boards.stream().mapToInt(board -> board.id.length()).max().orElseThrow();
    }

    List<RemoteBoard> boards() {
        return boards;
    }

    /** Prints the outcomes in the order of the ids, and returns whether all succeeded. */
    boolean forEach(int atOnce, Function<RemoteBoard, Outcome> work, Consumer<String> lines) {
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(atOnce, boards.size()));
        try {
            List<CompletableFuture<Outcome>> outcomes = boards.stream()
                    .map(board -> CompletableFuture.supplyAsync(() -> work.apply(board), threads))
                    .toList();
            boolean allSucceeded = true;
            for (int k = 0; k < boards.size(); k++) {
                Outcome outcome = outcomes.get(k).join();
                for (String line : outcome.lines()) {
                    lines.accept(labelled(boards.get(k), line));
                }
                allSucceeded &= outcome.succeeded();
            }
            return allSucceeded;
        } finally {
            threads.shutdownNow();
        }
    }

    /** What a board says must not steer the terminal. */
    String labelled(RemoteBoard board, String line) {
        return ("node " + board.id + ":" + " ".repeat(1 + longestId - board.id.length()) + line)
                .replaceAll("\\p{Cc}", " ");
    }
}
