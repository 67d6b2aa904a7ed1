package sparrow.testbed;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.gateway.Site;
import sparrow.network.Network;
import sparrow.problem.Field;
import sparrow.problem.Field.Station;

/**
 * The links of a testbed whose scenario names no network. A lattice of one more station would give most nodes other
 * neighbours, and so other bundles. These links change only where a station has come or gone.
 */
public record KeptLinks(SortedMap<String, SortedSet<String>> neighbours) {
    public static final String FILE = "gateway/links.csv";

    /** Two, so that no one death cuts a new station off. */
    private static final int LINKS_OF_A_NEWCOMER = 2;

    public static KeptLinks of(Network network) {
        var links = new KeptLinks(new TreeMap<>());
        for (int node = 0; node < network.size(); node++) {
            String id = network.ids().get(node);
            Site.linkedIds(network, node).forEach(other -> links.link(id, other));
        }
        return links;
    }

    /** Those in the file, mended for that field; or these, if under two of its stations are in the file. */
    public KeptLinks orThoseIn(Path file, Field field) {
        var kept = new KeptLinks(new TreeMap<>());
        if (Files.exists(file)) {
            try (var lines = CsvReader.builder().ofCsvRecord(file)) {
                lines.stream().skip(1).forEach(line -> kept.link(line.getField(0), line.getField(1)));
            } catch (IOException | CsvParseException | IndexOutOfBoundsException e) {
                throw new BadInputException(file + " cannot be read; delete it to lay the links out afresh", e);
            }
        }
        var retired = new TreeSet<>(kept.neighbours.keySet());
        field.ids().forEach(retired::remove);
        if (kept.neighbours.size() - retired.size() < LINKS_OF_A_NEWCOMER) {
            return this;
        }
        retired.forEach(kept::retire);
        field.stations().stream()
                .filter(station -> !kept.neighbours.containsKey(station.id()))
                .forEach(station -> kept.add(station, field));
        return kept;
    }

    /** As {@code --network} reads them. */
    public void write(Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord("from", "to");
            neighbours.forEach((id, others) -> others.tailSet(id).forEach(other -> csv.writeRecord(id, other)));
        }
    }

    /** Replaces that file in one step, unless it is right already. */
    public void keepIn(Path file) {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            write(draft);
            if (Files.exists(file) && Files.mismatch(draft, file) < 0) {
                Files.delete(draft);
            } else {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new EnvironmentException("cannot write " + file + "; run the command again", e);
        }
    }

    /** Its neighbours are joined in a chain, so that the network stays whole. */
    private void retire(String id) {
        List<String> others = List.copyOf(Objects.requireNonNull(neighbours.remove(id)));
        neighbours.values().forEach(linked -> linked.remove(id));
        for (int k = 1; k < others.size(); k++) {
            link(others.get(k - 1), others.get(k));
        }
    }

    private void add(Station station, Field field) {
        field.stations().stream()
                .filter(other -> neighbours.containsKey(other.id()))
                .sorted(Comparator.comparingDouble(
                        other -> Math.hypot(other.x() - station.x(), other.y() - station.y())))
                .limit(LINKS_OF_A_NEWCOMER)
                .toList()
                .forEach(other -> link(station.id(), other.id()));
    }

    private void link(String one, String other) {
        neighbours.computeIfAbsent(one, any -> new TreeSet<>()).add(other);
        neighbours.computeIfAbsent(other, any -> new TreeSet<>()).add(one);
    }
}
