package sparrow.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;

/**
 * Reads a replayed file. Provisioning writes it as plain numbers between commas. A bundle of format 1 has the user's
 * own file instead, which was checked then: it may have a header, other columns and another delimiter.
 */
final class ReplayText {
    private static final Pattern GAP = Pattern.compile("(?i)|nan?|#?n/a|null|-|-9999");
    private static final String OUTSIDE_QUOTES = "(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)";

    private ReplayText() {}

    /** For each line, a value for each of the node's rows, with NaN for a gap. */
    static double[][] values(String path, String text, NodeTable table) {
        List<List<String>> lines = cells(text);
        List<String> top = lines.isEmpty() ? List.of() : lines.get(0);
        List<Integer> picked = table.text("column").isEmpty()
                ? IntStream.range(0, top.size()).boxed().toList()
                : table.eachRow("column", "").stream()
                        .map(name -> find(name, top))
                        .toList();
        if (picked.size() != table.rows() || lines.isEmpty()) {
            throw table.error(path + " has " + top.size() + " columns where the node needs " + table.rows()
                    + "; say which with column = \"heading\" or its number");
        }
        List<String> second = lines.size() > 1 ? lines.get(1) : List.of();
        boolean headed = IntStream.range(0, Math.min(top.size(), second.size()))
                .filter(k -> parse(top, k).isEmpty())
                .anyMatch(k -> picked.contains(k)
                        || (top.get(k).matches("\\p{L}.*") && second.get(k).matches("\\d.*")));
        double[][] values = new double[lines.size() - (headed ? 1 : 0)][];
        Arrays.setAll(values, row -> {
            List<String> line = lines.get(row + (headed ? 1 : 0));
            Supplier<BadInputException> refusal = () -> table.error(path + " has no number in the line " + line);
            return picked.stream()
                    .mapToDouble(k -> parse(line, k).orElseThrow(refusal))
                    .toArray();
        });
        return values;
    }

    private static List<List<String>> cells(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.matches("sep=.|#(?!(?i)N/A).*"))
                .dropWhile(String::isBlank)
                .toList();
        String last = lines.stream().filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later.strip());
        String delimiter = Stream.of("\t", ";", ",")
                .filter(mark -> !lines.isEmpty() && lines.get(0).contains(mark))
                .findFirst()
                .orElse(last.contains(" ") ? " +" : "\t");
        List<List<String>> rows = new ArrayList<>();
        for (String line : lines) {
            // In a single column, an empty line is a gap.
            if (!line.isBlank() || rows.get(0).size() == 1) {
                String[] cells = (delimiter.equals(" +") ? line.strip() : line).split(delimiter + OUTSIDE_QUOTES, -1);
                rows.add(Stream.of(cells)
                        .map(cell -> cell.replace("\"", "").strip())
                        .toList());
            }
        }
        while (rows.size() > 1 && String.join("", rows.get(rows.size() - 1)).isEmpty()) {
            rows.remove(rows.size() - 1);
        }
        return rows;
    }

    private static int find(String column, List<String> top) {
        int headed = top.contains(column)
                ? top.indexOf(column)
                : top.stream().map(column::equalsIgnoreCase).toList().indexOf(true);
        return headed < 0 && column.matches("\\d{1,6}") ? Integer.parseInt(column) - 1 : headed;
    }

    private static OptionalDouble parse(List<String> line, int column) {
        if (column < 0 || column >= line.size()) {
            return OptionalDouble.empty();
        }
        String cell = line.get(column).replace(',', '.').replace('\u2212', '-');
        return GAP.matcher(cell).matches() ? OptionalDouble.of(Double.NaN) : NodeTable.decimal(cell);
    }
}
