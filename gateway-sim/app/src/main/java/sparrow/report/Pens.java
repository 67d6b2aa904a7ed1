package sparrow.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sparrow.compare.Contender;
import sparrow.plot.Series;

/** Gives each label of a comparison one pen, which it keeps in every figure, whichever others are drawn there. */
final class Pens {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Function<Contender, String> label;

    Pens(List<Contender> all, Function<Contender, String> label) {
        this.label = label;
        all.forEach(one -> numbers.putIfAbsent(label.apply(one), numbers.size()));
    }

    String label(Contender contender) {
        return label.apply(contender);
    }

    int of(Contender contender) {
        return numbers.getOrDefault(label(contender), 0);
    }

    /** The contenders in groups, within each of which no two labels look alike. */
    List<List<Contender>> sheets(List<Contender> contenders) {
        return Contender.groups(contenders, one -> of(one) / Series.PENS);
    }
}
