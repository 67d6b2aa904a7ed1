package sparrow.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.problem.Field.Station;

/** Writes random fields in random layouts and spellings, and reads them back. Widen it with -Dtrials and -Dseed. */
class FieldRoundTripTest {
    private static final int TRIALS = Integer.getInteger("trials", 120);
    private static final long SEED = Long.getLong("seed", 1);

    @TempDir
    Path folder;

    private Random random;

    @Test
    void aFieldComesBackAsItWasWritten() throws IOException {
        random = new Random(SEED);
        for (int trial = 0; trial < TRIALS; trial++) {
            roundTrip("seed " + SEED + ", trial " + trial);
        }
    }

    private void roundTrip(String which) throws IOException {
        String prefix = any("", "", "S", "2200", "m3-");
        List<Station> stations = IntStream.rangeClosed(1, 2 + random.nextInt(6))
                .mapToObj(k -> new Station(prefix + k, eighths(-20, 20), eighths(40, 60), prefix + k))
                .toList();
        double[][] readings = new double[2 + random.nextInt(4)][stations.size()];
        boolean whole = random.nextBoolean();
        for (double[] ofTime : readings) {
            for (int k = 0; k < ofTime.length; k++) {
                ofTime[k] = k > 0 && random.nextInt(6) == 0 ? Double.NaN : whole ? random.nextInt(8) : eighths(-5, 25);
            }
        }
        var clock = DateTimeFormatter.ofPattern(
                any("yyyy-MM-dd'T'HH:mm'Z'", "yyyy-MM-dd HH:mm:ss", "dd.MM.yyyy HH:mm", "M/d/yyyy H:mm", "yyyyMMddHH"),
                Locale.ROOT);
        List<String> times = IntStream.range(0, readings.length)
                .mapToObj(t -> LocalDateTime.of(2014, 1, 31, 22, 0).plusHours(t).format(clock))
                .toList();

        List<String> ofStation = List.of(
                any("id", "Station", "STATION_ID", "site", "Code"),
                any("lon", "Longitude", "LONG(deg)", "geoLaenge", "lng"),
                any("lat", "Latitude", "LAT(deg)", "geoBreite", "Latitude (°N)"),
                any("elevation", "Stationshoehe", "alt (m)"));
        String layout = any("wide", "long", "one table");
        String time = any("time", "Date", "MESS_DATUM", "valid");
        String gap = any("", "NA", "-9999", "M");
        List<List<String>> places = new ArrayList<>(List.of(ofStation));
        List<List<String>> wide = new ArrayList<>(
                List.of(row(List.of(time), stations.stream().map(Station::id).toList())));
        List<List<String>> down = new ArrayList<>(List.of(List.of(time, ofStation.get(0), "temp")));
        List<List<String>> joined = new ArrayList<>(List.of(row(ofStation, List.of(time, "temp"))));
        stations.forEach(each -> places.add(List.of(each.id(), "" + each.x(), "" + each.y(), "" + random.nextInt(9))));
        for (int t = 0; t < readings.length; t++) {
            List<String> cells = new ArrayList<>();
            for (int k = 0; k < stations.size(); k++) {
                double reading = readings[t][k];
                cells.add(Double.isNaN(reading) ? gap : whole ? "" + (int) reading : "" + reading);
                down.add(List.of(times.get(t), stations.get(k).id(), cells.get(k)));
                joined.add(row(places.get(k + 1), List.of(times.get(t), cells.get(k))));
            }
            wide.add(row(List.of(times.get(t)), cells));
        }

        boolean one = layout.equals("one table");
        var shown = new StringBuilder(which);
        Path stationsFile = save("stations", one ? joined : places, true, shown);
        Path readingsFile =
                one ? null : save("readings", layout.equals("wide") ? wide : down, layout.equals("long"), shown);
        var choice = ColumnChoice.parse(null, one ? "temp" : null);
        var plan = new FieldPlan(stationsFile, readingsFile, "all", 1, choice, List.of(), TableHints.NONE);
        Problem problem = assertDoesNotThrow(() -> plan.load(note -> {}), shown::toString);
        assertThat(problem.field().stations()).as("%s", shown).isEqualTo(stations);
        assertThat(problem.readings()).as("%s", shown).containsExactly(readings);
        assertThat(problem.times()).extracting(Moment::time).as("%s", shown).isEqualTo(times);
    }

    /** In any order of columns, with any delimiter, perhaps under a title and perhaps gzipped. */
    private Path save(String name, List<List<String>> table, boolean anyRowOrder, StringBuilder shown)
            throws IOException {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, table.get(0).size()).boxed().toList());
        Collections.shuffle(order, random);
        if (anyRowOrder) {
            Collections.shuffle(table.subList(1, table.size()), random);
        }
        String delimiter = any(",", ";", "\t", ", ");
        String end = any("\n", "\r\n");
        String text = any("", "", "Hourly export" + end + end, "# from the logger" + end)
                + table.stream()
                        .map(cells -> order.stream()
                                .map(cells::get)
                                .map(cell -> delimiter.equals(";") && cell.matches("-?\\d+\\.\\d+")
                                        ? cell.replace('.', ',')
                                        : cell)
                                .collect(Collectors.joining(delimiter, "", end)))
                        .collect(Collectors.joining());
        shown.append('\n').append(text);
        Path file = folder.resolve(name);
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = random.nextBoolean() ? new GZIPOutputStream(plain) : plain) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    private static List<String> row(List<String> left, List<String> right) {
        List<String> cells = new ArrayList<>(left);
        cells.addAll(right);
        return cells;
    }

    private double eighths(int from, int to) {
        return from + random.nextInt(8 * (to - from)) / 8.0;
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
