package sparrow.input.field;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.Coordinates;
import sparrow.input.table.Column;
import sparrow.input.table.Headings;

/** A coordinate, and how headings name it. */
enum MapAxis {
    X(Term.LONGITUDE, Term.EASTING, Term.EAST, Term.WEST),
    Y(Term.LATITUDE, Term.NORTHING, Term.NORTH, Term.SOUTH);

    /** How surely a heading names a coordinate, from the least. */
    enum Naming {
        NONE,
        /** As in {@code lat_error}, which may be something else. */
        MENTIONED,
        /** As in {@code east}. */
        BY_DIRECTION,
        /** As in {@code LAT (deg)}. */
        QUALIFIED,
        BARE
    }

    private static final Pattern RUN_TOGETHER =
            Pattern.compile("([a-z]{0,7}?)(latitude|longitude|lat|long|lon|lng)([a-z]{0,7})");

    final Term onGlobe;
    private final Term onPlane;
    private final Term rising;
    private final Term falling;

    MapAxis(Term onGlobe, Term onPlane, Term rising, Term falling) {
        this.onGlobe = onGlobe;
        this.onPlane = onPlane;
        this.rising = rising;
        this.falling = falling;
    }

    /** Whether a heading names either coordinate at least so surely. */
    static boolean eitherIsNamed(String heading, Naming least) {
        return X.isNamed(heading, least) || Y.isNamed(heading, least);
    }

    boolean isNamed(String heading, Naming least) {
        return naming(heading).compareTo(least) >= 0;
    }

    Naming naming(String heading) {
        List<String> words = words(heading);
        boolean nothingElse = words.stream().allMatch(this::belongs);
        if (words.stream().noneMatch(this::isName)) {
            return nothingElse && words.stream().anyMatch(rising::has) ? Naming.BY_DIRECTION : Naming.NONE;
        }
        boolean isOneWord = heading.chars().allMatch(Character::isLetter) && words.size() == 1;
        return !nothingElse ? Naming.MENTIONED : isOneWord ? Naming.BARE : Naming.QUALIFIED;
    }

    /** What a column of this coordinate measures, by its heading. */
    Coordinates unit(Column column) {
        String heading = column.heading();
        if (Term.KILOMETRES.isIn(heading) || Term.METRES.isIn(heading)) {
            return Term.KILOMETRES.isIn(heading) ? Coordinates.KILOMETRES : Coordinates.METRES;
        }
        return says(heading, onGlobe) || says(heading, Term.DEGREES) ? Coordinates.DEGREES : Coordinates.UNSTATED;
    }

    boolean isInDegrees(Column column) {
        return unit(column) == Coordinates.DEGREES;
    }

    /** As in {@code Longitude (°W)}. */
    boolean countsBackwards(String heading) {
        return says(heading, falling) && !says(heading, rising);
    }

    /** The letters of its two hemispheres, the positive one first. */
    String hemispheres() {
        return this == X ? "EW" : "NS";
    }

    /** Longitudes may run from 0 to 360. */
    boolean isOffGlobe(double degrees) {
        return Math.abs(degrees) > (this == X ? 360 : 90);
    }

    private boolean says(String heading, Term term) {
        return words(heading).stream().anyMatch(term::has);
    }

    /** Takes STLAT and LONDEG apart too. The s of {@code slat} is the station's, and not the south's. */
    private List<String> words(String heading) {
        List<String> words = new ArrayList<>();
        for (String word : Headings.words(heading)) {
            String spaced = RUN_TOGETHER.matcher(word).replaceFirst("$1 $2 $3").replaceFirst("^s ", "st ");
            List<String> apart = List.of(spaced.strip().split(" "));
            words.addAll(!isName(word) && apart.stream().allMatch(this::belongs) ? apart : List.of(word));
        }
        return words;
    }

    private boolean isName(String word) {
        return onGlobe.has(word) || onPlane.has(word);
    }

    private boolean belongs(String word) {
        return Stream.of(onGlobe, onPlane, rising, falling, Term.QUALIFIER, Term.DEGREES, Term.METRES, Term.KILOMETRES)
                .anyMatch(term -> term.has(word));
    }
}
