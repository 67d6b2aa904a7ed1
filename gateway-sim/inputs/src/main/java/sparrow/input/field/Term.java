package sparrow.input.field;

import java.util.regex.Pattern;
import sparrow.input.table.Column;
import sparrow.input.table.Headings;

/** What headings call things. Each term has its words in lower case and without accents, as patterns. */
enum Term {
    LONGITUDE("lons? longs? lng longitudes? long?dd xlong? longitud longitudine (geo)?laenge lange lae?ngengrad"
            + " lengtegraad lengdegrad dlugosc долгота 经度 経度"),
    LATITUDE("lats? latitudes? latdd [xy]lat latitud latitudine (geo)?breite breitengrad breedtegraad breddegrad"
            + " szerokosc широта 纬度 緯度"),
    EASTING("x eastings? xcoord coordx posx xpos utmx rechtswert ostwert"),
    NORTHING("y northings? ycoord coordy posy ypos utmy hochwert nordwert"),
    EAST("east e ost este? lambda λ"),
    WEST("west w"),
    NORTH("north n nord norte phi φ"),
    SOUTH("south s"),
    HEMISPHERE("ns ew we hem.*"),
    GEOMETRY("geometry geom wkt"),
    /** These leave a coordinate's heading its meaning. */
    QUALIFIER("decimal d st dec geo geogr geographic geographische gps wgs utm coord coordinate pos position location"
            + " loc point station stn site node in of"),
    NO_COORDINATE(
            "elev.* alt(itude?|i)? height hght .*hoe?he depth year date .*datum time pop(ulation)? value temp.* zip"),
    DEGREES("deg degrees? dd grad dms"),
    ARC_MINUTES("m mins? minutes?"),
    ARC_SECONDS("s secs? seconds?"),
    RADIANS("rad radians?"),
    METRES("m metres? meters?"),
    KILOMETRES("km kilometres? kilometers?"),
    HEIGHT("elevation elev altitude alt"),

    NAME("name label stations?name staname nom nombre naam"),
    /** These have names too, which are not the station's. */
    OTHER_NAMED("parameter variable method state county country"),

    TIME("time date datetime timestamp epoch valid step period datum zeit fecha"),
    /** These name a time only as a whole heading; {@code t} is as often a temperature. */
    TIME_ALONE("year month week day hour minute ts at"),
    YEAR("year yr yyyy yy jahr annee ano"),
    MONTH("month mon mo mm monat mois mes"),
    DAY("day dy dd tag jour dia"),
    HOUR("hour hr hh stunde heure hora"),
    MINUTE("minute min mi mn mm"),
    CLOCK("time hhmm"),
    /** What may begin a row among those that begin with times. */
    NO_TIME("height id code total sum mean average avg median min minimum max maximum std count"),

    VALUE("values? val reading measurement observation datavalue wert valeur valor"),
    QUANTITY("element variable var parameter param quantity datatype metric pollutant"),
    /** These may say what a row measures, or as well describe its station. */
    KIND("type kind name field measure component species"),
    UNIT("units? uom");

    private final Pattern words;

    Term(String spaced) {
        words = Pattern.compile(spaced.replace(' ', '|'));
    }

    boolean has(String word) {
        return words.matcher(word).matches();
    }

    /** Whether a heading has such a word among others. */
    boolean isIn(String heading) {
        return Headings.words(heading).stream().anyMatch(this::has);
    }

    /** Whether such a word is a column's whole heading. */
    boolean heads(Column column) {
        return has(Headings.spelling(column.heading()));
    }
}
