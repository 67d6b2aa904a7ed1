package sparrow.testbed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.problem.NodeIds;

/** Some boards of a provisioned folder, to be worked on at once over SSH. */
public final class Fleet {
    final List<RemoteBoard> boards;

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

    /** Without ids, the boards are the nodes that were flashed, and those that no host may run. */
    public Fleet(Path testbed, Optional<String> givenIds, SshOptions options) {
        if (!Provisioning.wrote(testbed)) {
            throw new BadInputException(testbed + " is not a folder that 'sparrow provision' wrote; give its --out");
        }
        var access = new AccessList(testbed);
        Map<String, Path> bundles = new TreeMap<>(NodeIds.ORDER);
        Texts.filesIn(testbed)
                .filter(folder -> folder.isDirectory() && access.admits(folder.getName()))
                .forEach(folder -> Roster.idOf(folder.getName()).ifPresent(id -> bundles.put(id, folder.toPath())));
        if (bundles.isEmpty()) {
            throw new BadInputException(testbed + " holds no node's bundle; provision it again");
        }
        List<String> ids = List.copyOf(bundles.keySet());
        List<Path> folders = List.copyOf(bundles.values());
        IntPredicate isBoard =
                node -> !access.isHosted(folders.get(node).toFile().getName())
                        || Files.exists(BoardKeys.of(folders.get(node)).addressFile());
        boards = givenIds.map(text -> IdRanges.parse("--ids", ids, text).stream())
                .orElseGet(() -> IntStream.range(0, ids.size()).filter(isBoard))
                .mapToObj(node -> new RemoteBoard(ids.get(node), folders.get(node), options))
                .toList();
        if (boards.isEmpty()) {
            throw new BadInputException("no card was flashed from " + testbed
                    + ", and a host may run every node; name the boards with --ids");
        }
    }

    /**
     * Returns whether the work succeeded on all.
     *
     * @param live whether to pass lines on as they come, or else a board at a time in the order of the ids
     */
    boolean forEach(int atOnce, boolean live, BiPredicate<RemoteBoard, Consumer<String>> work, Consumer<String> lines) {
        int width = boards.stream().mapToInt(board -> board.id.length()).max().orElseThrow();
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(atOnce, boards.size()));
        try {
            Map<CompletableFuture<Boolean>, List<String>> jobs = new LinkedHashMap<>();
            for (RemoteBoard board : boards) {
                String label = "node " + board.id + ":" + " ".repeat(1 + width - board.id.length());
                List<String> held = new ArrayList<>();
                Consumer<String> sink = live ? lines : held::add;
                // What a board says must not steer the terminal.
                Consumer<String> said = line -> sink.accept((label + line).replaceAll("\\p{Cc}", " "));
                jobs.put(CompletableFuture.supplyAsync(() -> work.test(board, said), threads), held);
            }
            jobs.forEach((job, held) -> {
                job.join();
                held.forEach(lines);
            });
            return jobs.keySet().stream().allMatch(CompletableFuture::join);
        } finally {
            threads.shutdownNow();
        }
    }
}
