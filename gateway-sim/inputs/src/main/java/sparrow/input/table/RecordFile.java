package sparrow.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints;
import sparrow.input.table.Attribute.Need;

/** A file of records, such as links or colours, cut down to the attributes that the caller expects. */
public final class RecordFile {
    private final Table table;
    private final List<Attribute> attributes;
    private final Column[] columns;

    /**
     * Finds at least one record. Attributes are placed by name where the header gives one, and the rest in order.
     *
     * @param first in the order that a file without a header has them, the optional ones last
     * @param further gives more optional attributes, once the headings are known
     */
    public RecordFile(Grid grid, List<Attribute> first, Function<List<String>, List<Attribute>> further) {
        List<Attribute> required =
                first.stream().filter(each -> each.need() == Need.REQUIRED).toList();
        table = RecordFinder.find(grid, required, cells -> required.stream().allMatch(each -> each.isNamedIn(cells)));
        attributes = new ArrayList<>(first);
        attributes.addAll(further.apply(table.headings));
        columns = new Column[attributes.size()];
        Arrays.fill(columns, table.none());
        placeByHeading(Attribute::isCalled);
        placeByHeading(Attribute::isMentionedIn);
        placeRequired(required);
        placeOptional(required.size());
        table.checkWidths();
        table.skipTheRest();
        grid.skipped.tell();
    }

    /** Reads a file of those attributes; {@code notes} is told what was skipped. */
    public static RecordFile read(Path file, List<Attribute> attributes, TableHints hints, Consumer<String> notes) {
        return new RecordFile(Grid.read(file, hints, notes), attributes, headings -> List.of());
    }

    /** The column of an attribute, whose number is its place in the caller's list. It may not exist. */
    public Column column(int attribute) {
        return columns[attribute];
    }

    public List<Line> lines() {
        return table.body;
    }

    private void placeByHeading(BiPredicate<Attribute, String> names) {
        for (int a = 0; a < columns.length; a++) {
            Attribute attribute = attributes.get(a);
            place(a, column -> names.test(attribute, column.heading()));
        }
    }

    private void placeRequired(List<Attribute> required) {
        // In ",to,pdr", the index is the sender.
        boolean indexIsNeeded = !table.column(1).isFree()
                && !Stream.of(columns).limit(required.size()).allMatch(Column::exists);
        int start = table.column(0).isFree() && !indexIsNeeded && RecordFinder.hasIndex(table, required) ? 1 : 0;
        for (int a = 0; a < required.size(); a++) {
            if (!place(a, column -> column.position() >= start)) {
                int found = table.width - start;
                String instead = found < required.size()
                        ? ErrorMessages.count(found, "column")
                        : "no column for the " + required.get(a).name();
                throw table.body.get(0).error("expected " + Attribute.names(required) + ", but found " + instead);
            }
        }
    }

    private void placeOptional(int first) {
        boolean headed = !table.headings.isEmpty();
        for (int a = first; a < columns.length; a++) {
            Attribute attribute = attributes.get(a);
            boolean byOrder = attribute.need() == Need.OPTIONAL
                    || (!headed && !attribute.headings().isEmpty());
            // A number is not taken from a column of remarks that has a heading of its own.
            Predicate<Column> fits = column ->
                    column.position() > columns[first - 1].position() && (!headed || column.any(attribute::fits));
            if (byOrder && !columns[a].exists() && place(a, fits) && headed) {
                table.aside("took " + columns[a].label() + " as the " + attribute.name());
            }
        }
    }

    /** Gives an attribute that has no column the first free one that passes the test; true if it then has one. */
    private boolean place(int attribute, Predicate<Column> test) {
        columns[attribute] = columns[attribute].or(table.first(test));
        return columns[attribute].takeAs(attributes.get(attribute).name()).exists();
    }
}
