package sparrow.network;

import static sparrow.input.table.Headings.vocabulary;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import sparrow.input.table.Attribute;
import sparrow.input.table.Headings;

/** What the headings of a link file say of its columns. */
final class LinkHeadings {
    /** From the least telling. */
    enum Meaning {
        /** Plainly no share of frames, such as a strength or a distance. */
        OTHER,
        UNKNOWN,
        /** As in {@code p} or {@code quality}, which are taken as delivery. */
        VAGUE,
        LOSS,
        DELIVERY;

        boolean isQuality() {
            return compareTo(VAGUE) >= 0;
        }
    }

    private static final Set<String> DELIVERY = vocabulary(
            "delivery delivered pdr prr psr success successful reception received recv rcvd acked reliability");
    private static final Set<String> LOSS = vocabulary("loss losses lost lose plr fer drop drops dropped error errors"
            + " err fail failed failure failures missed outage packetloss lossrate pktloss ploss verlust paketverlust"
            + " perte pertes perdida");
    private static final Set<String> VAGUE = vocabulary("p prob probability quality");
    private static final Set<String> PERCENT = vocabulary("percent percentage pct pc perc cent");
    private static final Set<String> RATE =
            vocabulary("rate ratio share fraction prob probability p pdr prr psr plr per fer");
    private static final Set<String> COUNTED = vocabulary("received recv rcvd delivered acked lost dropped drops failed"
            + " failures missed errors losses count packets frames");
    private static final Set<String> SENT = vocabulary("sent transmitted attempts");
    private static final Set<String> PLAIN_RATES = vocabulary("delivery pdr prr psr plr");
    private static final Set<String> SPREAD = vocabulary("std sd stdev stddev variance");
    private static final Set<String> OTHER = vocabulary(
            "path pathloss db dbm rssi rss snr etx bit ber distance dist km length delay latency sec second ms");

    /** What may follow PER, the packet error rate, as no word follows the "per" of "per cent" or "per second". */
    private static final Set<String> AFTER_PER = vocabulary("percent pct pc mean avg average median ch");

    private LinkHeadings() {}

    /** The column that says best how good a link is, and the one that counts the frames sent. */
    static List<Attribute> qualityAndSent(List<String> headings) {
        // A rate goes before a count, and a bare "error" goes last.
        Optional<String> quality = headings.stream()
                .filter(heading -> meaning(heading).isQuality())
                .max(Comparator.comparing((String heading) -> !heading.matches("(?i)err(or)?"))
                        .thenComparing(heading -> meaning(heading) != Meaning.VAGUE)
                        .thenComparing(heading -> !isCount(heading))
                        .thenComparing(LinkHeadings::meaning)
                        .thenComparing(heading -> Headings.words(heading).size() == 1));
        Optional<String> sent = headings.stream()
                .filter(heading -> meaning(heading) == Meaning.UNKNOWN)
                .filter(heading -> Headings.mentions(heading, SENT)
                        || Headings.words(heading).equals(List.of("tx", "count")))
                .findFirst();
        return List.of(called("delivery", quality), called("sent", sent).byHeadingOnly());
    }

    static Meaning meaning(String heading) {
        // After pdr, a unit describes the test, as in pdr_0dBm.
        boolean isRate = Headings.words(heading).stream().limit(1).anyMatch(PLAIN_RATES::contains);
        if (Headings.mentions(heading, SPREAD)
                || (!isRate && (Headings.mentions(heading, OTHER) || heading.contains("dB")))) {
            return Meaning.OTHER;
        }
        // A bracket may explain a delivery as 1 − loss.
        Meaning outside = meaning(Headings.words(Headings.withoutUnit(heading)));
        return outside == Meaning.LOSS || outside == Meaning.DELIVERY ? outside : meaning(Headings.words(heading));
    }

    static boolean isPercent(String heading) {
        return Headings.mentions(heading, PERCENT);
    }

    /** Whether it may count frames, as {@code lost} and {@code packets_received} do. */
    static boolean isCount(String heading) {
        return Headings.mentions(heading, COUNTED) && !Headings.mentions(heading, RATE) && !isPercent(heading);
    }

    private static Meaning meaning(List<String> words) {
        int per = words.indexOf("per");
        boolean loss = !Collections.disjoint(words, LOSS)
                || (per >= 0 && (per == words.size() - 1 || AFTER_PER.contains(words.get(per + 1))));
        if (!Collections.disjoint(words, DELIVERY)) {
            boolean isUncertainty = words.contains("error") || words.contains("err");
            return isUncertainty ? Meaning.OTHER : loss ? Meaning.LOSS : Meaning.DELIVERY;
        }
        return loss ? Meaning.LOSS : Collections.disjoint(words, VAGUE) ? Meaning.UNKNOWN : Meaning.VAGUE;
    }

    private static Attribute called(String name, Optional<String> heading) {
        List<String> headings =
                heading.map(text -> List.of(text.toLowerCase(Locale.ROOT))).orElse(List.of());
        return new Attribute(name, headings, true, Attribute.Need.OPTIONAL);
    }
}
