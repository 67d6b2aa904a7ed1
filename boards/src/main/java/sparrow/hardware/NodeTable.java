package sparrow.hardware;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** A {@code [node.ID]} table as text. It notes the keys that drivers ask for, so that any other can be refused. */
final class NodeTable {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,7}");

    private final String place;
    private final int rows;
    private final Map<String, String> values = new TreeMap<>();
    private final Set<String> asked = new LinkedHashSet<>();

    NodeTable(String place, Map<String, ?> table, int rows) {
        this.place = place;
        this.rows = rows;
        table.forEach((key, value) -> values.put(key, flatten(key, value)));
    }

    /** The number of the node's rows, each of which needs a reading. */
    int rows() {
        return rows;
    }

    Optional<String> text(String key) {
        asked.add(key);
        return Optional.ofNullable(values.get(key));
    }

    boolean flag(String key) {
        return choice(key, text(key).orElse("false"), List.of("false", "true")) == 1;
    }

    /** The place of a key's value among the choices. */
    private int choice(String key, String value, List<String> choices) {
        int index = choices.indexOf(value.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw error(key + " must be one of " + String.join(", ", choices) + ", not '" + value + "'");
        }
        return index;
    }

    /** The place of a key's number among the choices. */
    int choice(String key, double byDefault, double... choices) {
        List<String> names = Arrays.stream(choices).mapToObj(NodeTable::plain).toList();
        return choice(key, plain(number(key, byDefault)), names);
    }

    double number(String key, double byDefault) {
        return text(key).map(value -> parse(key, value)).orElse(byDefault);
    }

    double positive(String key, double byDefault) {
        double value = number(key, byDefault);
        if (value <= 0) {
            throw error(key + " must be more than 0, not " + plain(value));
        }
        return value;
    }

    int whole(String key, int byDefault, int least, int most) {
        double value = number(key, byDefault);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(key + " must be a whole number from " + least + " to " + most + ", not " + plain(value));
        }
        return (int) value;
    }

    /** An I2C address, which is the first of its range unless given. */
    int address(String key, int first, int last) {
        double value = number(key, first);
        if (value != Math.rint(value) || value < first || value > last) {
            throw error(key + " must be from " + Registers.hex(first) + " to " + Registers.hex(last) + ", not "
                    + Registers.hex((int) value) + " (" + plain(value) + "); write it with its 0x");
        }
        return (int) value;
    }

    /** One item for each row. Only a node with a single row has a default. */
    List<String> eachRow(String key, String byDefault) {
        List<String> items = items(text(key).orElse(byDefault));
        if (items.size() != rows) {
            throw error("the node holds " + rows + (rows == 1 ? " row" : " rows") + ", so " + key + " must list " + rows
                    + ", one for each");
        }
        return items;
    }

    /** Each row's channel, as its place among a converter's inputs. */
    int[] channels(List<String> inputs) {
        return eachRow("channel", "0").stream()
                .mapToInt(name -> choice("channel", name, inputs))
                .toArray();
    }

    /** One number for each row, where a single one serves them all. */
    double[] numberForEachRow(String key, double byDefault) {
        List<String> items = items(text(key).orElse(plain(byDefault)));
        return (items.size() == 1 ? Collections.nCopies(rows, items.get(0)) : eachRow(key, ""))
                .stream().mapToDouble(item -> parse(key, item)).toArray();
    }

    /** The table, unless it has a key that nothing asked for. */
    Map<String, String> finish() {
        for (String key : values.keySet()) {
            if (!asked.contains(key)) {
                throw error(
                        "'" + key + "' is not a key of this node's sensor or meter; " + Spelling.suggest(key, asked));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    BadInputException error(String cause) {
        return new BadInputException(place + ": " + cause);
    }

    /** The finite number that the text spells in decimal, if it does. */
    static OptionalDouble decimal(String text) {
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A number with no needless zeros. */
    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private double parse(String key, String text) {
        return HEXADECIMAL.matcher(text).matches()
                ? Integer.decode(text)
                : decimal(text).orElseThrow(() -> error(key + " must be a number, not '" + text + "'"));
    }

    private static List<String> items(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    }

    private String flatten(String key, Object value) {
        if (value instanceof Map) {
            throw error("'" + key + "' is a table; write a node's keys directly under [node.ID], as in "
                    + "sensor = \"ads1115\", and put an id that has a dot in quotes");
        }
        return value instanceof List<?> list
                ? list.stream().map(item -> flatten(key, item)).collect(Collectors.joining(", "))
                : value.toString().strip();
    }
}
