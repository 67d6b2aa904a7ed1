package sparrow.input.field;

import static sparrow.input.table.Headings.vocabulary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.Coordinates;
import sparrow.input.table.Headings;

/** A coordinate, with the words by which headings name it. */
@SuppressWarnings("ImmutableEnumChecker") // A vocabulary cannot change.
enum MapAxis {
    X(
            "lon long lng longitude lons longs longitudes londd longdd xlon xlong longitud longitudine laenge lange"
                    + " geolaenge laengengrad langengrad lengtegraad lengdegrad dlugosc долгота 经度 経度",
            "x easting eastings xcoord coordx posx xpos utmx rechtswert ostwert",
            "east e ost est este lambda λ",
            "west w",
            "EW"),
    Y(
            "lat latitude lats latitudes latdd xlat ylat latitud latitudine breite geobreite breitengrad breedtegraad"
                    + " breddegrad szerokosc широта 纬度 緯度",
            "y northing northings ycoord coordy posy ypos utmy hochwert nordwert",
            "north n nord norte phi φ",
            "south s",
            "NS");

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

    private static final Set<String> DEGREES = vocabulary("deg degree degrees dd grad dms");
    private static final Set<String> METRES = vocabulary("m metre metres meter meters");
    private static final Set<String> KILOMETRES = vocabulary("km kilometre kilometres kilometer kilometers");
    private static final Set<String> QUALIFIERS = vocabulary("decimal d st dec geo geogr geographic geographische gps"
            + " wgs utm coord coordinate pos position location loc point station stn site node in of");
    private static final Pattern RUN_TOGETHER =
            Pattern.compile("([a-z]{0,7}?)(latitude|longitude|lat|long|lon|lng)([a-z]{0,7})");

    /** The letters of its two hemispheres, the positive one first. */
    final String hemispheres;

    private final Set<String> onGlobe;
    private final Set<String> onPlane;
    private final Set<String> rising;
    private final Set<String> falling;

    MapAxis(String onGlobe, String onPlane, String rising, String falling, String hemispheres) {
        this.onGlobe = vocabulary(onGlobe);
        this.onPlane = vocabulary(onPlane);
        this.rising = vocabulary(rising);
        this.falling = vocabulary(falling);
        this.hemispheres = hemispheres;
    }

    /** Whether a heading names either coordinate at least so surely. */
    static boolean isNamed(String heading, Naming least) {
        return X.naming(heading).compareTo(least) >= 0 || Y.naming(heading).compareTo(least) >= 0;
    }

    Naming naming(String heading) {
        List<String> words = words(heading);
        boolean nothingElse = words.stream().allMatch(this::belongs);
        if (words.stream().noneMatch(this::isName)) {
            return nothingElse && words.stream().anyMatch(rising::contains) ? Naming.BY_DIRECTION : Naming.NONE;
        }
        if (!nothingElse) {
            return Naming.MENTIONED;
        }
        return heading.chars().allMatch(Character::isLetter) && words.size() == 1 ? Naming.BARE : Naming.QUALIFIED;
    }

    /** What a column of this coordinate measures, by its heading. */
    Coordinates unit(String heading) {
        if (Headings.mentions(heading, KILOMETRES)) {
            return Coordinates.KILOMETRES;
        }
        if (Headings.mentions(heading, METRES)) {
            return Coordinates.METRES;
        }
        boolean degrees = words(heading).stream().anyMatch(word -> onGlobe.contains(word) || DEGREES.contains(word));
        return degrees ? Coordinates.DEGREES : Coordinates.UNSTATED;
    }

    /** As in {@code Longitude (°W)}. */
    boolean countsBackwards(String heading) {
        return !Collections.disjoint(words(heading), falling) && Collections.disjoint(words(heading), rising);
    }

    /** Longitudes may run from 0 to 360. */
    double mostDegrees() {
        return this == X ? 360 : 90;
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
        return onGlobe.contains(word) || onPlane.contains(word);
    }

    private boolean belongs(String word) {
        return isName(word)
                || Stream.of(QUALIFIERS, DEGREES, METRES, KILOMETRES, rising, falling)
                        .anyMatch(words -> words.contains(word));
    }
}
