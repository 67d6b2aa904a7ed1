package sparrow.gateway;

import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import sparrow.cli.Sparrow;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;
import sparrow.testing.Needs;
import sparrow.testing.NodeProgram;

/** A provisioned testbed on its own Mosquitto, whose parts are started as a user would start them. */
final class Rig implements AutoCloseable {
    static final List<String> SPARROW = NodeProgram.java(Sparrow.class);

    final Mosquitto broker;
    final List<String> nodeProgram;
    private final Path folder;

    private final List<Process> processes = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();

    /** Provisions with those options. */
    Rig(Path folder, Object... options) throws IOException, URISyntaxException {
        this.folder = folder;
        int port = Mosquitto.freePort();
        sparrow("provision", flat(options), "--broker", "tcp://127.0.0.1:" + port, "--out", file(""))
                .exits(0);
        nodeProgram = NodeProgram.unpackedIn(folder);
        broker = new Mosquitto(file("mosquitto/mosquitto.conf"), port);
    }

    /** A stream of four times, in which each solve has new readings, on a ring of that many nodes. */
    static List<Object> stream(int nodes) {
        Path field = Needs.checkout().resolve("src/examples/field");
        return List.of(
                "--field=" + field.resolve("stations.csv"),
                "--readings=" + field.resolve("readings.csv"),
                "--at=1-4",
                "--modes=3",
                "--beta=0.3",
                "--network=ring",
                "--nodes=" + nodes);
    }

    /** In the provisioned folder. */
    Path file(String name) {
        return folder.resolve("lab").resolve(name);
    }

    /** Where all its nodes keep their readings. */
    Path store() {
        return folder.resolve("store");
    }

    Path scenario(String login) {
        return file(login + "/scenario.toml");
    }

    Process board(int id) throws IOException {
        return start("node-" + id, nodeProgram, "run", file("node-" + id));
    }

    /** The host whose first node that is. */
    Process host(int first) throws IOException {
        return start("host-" + first, SPARROW, "host", scenario("host-" + first));
    }

    void hostInThisProcess(int first, Object... options) {
        inThisProcess("host", scenario("host-" + first), "--store", store(), flat(options));
    }

    /** Runs a command on a thread of its own, until that is stopped or the rig is closed. */
    Running inThisProcess(Object... arguments) {
        var ended = new CompletableFuture<Cli>();
        var thread = new Thread(() -> ended.complete(sparrow(arguments)));
        threads.add(thread);
        thread.start();
        return new Running(thread, ended);
    }

    record Running(Thread thread, CompletableFuture<Cli> ended) {
        /** As Ctrl-C does. */
        Cli stop() {
            thread.interrupt();
            return ended.join();
        }
    }

    /** What it prints is added to the log of that name. A list among the words stands for its items. */
    Process start(String log, Object... words) throws IOException {
        var command = new ProcessBuilder(flat(words));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("STATE_DIRECTORY", store().toString());
        Process process = command.redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(logFile(log).toFile()))
                .start();
        processes.add(process);
        return process;
    }

    Path logFile(String name) {
        return folder.resolve(name + ".log");
    }

    String log(String name) throws IOException {
        return Files.readString(logFile(name));
    }

    /** The live view as the viewer's login sees it, or an object with no fields while there is none. */
    JsonObject status() {
        var status = sparrow("status", scenario("viewer"), "--json");
        return status.exitCode() == 0 ? status.json() : new JsonObject();
    }

    /** Of a table that must be whole: the reader refuses a row with too few or too many cells. */
    static List<String> column(Path table, String heading) throws IOException {
        try (var rows = CsvReader.builder().ofNamedCsvRecord(table)) {
            return rows.stream().map(row -> row.getField(heading)).toList();
        }
    }

    static void kill(Process process) {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        processes.forEach(Rig::kill);
        broker.close();
    }

    private static List<String> flat(Object... words) {
        return Stream.of(words)
                .flatMap(word -> word instanceof Collection<?> list ? list.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
    }
}
