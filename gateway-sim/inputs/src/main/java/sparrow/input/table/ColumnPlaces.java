package sparrow.input.table;

import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints.Role;
import sparrow.input.table.Grid.Line;

/** Finds where a file has the columns that are expected: by name where its header gives one, and the rest in order. */
public final class ColumnPlaces {
    /** The refusal of a first column that only the user can place. */
    public static final String FIRST_IN_DOUBT =
            "the first column counts up by one, so it may be row numbers or data; settle it with --first-column"
                    + " labels or --first-column data";

    private final Records records;
    private final List<Attribute> columns;
    private final List<Attribute> required;
    private final List<Integer> positions;

    private ColumnPlaces(Records records, List<Attribute> columns) {
        this.records = records;
        this.columns = columns;
        required = columns.stream()
                .filter(column -> column.need() == Attribute.Need.REQUIRED)
                .toList();
        positions = new ArrayList<>(Collections.nCopies(columns.size(), ABSENT));
    }

    /** The position of each column, or {@link Records#ABSENT}. The optional ones come last. */
    public static List<Integer> of(Records records, List<Attribute> columns) {
        var places = new ColumnPlaces(records, columns);
        places.placeByHeading(Attribute::isCalled);
        places.placeByHeading(Attribute::isMentionedIn);
        places.placeInOrder(places.hasIndexColumn() ? 1 : 0);
        return places.positions;
    }

    private void placeByHeading(BiPredicate<Attribute, String> names) {
        for (int c = 0; c < columns.size(); c++) {
            Attribute column = columns.get(c);
            place(c, position -> names.test(column, records.heading(position)));
        }
    }

    private void placeInOrder(int start) {
        for (int c = 0; c < required.size(); c++) {
            if (!place(c, position -> position >= start)) {
                int found = records.width - start;
                throw records.grid.error(
                        records.body.get(0),
                        "expected " + Attribute.names(required) + ", but found "
                                + (found < required.size()
                                        ? ErrorMessages.count(found, "column")
                                        : "no column for the " + columns.get(c).name()));
            }
        }
        boolean headed = !records.headings.isEmpty();
        for (int c = required.size(); c < columns.size(); c++) {
            Attribute column = columns.get(c);
            boolean byOrder = positions.get(c) == ABSENT
                    && (column.need() == Attribute.Need.OPTIONAL
                            || (!headed && !column.headings().isEmpty()));
            // A number is not taken from a column of remarks that has a heading of its own.
            IntPredicate fits = position -> position > positions.get(required.size() - 1)
                    && (!headed || records.cells(position).anyMatch(column::fits));
            if (byOrder && place(c, fits) && headed) {
                records.grid.skipped.aside("took " + records.label(positions.get(c)) + " as the " + column.name());
            }
        }
    }

    /** Gives a column that has no place the first free one that passes the test; true if it then has one. */
    private boolean place(int column, IntPredicate test) {
        if (positions.get(column) == ABSENT) {
            positions.set(column, records.first(position -> !positions.contains(position) && test.test(position)));
        }
        return positions.get(column) != ABSENT;
    }

    private boolean hasIndexColumn() {
        if (records.width <= required.size() || positions.contains(0)) {
            return false;
        }
        if (!records.headings.isEmpty()) {
            // In ",to,pdr", the index is the sender.
            return records.hasIndex()
                    && !(positions.contains(1)
                            && positions.subList(0, required.size()).contains(ABSENT));
        }
        // Ids often count from 0 too, so there is doubt only where every cell fits with the first column left out.
        List<Line> body = records.body;
        boolean inDoubt =
                body.size() > 2 && Grid.isNumbered(body, 0) && body.stream().allMatch(this::fitsWithoutFirstCell);
        Role stated = records.grid.hints.firstColumn();
        if (inDoubt && stated == Role.AUTO) {
            throw records.grid.error(FIRST_IN_DOUBT);
        }
        return inDoubt ? stated == Role.LABELS : records.cells(0).allMatch(String::isEmpty);
    }

    /** "0 1 1", "1 2 1", "2 3 1" is a chain of perfect links: shifted, it would link node 1 with itself. */
    private boolean fitsWithoutFirstCell(Line line) {
        return IntStream.range(0, required.size()).allMatch(c -> columns.get(c).fits(line.cell(c + 1)))
                && (required.get(required.size() - 1).holdsNumbers()
                        || !line.cell(1).equals(line.cell(2)));
    }
}
