package sparrow.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;
import sparrow.input.table.RecordFile;
import sparrow.network.LinkHeadings.Meaning;

/** Reads how good each link is: delivery or loss, as a fraction, a percentage or a count of the frames sent. */
final class DeliveryColumn {
    private final int column;
    private final int sentColumn;
    private final String heading;
    private final Meaning meaning;
    private final boolean isCount;
    private final boolean isPercent;

    DeliveryColumn(RecordFile table, int column, int sentColumn, Consumer<String> warnings) {
        this.column = column;
        this.sentColumn = sentColumn;
        heading = table.heading(column);
        meaning = LinkHeadings.meaning(heading);
        isCount = LinkHeadings.isCount(heading) && !table.heading(sentColumn).isEmpty();
        List<Double> bare = table.rows().stream()
                .filter(row -> !row.isGap(column) && !row.isPercentage(column))
                .map(row -> row.number(column))
                .filter(value -> value > 0)
                .toList();
        long aboveOne = bare.stream().filter(value -> value > 1).count();
        if (!LinkHeadings.isPercent(heading)) {
            // One value above 1 is more likely a slip than the rest are to be under one per cent.
            isPercent = isNamed() && 2 * aboveOne > bare.size();
            if (isPercent && !isCount && LinkHeadings.isCount(heading)) {
                warnings.accept("took " + ErrorMessages.quote(heading) + " as a percentage; if it counts frames, add a"
                        + " column 'sent'");
            }
        } else {
            isPercent = meaning == Meaning.LOSS || aboveOne > 0 || bare.isEmpty();
            if (!isPercent) {
                warnings.accept("took " + ErrorMessages.quote(heading) + " as fractions, since none is above 1");
            }
        }
    }

    boolean isNamed() {
        return meaning.compareTo(Meaning.VAGUE) >= 0;
    }

    /** The chance that a frame arrives. The sums are decimal, so that 95% and a loss of 0.05 are exactly 0.95. */
    double delivery(RecordFile.Row row) {
        if (meaning == Meaning.OTHER) {
            throw row.error(
                    column,
                    ErrorMessages.quote(heading) + " is not a share of frames; give a column"
                            + " 'delivery' or 'loss', or two ids alone for perfect links");
        }
        boolean signed = row.isPercentage(column);
        double written = signed ? row.percentage(column) : row.number(column);
        if (isCount && !signed) {
            return ofSent(row);
        }
        boolean percent = signed || isPercent;
        if (written < 0 || written > (percent ? 100 : 1)) {
            throw row.error(
                    column,
                    percent
                            ? ErrorMessages.quote(row.cell(column)) + " is not a percentage from 0 to 100"
                            : written + " is not a probability from 0 to 1"
                                    + (written > 0 && written <= 100
                                            ? "; head percentages 'delivery %' or 'loss %'"
                                            : ""));
        }
        if (!percent && meaning != Meaning.LOSS) {
            return written;
        }
        BigDecimal share = BigDecimal.valueOf(written).movePointLeft(percent ? 2 : 0);
        return (meaning == Meaning.LOSS ? BigDecimal.ONE.subtract(share) : share).doubleValue();
    }

    private double ofSent(RecordFile.Row row) {
        int count = row.integer(column);
        int sent = row.integer(sentColumn);
        if (count < 0 || count > sent) {
            throw row.error(column, count + " is not a count from 0 to the " + sent + " that were sent");
        }
        return sent == 0 ? 0 : (double) (meaning == Meaning.LOSS ? sent - count : count) / sent;
    }
}
