package sparrow.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The periods that a gateway has yet to solve. As text it is the bookmark that a history keeps with each solve.
 *
 * @param spans in order of time; in a gateway's own, the last has no end
 */
record Agenda(List<Span> spans) {
    private static final long ENDLESS = Long.MAX_VALUE;

    /**
     * One period.
     *
     * @param index how many came before it since the history began, which says what row a replay is at
     * @param millis when its readings were due
     */
    record Period(long index, long millis) {}

    /** Periods in a row, from the first to just before the end. */
    record Span(Period first, long periodMillis, long endMillis) {
        /** Its first period that is not before that time, were it to go on so long. */
        Period from(long millis) {
            long skipped = Math.max(0, -Math.floorDiv(first.millis - millis, periodMillis));
            return new Period(first.index + skipped, first.millis + skipped * periodMillis);
        }
    }

    /** Every period from that one on. */
    static Agenda from(Period first, long periodMillis) {
        return new Agenda(List.of(new Span(first, periodMillis, ENDLESS)));
    }

    /** Empty unless the first line is the {@link #bookmark} of an agenda with no end. */
    static Optional<Agenda> parse(String bookmark) {
        return bookmark.lines()
                .findFirst()
                .flatMap(Agenda::parseSpans)
                .filter(agenda -> agenda.last().endMillis == ENDLESS);
    }

    static Optional<Agenda> parseSpans(String bookmark) {
        List<Span> spans = new ArrayList<>();
        for (String span : bookmark.split(";", -1)) {
            if (!span.matches("\\d{1,18} \\d{1,18} [1-9]\\d{0,17}( \\d{1,18})?")) {
                return Optional.empty();
            }
            long[] numbers =
                    Arrays.stream(span.split(" ")).mapToLong(Long::parseLong).toArray();
            spans.add(new Span(
                    new Period(numbers[0], numbers[1]), numbers[2], numbers.length > 3 ? numbers[3] : ENDLESS));
        }
        return Optional.of(new Agenda(spans));
    }

    String bookmark() {
        return spans.stream()
                .map(span -> span.first.index + " " + span.first.millis + " " + span.periodMillis
                        + (span.endMillis == ENDLESS ? "" : " " + span.endMillis))
                .collect(Collectors.joining(";"));
    }

    Span last() {
        return spans.get(spans.size() - 1);
    }

    Period oldest() {
        return spans.get(0).first;
    }

    /** The period that this time falls in, unless it is solved. */
    Optional<Period> presentAt(long nowMillis) {
        return Optional.of(last().from(nowMillis - last().periodMillis + 1))
                .filter(period -> period.millis <= nowMillis);
    }

    /** The same periods until that time, and from then on those of that length, if it is another. */
    Agenda every(long periodMillis, long nowMillis) {
        if (periodMillis == last().periodMillis) {
            return this;
        }
        long firstMillis = Math.max(nowMillis, last().first.millis - last().periodMillis + 1);
        List<Span> all = new ArrayList<>(without(firstMillis, ENDLESS).spans);
        all.add(new Span(new Period(last().from(firstMillis).index, firstMillis), periodMillis, ENDLESS));
        return new Agenda(all);
    }

    /** Only the periods from that time until just before the other. */
    List<Span> between(long fromMillis, long untilMillis) {
        return without(untilMillis, ENDLESS).without(0, fromMillis).spans;
    }

    /** Without the periods from that time until just before the other. */
    Agenda without(long fromMillis, long untilMillis) {
        List<Span> left = new ArrayList<>();
        for (Span span : spans) {
            if (span.first.millis < fromMillis) {
                left.add(new Span(span.first, span.periodMillis, Math.min(span.endMillis, fromMillis)));
            }
            if (untilMillis < span.endMillis && span.from(untilMillis).millis < span.endMillis) {
                left.add(new Span(span.from(untilMillis), span.periodMillis, span.endMillis));
            }
        }
        return new Agenda(left);
    }
}
