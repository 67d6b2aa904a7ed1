package sparrow.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Periods that a gateway has yet to solve, or that a node owes readings for. As text it is a line of the bookmark that
 * a history keeps with each solve.
 *
 * @param spans in order of time; in a gateway's own, the last has no end
 */
record Agenda(List<Span> spans) {
    static final Agenda NONE = new Agenda(List.of());
    static final long ENDLESS = Long.MAX_VALUE;

    /**
     * Periods in a row, from the first to just before the end.
     *
     * @param index how many came before the first since the history began, which says what row a replay is at
     * @param millis when the readings of the first were due
     */
    record Span(long index, long millis, long periodMillis, long endMillis) {
        /** From its first period that is not before that time, were it to go on so long. */
        Span from(long fromMillis) {
            long skipped = Math.max(0, -Math.floorDiv(millis - fromMillis, periodMillis));
            return new Span(index + skipped, millis + skipped * periodMillis, periodMillis, endMillis);
        }

        Span until(long untilMillis) {
            return new Span(index, millis, periodMillis, untilMillis);
        }
    }

    /** Every period from that one on. */
    static Agenda from(long index, long millis, long periodMillis) {
        return new Agenda(List.of(new Span(index, millis, periodMillis, ENDLESS)));
    }

    /** Empty unless the first line is the {@link #bookmark} of an agenda with no end. */
    static Optional<Agenda> parse(String bookmark) {
        return Optional.of(parseLine(bookmark.lines().findFirst().orElse("")))
                .filter(agenda -> !agenda.spans.isEmpty() && agenda.last().endMillis == ENDLESS);
    }

    /** None, unless the line is a {@link #bookmark}. */
    static Agenda parseLine(String line) {
        List<Span> spans = new ArrayList<>();
        for (String span : line.split(";", -1)) {
            if (!span.matches("\\d{1,18} \\d{1,18} [1-9]\\d{0,17}( \\d{1,18})?")) {
                return NONE;
            }
            long[] numbers =
                    Arrays.stream(span.split(" ")).mapToLong(Long::parseLong).toArray();
            spans.add(new Span(numbers[0], numbers[1], numbers[2], numbers.length > 3 ? numbers[3] : ENDLESS));
        }
        return new Agenda(spans);
    }

    String bookmark() {
        return spans.stream()
                .map(span -> span.index + " " + span.millis + " " + span.periodMillis
                        + (span.endMillis == ENDLESS ? "" : " " + span.endMillis))
                .collect(Collectors.joining(";"));
    }

    Span last() {
        return spans.get(spans.size() - 1);
    }

    /** When its first readings were due, or {@link #ENDLESS}. */
    long oldestMillis() {
        return spans.isEmpty() ? ENDLESS : spans.get(0).millis;
    }

    /** From the period that this time falls in, unless that is solved. */
    Optional<Span> presentAt(long nowMillis) {
        return Optional.of(last().from(nowMillis - last().periodMillis + 1)).filter(span -> span.millis <= nowMillis);
    }

    /** The same periods until that time, and from then on those of that length, if it is another. */
    Agenda every(long periodMillis, long nowMillis) {
        long firstMillis = Math.max(nowMillis, last().millis - last().periodMillis + 1);
        return periodMillis == last().periodMillis
                ? this
                : without(firstMillis, ENDLESS).and(from(last().from(firstMillis).index, firstMillis, periodMillis));
    }

    /** With those periods too. Spans that follow on each other are joined, so a board that stays dead costs one. */
    Agenda and(Agenda more) {
        List<Span> all = new ArrayList<>(spans);
        all.addAll(more.spans);
        all.sort(Comparator.comparingLong(Span::millis));
        for (int k = all.size() - 1; k > 0; k--) {
            Span before = all.get(k - 1);
            if (before.from(before.endMillis).until(all.get(k).endMillis).equals(all.get(k))) {
                all.set(k - 1, before.until(all.remove(k).endMillis));
            }
        }
        return new Agenda(all);
    }

    /** Only the periods from that time until just before the other. */
    Agenda between(long fromMillis, long untilMillis) {
        return without(untilMillis, ENDLESS).without(0, fromMillis);
    }

    /** Without the periods from that time until just before the other. */
    Agenda without(long fromMillis, long untilMillis) {
        List<Span> left = new ArrayList<>();
        for (Span span : spans) {
            if (span.millis < fromMillis) {
                left.add(span.until(Math.min(span.endMillis, fromMillis)));
            }
            if (untilMillis < span.endMillis && span.from(untilMillis).millis < span.endMillis) {
                left.add(span.from(untilMillis));
            }
        }
        return new Agenda(left);
    }
}
