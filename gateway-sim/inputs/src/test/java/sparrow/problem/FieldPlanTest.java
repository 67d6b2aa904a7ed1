package sparrow.problem;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.problem.Field.Station;

/** Stations and readings as they come. In the samples, | is a line end. */
class FieldPlanTest {
    private static final String STATIONS = "id,x,y|A,0,0|B,1,1";
    private static final String READINGS = "A,B|1,2";

    private final List<String> notes = new ArrayList<>();
    private String columns;
    private String value;
    private List<String> missing = List.of();

    @TempDir
    Path folder;

    private Path save(String name, String lines) {
        try {
            return lines == null ? null : Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Problem load(String stations, String readings, String at) {
        ColumnChoice choice = ColumnChoice.parse(columns, value);
        return new FieldPlan(save("s.csv", stations), save("r.csv", readings), at, 2, choice, missing, TableHints.NONE)
                .load(notes::add);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            id,elevation,lat,long|A,9,51.5,-10.25|B,20,-3.75,8 >
            Station ID;Height (m);LAT(deg);LONG(deg)|A;9;51,5;-10,25|B;20;-3,75;8 >
            long_name,id,decimalLatitude,decimalLongitude,lat_error|Ash,A,51.5,-10.25,1|Birch,B,-3.75,8,2 >
            Stations_id von_datum Stationshoehe geoBreite geoLaenge Stationsname|--- --- --- --- --- ---|\
            A 19500401 20 51.5 -10.25 Bad Ems|B 19530401 27 -3.75 8 Ulm >
            Name,Kennung,Höhe,Geogr. Breite,Geogr. Länge|Ash,A,9,51.5,-10.25|Birch,B,20,-3.75,8 >
            Station,Code,Latitude,Longitude|Ash,A,51d30'N,10d15'W|Birch,B,3d45'S,8d00'E >
            id,lat,lon|A,51°30′00″N,10°15′W|B,S 3° 45',8° >
            id,lat,lon|A,51 30 00 N,10.25 W|B,-3:45,8E >
            id,lat,lon|A,51-30N,010-15W|B,3d45m0sS,8d0m0s >
            id,a,b|A,51.5N,10.25W|B,3.75S,8E >
            id,lat,NS,lon,EW|A,51.5,N,10.25,W|B,3.75,S,8,E >
            id,Latitude (°N),Longitude (°W)|A,51.5,10.25|B,-3.75,-8 >
            id,lon,northing,easting,lat|A,-10.25,5,6,51.5|B,8,7,8,-3.75 >
            lat,lon,site|51.5,-10.25,A|-3.75,8,B >
            X,id,lat,lon|1,A,51.5,-10.25|2,B,-3.75,8 >
            ID,ELEV,LATDEG,STLON|A,9,51.5,-10.25|B,20,-3.75,8 >
            stid,nlat,wlon|A,51.5,10.25|B,-3.75,-8 >
            id,Latitude,Longitude,Latitude (deg),Longitude (deg)|A,513000,-101500,51.5,-10.25|B,-34500,80000,-3.75,8 >
            id,lat_d,lat_m,lon_d,lon_m|A,51,30,-10,15|B,-3,45,8,0 >
            id,lat,lon,lat_hem,lon_hem|A,51.5,10.25,N,West|B,3.75,8,S,East >
            id,latitud,longitud|A,513000N,0101500W|B,034500S,080000E >
            id,y,x|,°N,°E|A,51.5,-10.25|B,-3.75,8 >
            Station ID  Latitude (deg N)  Longitude  Height|A 51.5 -10.25 9|B -3.75 8 20 >
            "lat" "lon" "height"|"A" 51.5 -10.25 9|"B" -3.75 8 20 >
            "lat" "lon" "id"|"3" 51.5 -10.25 "A"|"7" -3.75 8 "B" >
            id,wkt|A,POINT (-10.25 51.5)|B,POINT (8 -3.75) > lon=wkt,lat=wkt
            key,p,q,r|A,9,51.5,-10.25|B,20,-3.75,8 > lon=R,lat=q
            9 A 51.5 -10.25|20 B -3.75 8 > id=2,lon=4,lat=3
            """)
    void stationsInDegrees(String stations, String chosen) {
        columns = chosen;
        Field field = load(stations, READINGS, null).field();
        assertThat(field.stations())
                .extracting(Station::id, Station::x, Station::y)
                .containsExactly(tuple("A", -10.25, 51.5), tuple("B", 8.0, -3.75));
        assertThat(field.inDegrees()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            A,100,200|B,3,400 > UNSTATED
            id,z,y,x|A,9,200,100|B,9,400,3 > UNSTATED
            id,p,q,remark|A,100,200,old|B,3,400,new > UNSTATED
            id,wind_east,north,east|A,1,200,100|B,2,400,3 > UNSTATED
            id,lon,lat|A,100,200|B,3,400 > UNSTATED
            id,x,y,facing|A,100,200,N|B,3,400,S > UNSTATED
            id,distance,depth|A,100,200|B,3,400 > UNSTATED
            id,z,year,geometry|A,1,1990,POINT (100 200)|B,2,1991,POINT (3 400) > UNSTATED
            id,Northing (m),Easting (m)|A,200,100|B,400,3 > METRES
            id,x_km,y_km,2014|A,100,200,7|B,3,400,8 > KILOMETRES
            """)
    void stationsOnAPlane(String stations, Coordinates coordinates) {
        Field field = load(stations, READINGS, null).field();
        assertThat(field.stations())
                .extracting(Station::id, Station::x, Station::y)
                .containsExactly(tuple("A", 100.0, 200.0), tuple("B", 3.0, 400.0));
        assertThat(field.coordinates()).isEqualTo(coordinates);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            id,p,q,r|A,9,1,2|B,8,3,4 > --columns x=A,y=B
            id,height,lat,q|A,9,1,2|B,8,3,4 > --columns x=A,y=B
            A,9,1,2|B,8,3,4 > --columns id=1,x=2,y=3
            id,lat_deg,lon_deg,lat_min,lon_min|A,51,10,30,15|B,3,8,45,0 > 'lon_deg', 'lon_min'
            id,lat_deg,lat_min,lon_deg,lon_min|A,51,30,10,15|B,3,65,8,0 > line 3, column 3: '65' is not from 0 to
            id,elevation,lat|A,9,1|B,8,3 > --columns x=A,y=B
            id,elevation,year,place|A,9,1990,"1, 2"|B,8,1991,"3, 4" > --columns x=A,y=B
            id lat lon|A 51 30 10 15|B 52 10 9 20 > line 2: has more numbers than headings
            id Height above sea lat lon|A 9 1 2|B 8 3 4 > line 1: has 6 words for 4 columns
            id,x,y|A,1,2|B,-9999,-9999|C,3,4 > line 3, column 2: '-9999' marks a missing coordinate
            id,lat,lon|A,10W,51N|B,8E,3S > line 2, column 3: '51N' is not a longitude
            id,lat,lon|A,51°61'N,1|B,3,8 > line 2, column 2
            id,lat,lon|A,51,1|B,-999,8|C,1,1 > line 3, column 2: '-999' is not a latitude
            id,x_km,y_m|A,0,0|B,1,1 > one unit
            id,lon,lat|A,-9,38|B,0,0|C,25,60|D,2,49|E,12,42|F,21,52|G,4,51|H,9,48|I,16,48|J,6,46 > station 'B' is far
            id,x,y|A,500100,5700300|B,0,0|C,500900,5700100|D,500400,5700800 > station 'B' is far
            id,date,x,y|A,2014-01-01,0,0|A,2014-01-02,0,1 > already on line 2, in another place
            """)
    void stationsInDoubtAreRefused(String stations, String message) {
        assertThatThrownBy(() -> load(stations, READINGS, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("s.csv", message);
    }

    @ParameterizedTest
    @CsvSource({"175, -170, 175, 190", "350, 5, 350, 365", "-10, 5, -10, 5", "-100, 100, -100, 100"})
    void stationsAcrossTheSeamStayTogether(double west, double east, double minX, double maxX) {
        Field field = load("id,lon,lat|A," + west + ",0|B," + east + ",1", READINGS, null)
                .field();
        assertThat(field.box()).isEqualTo(new Box(minX, 0, maxX, 1));
        assertThat(field.modes()).isEqualTo(2);
        assertThat(field.inDegrees()).isTrue();
        assertThat(field.shownX(maxX)).isEqualTo(east);
        assertThat(field.row(east, 1)).containsExactly(field.rows()[1]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            date,station,value|2014-01-02,B,4|2014-01-01,A,1|2014-01-02,A,3|2014-01-01,B,2 > > 2014-01-02
            2014-01-01,A,1|2014-01-01,B,2|2014-01-02,A,3|2014-01-02,B,4|2014-01-02,Z,5 > > 2014-01-02
            Daily||Site;Tag;Temp|;;°C|a;1.1.2014;1,0|b;1.1.2014;2|a;2.1.2014;3|b;2.1.2014;4 > > 2.1.2014
            ,who,when,rh|0,A,noon,1%|1,B,noon,2%|2,A,dusk,3%|3,B,dusk,4% > > dusk
            id,day,wind,t|A,1,9,1|A,2,9,3|B,1,9,2|B,2,9,4|B,2,9,4 > T > 2
            stn,year,month,day,hour,v|A,2014,1,1,8,1|B,2014,1,1,8,2|A,2014,1,1,9,3|B,2014,1,1,9,4 > > 2014-01-01 09:00
            time id v|2014-01-01 08:00 A 1|2014-01-01 08:00 B 2|2014-01-01 09:00 A 3|2014-01-01 09:00 B 4 \
            > > 2014-01-01 09:00
            id,date,element,value|A,20140101,TMAX,1|A,20140101,TMIN,0|B,20140101,TMAX,2|A,20140102,TMAX,3|\
            B,20140102,TMAX,4 > tmax > 20140102
            station,2014-01-01,2014-01-02|A,1,3|B,2,4 > > 2014-01-02
            station,2013,2014|B,2,4|A,1,3 > > 2014
            station,name,z,area,X2014.01.01,X2014.01.02|A,Ash,9,9,1,3|B,Birch,9,9,2,4 > > 2014.01.02
            date,id,v|2014-01-01,A,1|2014-01-01,B,2|2014-01-02,A,3|2014-01-02,B,4|Total,,10 > > 2014-01-02
            station,Jan,Feb|A,1,3|B,2,4 > > Feb
            time,,0|2014-01-01,A,1|2014-01-01,B,2|2014-01-02,A,3|2014-01-02,B,4 > > 2014-01-02
            id,opened,date,v|A,1950-01-01,2014-01-01,1|B,1960-01-01,2014-01-01,2|A,1950-01-01,2014-01-02,3|\
            B,1960-01-01,2014-01-02,4 > > 2014-01-02
            id,year,month,v|A,2014,Feb,3|B,2014,Feb,4|A,2014,Jan,1|B,2014,Jan,2 > > 2014-02
            date,id,v|1/2/14,A,3|1/2/14,B,4|12/31/13,A,1|12/31/13,B,2 > > 1/2/14
            date,id,v|02/01/2014,A,3|02/01/2014,B,4|01/01/2014,A,1|01/01/2014,B,2 > > 02/01/2014
            # STN,YYYYMMDD,HH,T|#|A,20140101,1,1|A,20140101,2,3|B,20140101,1,2|B,20140101,2,4 > T > 20140101 02:00
            "date" "id" "v"|"2" 2014-01-01 "A" 1|"5" 2014-01-01 "B" 2|"6" 2014-01-02 "A" 3|"9" 2014-01-02 "B" 4 \
            > > 2014-01-02
            ,value,value|station,A,B|date,,|2014-01-01,1,2|2014-01-02,3,4 > > 2014-01-02
            id,A,B|lat,51,52|2014-01-01,1,2|2014-01-02,3,4|Mean,2,3|Source: us > > 2014-01-02
            date,A (°C),B (°C)|2014-01-01,1,2|2014-01-02,3,4 > > 2014-01-02
            date A (°C) B (°C)|2014-01-01 1 2|2014-01-02 3 4 > > 2014-01-02
            date,rh.A,t.A,rh.B,t.B|2014-01-01,9,1,9,2|2014-01-02,9,3,9,4 > t > 2014-01-02
            "A" "B"|"2014-01-01" 1 2|"2014-01-02" 3 4 > > 2014-01-02
            station,A,B|noon,1,2|dusk,3,4 > > dusk
            time,A,B|10:00,1,2|11:00,3,4|Total,4,6|Average,2,3|Max,3,4 > > 11:00
            time,A,B|noon,1,2|dusk,3,4|Total,4,6|Average,2,3 > > dusk
            time,A,B,|noon,1,2,|dusk,3,4,checked > > dusk
            time,id,v,|noon,A,1,|noon,B,2,|dusk,A,3,|dusk,B,4,checked > > dusk
            time,A,B|2021-10-31T02:00+02:00,1,2|2021-10-31T02:00+01:00,3,4 > > 2021-10-31T02:00+01:00
            date,time,B,A|2014-01-01,0800,2,1|2014-01-01,0900,4,3 > > 2014-01-01 09:00
            """)
    void readingsInAnyLayout(String readings, String column, String secondTime) {
        value = column;
        Problem problem = load(STATIONS, readings, "all");
        assertThat(problem.readings()).containsExactly(new double[] {1, 2}, new double[] {3, 4});
        assertThat(problem.moment(1)).isEqualTo(new Moment(2, secondTime));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            id,x,y,zinc,lead|7,0,0,1,9|8,1,1,2,9 > 7 > 1
            x,y,lead,zinc,soil|0,0,9,1,clay|1,1,8,2,clay > 0 > 1
            zinc,east,north|1,0,0|2,1,1 > 0 > 1
            site,time,lon,lat,zinc|A,08:01,0,0,1|B,08:07,1,1,2 > A > 1
            date,id,lon,lat,zinc|2014-01-02,A,0,0,3|2014-01-01,A,0,0,1|2014-01-01,B,1,1,2 > A > 2
            date,x,y,zinc|2014-01-01,0,0,1|2014-01-01,1,1,2|2014-01-02,0,0,3 > 0 > 2
            """)
    void positionsAndValuesInOneTable(String table, String firstId, int times) {
        value = "zinc";
        Problem problem = load(table, null, "all");
        assertThat(problem.field().stations().get(0)).isEqualTo(new Station(firstId, 0, 0, firstId));
        assertThat(problem.readings()).hasSize(times).first().isEqualTo(new double[] {1, 2});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            date,id,t,rh|d,A,1,2|d,B,1,2 > > 't', 'rh'; choose one with --value
            date,id,temp|d,A,1|d,B,1 > tmep > no column 'tmep' for --value; did you mean 'temp'
            date,id,v|d,A,1|d,B,1|d,A,2 > > line 4, column 3: station 'A' has another reading for that time on line 2
            date,id,v|d,A,1|,A,2 > > line 3, column 1: the time is missing
            id,year,doy,v|A,2014,32,3|A,2014,31,1 > v > or the time's columns with --columns time=A+B
            id,elevation,lat,lon|A,9,1,2|B,8,3,4 > > none of readings; name it with --value
            date id t rh|d A 1 80|d B 90 > t > line 3: has 3 cells, but the header has 4
            date;id;note;z;t|d;A;a;9;1|d;B;b;c;9;2 > t > line 3: has 6 cells, but the header has 5
            date,id,v|d,A,1|d,,2 > > line 3, column 2: the station is missing
            date,id,v|2014-01-01,A,1|2014-01-02,A,1|2014-13-03,A,1 > > line 4: '2014-13-03' is not a date
            date,id,element,v|d,A,TMAX,1|d,B,PRCP,2 > > mixes 'TMAX', 'PRCP'; choose one with --value
            date,id,v|d,A,1|d,B > > line 3: has 2 cells
            date,id,v|d,A,1,5|d,B,2 > > line 2: has 4 cells
            date,id,v|d,A,1|d,B,T > > 'T' is a trace of rain or snow, too little to measure; write 0
            date,id,v|d,A,1|d,B,<0.5 > > '<0.5' is a reading below the limit of detection
            date,id,v|d,A,1|d,B,off > > 'off' is not a number; if it marks a gap, give it to --missing
            date,id,v,|d,A,1,5|d,B,2 > > line 2: has 4 cells
            date,id,v,|d,A,1,5,|d,B,2, > > line 2: has 4 cells
            date,id,v|2021-10-31 02:00,A,1|2021-10-31 02:00,A,2 > > line 3: the time '2021-10-31 02:00' comes twice
            date,id,v|d,P,1|d,Q,2 > > such as 'A'
            A,B|1,2 > v > none for --value to choose
            """)
    void readingsInDoubtAreRefused(String readings, String column, String message) {
        value = column;
        assertThatThrownBy(() -> load(STATIONS, readings, "1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.csv", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2014-02-01T00:00Z > [2]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2014-02-01 01:00:00 > [3]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2014-02-01T01:00+01:00 > [2]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2014-02-01 > [2, 3]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2014-01 > [1]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2013-12-25..2014-02-01T00:30 > [1, 2]
            2014-01-31T23:00Z|2014-02-01T00:00Z|2014-02-01T01:00Z > 2..3 > [2, 3]
            2014-01-03|2014-01-09|2014-01-02 > 2014-01-01..2014-01-05 > [1, 3]
            2014013123|2014020100|2014020101 > 20140201 > [2, 3]
            31/01/2014|01/02/2014|02/02/2014 > 2014-02-01 > [2]
            1/31/2014 11:00 PM|2/1/2014 12:00 AM|2/1/2014 1:00 PM > 2014-02-01T00:00 > [2]
            01/02/2014|01/03/2014|01/04/2014 > 01/03/2014..01/04/2014 > [2, 3]
            31-Jan-2014|1 Feb 2014|2 February 2014 > 2014-02-02 > [3]
            30-Jan-14|31-Jan-14|1-Feb-14 > 2014-01-31 > [2]
            12/31/13 23:00|1/1/14 0:00|1/1/14 1:00 > 2014 > [2, 3]
            1391209200|1391212800|1391216400 > 2014-02-01T00:00Z > [2]
            1391209200000|1391212800000|1391216400000 > 2014-02-01 > [2, 3]
            61-01-01|61-01-02|61-01-03 > 1961-01-02 > [2]
            07:00|08:00|09:00 > 8:00..9:30 > [2, 3]
            0|2|4 > 2 > [2]
            0|2|4 > 2..9 > [2, 3]
            2012|2013|2014 > 2013 > [2]
            dawn|noon|dusk > Noon..dusk > [2, 3]
            """)
    void timesSelectRows(String times, String at, String rows) {
        Problem problem = load(STATIONS, "time,A,B|" + times.replace("|", ",1,2|") + ",1,2", at);
        assertThat(problem.times().stream().map(Moment::at).toList()).hasToString(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            time,A,B|2014-01-01,1,2|2014-01-02,1,2 > 2015-01-01 > run from '2014-01-01' to '2014-01-02'
            time,A,B|2014-01-01,1,2|2014-01-02,1,2 > 2014-01-02..2014-01-01 > ends before it begins
            time,A,B|01/01/2014,1,2|01/02/2014,1,2 > 2014-01-01..2014-01-02 > the day or the month may come first
            A,B|1,2 > noon > no column of times
            time,A,B|11/7/2021 1:30,1,2|11/7/2021 1:30,3,4 > all > comes twice, as it does when clocks go back
            time,A,B|noon,, > all > no station has a reading
            """)
    void aTimeThatIsNotThereIsRefused(String readings, String at, String message) {
        assertThatThrownBy(() -> load(STATIONS, readings, at))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            id,sensor_id,day,value|1,2,1,4|2,1,1,3|3,2,2,6|4,1,2,5 >
            day,probe,t|1,1,3|1,2,4|2,1,5|2,2,6 >
            a,b,t|1,1,3|1,2,4|2,1,5|2,2,6 > station=b,time=a
            d,h,mote,t|2014-01-01,1,1,3|2014-01-01,1,2,4|2014-01-01,2,1,5|2014-01-01,2,2,6 > time=d+h
            day,X1,X2|1,3,4|2,5,6 >
            """)
    void idsThatAreSmallNumbersAreNotMatchedByChance(String readings, String chosen) {
        columns = chosen;
        assertThat(load("id,x,y|1,0,0|2,1,1", readings, "all").readings())
                .containsExactly(new double[] {3, 4}, new double[] {5, 6});
    }

    @Test
    void anIdMatchesHoweverItsAccentsAreStored() {
        assertThat(load("id,x,y|Cafe\u0301,0,0|B,1,1", "B,Caf\u00e9|1,2", null).readings())
                .containsExactly(new double[] {1, 2});
    }

    @Test
    void digitsInGroupsAreNoAngle() {
        assertThat(load("id;x;y|A;181\u00a0025;0|B;1;1", READINGS, null)
                        .field()
                        .stations()
                        .get(0)
                        .x())
                .isEqualTo(181_025);
    }

    @Test
    void timesThatCountLikeTheIdsAreStillTimes() {
        assertThat(load("1.0,0.5,0|2.0,1,1|3.0,2,2", "time,1,2|1,11,12|2,14,15|3,17,18", "2")
                        .readings())
                .containsExactly(new double[] {14, 15, NaN});
    }

    @Test
    void twoColumnsThatMayBeTheStationsAreRefused() {
        assertThatThrownBy(() -> load("id,x,y|1,0,0|2,1,1", "a,b,t|1,1,3|1,2,4|2,1,5|2,2,6", "all"))
                .hasMessageContaining("'a', 'b'; choose one with --columns station=A");
    }

    @Test
    void oneWildReadingDoesNotMakeAMarkerAReading() {
        Problem problem = load(STATIONS, "A,B|5,-999|" + "4,6|".repeat(5) + "-1e9,5", "1");
        assertThat(problem.readings().get(0)).containsExactly(5, NaN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            date,id,v,unit|d,A,1,C|d,B,34,F > column 'unit' mixes 'C', 'F'
            time,A,B,C|08:00,1,2,3|08:00,4,5,6 > '08:00' comes again in data row 2
            time,id,v|08:01,A,1|08:02,B,1|08:03,C,1|09:01,A,2 > round the times
            """)
    void readingsThatMayNotBelongTogetherGetAWarning(String readings, String warning) {
        load(STATIONS + "|C,2,2", readings, "all");
        assertThat(notes).singleElement().asString().contains(warning);
    }

    @Test
    void allPassesOverATimeWithNoReading() {
        Problem problem = load(STATIONS, "time,A,B|a,1,2|b,,|c,3,", "all");
        assertThat(problem.times()).containsExactly(new Moment(1, "a"), new Moment(3, "c"));
        assertThat(problem.readings().get(1)).containsExactly(3, NaN);
        assertThat(notes).singleElement().asString().contains("passed over data row 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            -999 > 5 > 12 > > NaN > as a gap
            -9999.0 > -5 > 12 > > NaN > as a gap
            9999.9 > 990 > 1030 > > NaN > as a gap
            -32768 > 0 > 60000 > > NaN > as a gap
            -999 > -2 > 900 > > NaN > as a gap
            -3.402823e+38 > -5 > 12 > > NaN > as a gap
            -99.9 > -5 > 25 > > NaN > as a gap
            M > 5 > 12 > > NaN > as a gap
            -999 > -2000 > 500 > > -999 > as a reading
            999.9 > 1005 > 1008 > > 999.9 >
            -999 > -2000 > 500 > -999.0 > NaN >
            M > 5 > 12 > -1,m > NaN >
            T > 5 > 12 > T > NaN >
            -999 > 5 > 12 > none > -999 >
            -999 > 5 > 12 > -1 > -999 > as a reading
            """)
    void aMarkerIsNeverSilentlyAReading(
            String marker, int low, int high, String stated, double reading, String warning) {
        missing = stated == null ? List.of() : List.of(stated);
        Problem problem = load(STATIONS, "A,B|" + low + "," + marker + "|" + high + "," + marker, "1");
        assertThat(problem.readings().get(0)).containsExactly(low, reading);
        if (warning == null) {
            assertThat(notes).isEmpty();
        } else {
            assertThat(notes).singleElement().asString().contains("'" + marker + "' " + warning + " on line 2");
        }
    }
}
