package sparrow.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.failure.BadInputException;
import sparrow.input.Samples;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsTable;
import sparrow.input.field.StationTable;
import sparrow.testing.Needs;

/** Tables of records and of readings. In the samples, | is a line end. */
class TableTest {
    private static final List<Attribute> LINKS = List.of(
            Attribute.id("sender", "from"),
            Attribute.id("receiver", "to"),
            new Attribute("p", List.of("p"), true, Attribute.Need.OPTIONAL));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1 0.5|1 2 1|2 3",
                "0,1,0.5|1,2,1|2,3,",
                "SENDER;Receiver;P|0;1;0,5|1;2;1|2;3;",
                "p,to,from|0.5,1,0|1,2,1|,3,2",
                "Measured on 3 May, 2004||u,v,quality,rssi|0,1,0.5,-80|1,2,1,-70|2,3,,",
                "Links of floor 2|0 1 0.5|1 2 1|2 3",
                ",u,v,w|0,0,1,0.5|1,1,2,1.0|2,2,3,",
                ",0,1,2|0,0.0,1.0,0.5|1,1.0,2.0,1.0|2,2.0,3.0,",
                "0.000e+00 1.000e+00 5.000e-01|1.000e+00 2.000e+00 1.000e+00|2.000e+00 3.000e+00",
                "a,b,p,sender_power|0E+00,1,0.5,3|１,2,1,3|2,3,,3",
                "```|0 1 0.5|1 2 1|2 3|```",
                "# to from p|1 0 0.5|2 1 1|3 2",
                "% u v|0\t1\t0.5|1  2\t1 # best|2\t3"
            })
    void linksInAnyForm(String lines) {
        assertThat(links(Samples.save(folder, "links.csv", lines))).containsExactly("0>1 0.5", "1>2 1.0", "2>3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hall attic|attic roof|roof yard",
                "from,to|hall,attic|attic,roof|roof,yard",
                "one,other|hall,attic|attic,roof|roof,yard",
                "Links in the house|hall attic|attic roof|roof yard"
            })
    void wordsAsIdsAreToldFromAHeader(String lines) {
        assertThat(links(Samples.save(folder, "links.csv", lines)))
                .containsExactly("hall>attic", "attic>roof", "roof>yard");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            0 1 1|1 2 1|2 3 1 > 3
            gateway 1|1 2|2 3 > 3
            1 2|2 3|3 gateway > 3
            a b|c d|d e > 2
            a,b,0.5|b,c,0.5 > 2
            a b > 1
            from to|0 1 0.5|1 2 0.5|2 3 0.5 > 3
            """)
    void noLinkIsTakenForATitleOrAnIndex(String lines, int count) {
        assertThat(links(Samples.save(folder, "links.csv", lines))).hasSize(count);
    }

    @Test
    void aNameMayBeTheIdAndATotalIsNoStation() {
        assertThat(stations(Samples.save(folder, "stations.csv", "name,x,y|Sein,1,2|NA,3,4|Total,4,6")))
                .containsExactly("Sein 1.0 2.0", "NA 3.0 4.0");
    }

    @Test
    void readsThePublicLinkFiles() {
        assertThat(links(Needs.data("networks/lattice.edges"))).hasSize(85).startsWith("0>1", "0>10");
        assertThat(links(Needs.data("intel-lab/links.csv"))).startsWith("1>0 0.7538176770013882");
        assertThat(notes).isEmpty();
        assertThat(links(Needs.data("iot-lab/strasbourg-links.csv"))).startsWith("0>1 0.963");
        assertThat(notes).singleElement().asString().endsWith("took 'pdr_mean16' as the p; skipped column 'pdr_ch26'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7,1.5,2,Île de Sein|9,3,4,Brest",
                "\"id\" \"x\" \"y\" \"name\"|\"1\" 7 1.5 2 \"Île de Sein\"|\"2\" 9 3 4 \"Brest\"",
                ",x,y,name|7,1.5,2,Île de Sein|9,3,4,Brest",
                "id,x,y,name|-,km,km,|7,1.5,2,Île de Sein|9,3,4,Brest",
                "7 1.5 2 Île de Sein|9 3 4 Brest",
                "Name;Y (km);X (km);Station ID|Île de Sein;2;1,5;7|Brest;4;3;9",
                "Survey 2014,,,|mote,east,north,name|7, 1.5, 2, \"Île de Sein\"|9,3,4,Brest"
            })
    void stationsInAnyForm(String lines) {
        byte[] bytes = lines.replace("|", "\r\n").getBytes(Charset.forName("windows-1252"));
        assertThat(stations(Samples.save(folder, "stations.csv", bytes)))
                .containsExactly("7 1.5 2.0 Île de Sein", "9 3.0 4.0 Brest");
        assertThat(notes.get(0)).endsWith("read as Windows-1252");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            id,x,y|1,2,x > line 2, column 3: 'x' is not a number
            a,two,3|b,2,3 > line 1, column 2: 'two' is not a number
            id,x,y|a,two,three|b,2,3 > line 2, column 2: 'two' is not a number
            id,x,y|1,2,3|,2,3 > line 3, column 1: the id is missing
            id,x,y|1,2,3|2,2 > line 3, column 3: the y is missing
            id,x,y|1,2,5,3,5|2,3,5,4,5|3,1,5,2,5 > line 2: has 5 cells, but the header has 3
            a,2.5|b,4.5 > expected id, x, y, but found 1 column
            id,x,y|NaN,2,3|2,2,3 > line 2, column 1: the id is missing
            id,x,y > has no row of id, x, y
            0,5,1.5,2|1,6,2.5,3|2,7,3.5,4 > --first-column
            """)
    void aFaultyStationIsNamed(String lines, String cause) {
        assertThatThrownBy(() -> stations(Samples.save(folder, "stations.csv", lines)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("stations.csv", cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,1,02,c|noon,1,2,3|dusk,4.5,,6",
                "1,02,c|1,2,3|4.5,NaN,6",
                "Floor 1, week 2||C;Time;2;1|3;noon;2;1||6;dusk;na;4,5",
                ",time,1,02,c,spare|0,noon,1,2,3,0|1,dusk,4.5,NA,6,0",
                "time 1 02 c|2014-01-01 00:00 1 2 3|2014-01-01 01:00 4.5 nan 6",
                "# 1 02 c|1 2 3|4.5 nan 6",
                "time,1,02,c|,°C,°C,°C|noon,1,2,3|dusk,4.5,,6",
                "1,c|1,3|4.5,6"
            })
    void readingsInAnyForm(String lines) {
        ReadingsTable table = readings(lines);
        assertThat(table.times()).isEqualTo(2);
        assertThat(table.at(2)).containsExactly(4.5, Double.NaN, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            time,1,02,c|noon,1,x,3 > line 2, column 3: 'x' is not a number
            time,1,02,c|noon,1,inf,3 > not a finite number
            time,1,02,c|noon,1,3 > has 3 cells, but the header has 4
            time,1,02,c|noon,1,5,2,3 > has 5 cells, but the header has 4
            time,1,02,c|noon,,, > no station has a reading
            time,1,c,C|noon,1,2,3 > columns 3 and 4 are both station
            time,a,b,d|noon,1,2,3|dusk,4,5,6 > needs a header of station ids
            7.5,1,8.5|7.5,2,8.5 > needs a header of station ids
            time,1,02,c > no readings
            """)
    void aFaultyReadingIsNamed(String lines, String cause) {
        assertThatThrownBy(() -> readings(lines).choose("1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("readings.csv", cause);
    }

    private ReadingsTable readings(String lines) {
        Path file = Samples.save(folder, "readings.csv", lines);
        return Samples.readings(file, List.of("1", "02", "c"), notes::add);
    }

    private List<String> links(Path file) {
        RecordFile table = RecordFile.read(file, LINKS, TableHints.NONE, notes::add);
        Column p = table.column(2);
        return table.lines().stream()
                .map(line -> table.column(0).id(line) + ">" + table.column(1).id(line)
                        + (p.in(line).isEmpty() ? "" : " " + p.number(line)))
                .toList();
    }

    private List<String> stations(Path file) {
        return new StationTable(Grid.read(file, TableHints.NONE, notes::add), ColumnChoice.NONE, null)
                .places.stream()
                        .map(place -> place.id() + " " + place.x() + " " + place.y()
                                + (place.name().equals(place.id()) ? "" : " " + place.name()))
                        .toList();
    }
}
