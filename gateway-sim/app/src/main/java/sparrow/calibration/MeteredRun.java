package sparrow.calibration;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.tomlj.Toml;
import sparrow.failure.BadInputException;
import sparrow.input.Numerals;
import sparrow.input.TextFile;

/** What a run's folder says about its metered nodes, and the board profile that it was run with. */
record MeteredRun(String board, List<Observation> observations) {
    private static final String NODES = "nodes.csv";

    /** Below this share of a node's solves, those that its meter saw cannot stand for the rest. */
    private static final double LEAST_METERED_SHARE = 0.9;

    /**
     * One metered node in one run.
     *
     * @param computeSeconds counted work ÷ the profile's speed
     * @param radioJoules the model's, which a meter on the board's supply cannot tell apart
     */
    record Observation(
            String run, String id, double seconds, double computeSeconds, double radioJoules, double measuredJoules) {
        /** The mean power of the board without its radio. */
        double watts() {
            return (measuredJoules - radioJoules) / seconds;
        }

        /** The share of the time spent computing. */
        double duty() {
            return computeSeconds / seconds;
        }
    }

    static MeteredRun read(Path folder, Consumer<String> warnings) {
        Path nodes = folder.resolve(NODES);
        if (!Files.isRegularFile(nodes)) {
            throw new BadInputException(folder + " has no nodes.csv; give a folder that 'sparrow gateway' wrote");
        }
        List<Observation> observations = new ArrayList<>();
        try (var rows = CsvReader.builder().ofNamedCsvRecord(TextFile.read(nodes, warnings))) {
            for (NamedCsvRecord row : rows) {
                if (!row.findField("measured_j").orElse("").isEmpty()) {
                    observe(folder, row, warnings).ifPresent(observations::add);
                }
            }
        } catch (IOException | CsvParseException e) {
            throw new BadInputException(nodes + " is not as Sparrow wrote it: " + e.getMessage(), e);
        }
        Path scenario = folder.resolve("scenario.toml");
        if (Toml.parse(TextFile.read(scenario, warnings)).get("board") instanceof String board) {
            return new MeteredRun(board, observations);
        }
        throw new BadInputException(scenario + " does not say which board the run had");
    }

    private static Optional<Observation> observe(Path folder, NamedCsvRecord row, Consumer<String> warnings) {
        String place = folder.resolve(NODES) + ", line " + row.getStartingLineNumber() + ": ";
        ToDoubleFunction<String> cell = column -> {
            String text = row.findField(column).orElse("").strip();
            if (Double.isNaN(Numerals.parse(text))) {
                throw new BadInputException(place + column + " must be a number, not '" + text + "'");
            }
            return Numerals.parse(text);
        };
        String id = row.findField("id").orElse("");
        double seconds = Stream.of("tx_s", "rx_s", "listen_s", "sleep_s")
                .mapToDouble(cell)
                .sum();
        double measured = cell.applyAsDouble("measured_j");
        if (!(measured > 0 && seconds > 0 && cell.applyAsDouble("board_j") > 0)) {
            throw new BadInputException(place + "a metered node's joules and seconds must be more than 0");
        }
        double share = cell.applyAsDouble("metered_board_j") / cell.applyAsDouble("board_j");
        if (share < LEAST_METERED_SHARE) {
            warnings.accept(folder + ": node " + id + " is left out, since its meter saw only "
                    + Math.round(100 * share) + "% of the run");
            return Optional.empty();
        }
        double computeSeconds = share * cell.applyAsDouble("cpu_s");
        double radioJoules = share * cell.applyAsDouble("radio_j");
        return Optional.of(
                new Observation(folder.toString(), id, share * seconds, computeSeconds, radioJoules, measured));
    }
}
