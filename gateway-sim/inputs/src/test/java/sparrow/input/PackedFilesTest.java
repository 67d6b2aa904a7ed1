package sparrow.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.failure.BadInputException;
import sparrow.input.array.Matrices;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsTable;
import sparrow.input.field.StationTable;
import sparrow.input.field.StationTable.Place;
import sparrow.input.table.Grid;

/** Gzip, and workbooks as openpyxl writes them. */
class PackedFilesTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final String BOOK = Samples.written("field.xlsx");

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private static byte[] gzipped(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private ReadingsTable readings(String sheet) {
        return Samples.readings(Path.of(BOOK + ":" + sheet), List.of("A", "B", "C"), notes::add);
    }

    @Test
    void anyFormatMayBeGzipped() throws IOException {
        for (String name : List.of("reals.txt", "reals-c.npy", "reals-array.mtx")) {
            byte[] packed = gzipped(Files.readAllBytes(Path.of(Samples.written(name))));
            assertThat(Matrices.read(Samples.save(folder, name + ".gz", packed)))
                    .isDeepEqualTo(Matrices.read(Samples.written(name)));
            Path cut = Samples.save(folder, "cut.gz", Arrays.copyOf(packed, packed.length - 5));
            assertThatThrownBy(() -> Matrices.read(cut))
                    .hasMessageEndingWith("cut.gz: is a gzip file that is cut short");
        }
    }

    @Test
    void aGzipPastTheLimitIsRefusedWithoutBeingKept() throws IOException {
        byte[] mebibyte = gzipped("0,1\n".repeat(1 << 18).getBytes(StandardCharsets.US_ASCII));
        ByteBuffer members = ByteBuffer.allocate(1025 * mebibyte.length);
        while (members.hasRemaining()) {
            members.put(mebibyte);
        }
        Path file = Samples.save(folder, "large.csv.gz", members.array());
        long before = THREADS.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> Matrices.read(file)).hasMessageContaining("unpacks to more than the limit");
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(16 << 20);
    }

    @Test
    void aWorkbookPastTheLimitIsRefused() throws IOException {
        byte[] book = Files.readAllBytes(Path.of(BOOK));
        int directory = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        int unpackedSizeOffset = 24;
        ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + unpackedSizeOffset, Integer.MAX_VALUE);
        assertThatThrownBy(() -> Matrices.read(Samples.save(folder, "large.xlsx", book)))
                .hasMessageContaining("unpacks to more than the limit");
    }

    @Test
    void theFirstSheetShownThatHoldsATableIsRead() {
        Grid file = Grid.read(Path.of(BOOK), TableHints.NONE, notes::add);
        assertThat(new StationTable(file, ColumnChoice.NONE, null).places)
                .containsExactly(
                        new Place("A", -1.234, 51.5, "The \"Hall\", east"),
                        new Place("B", 0.5, 52, "B"),
                        new Place("C", 1, 53.25, "Yard"));
        assertThat(notes.get(0)).contains("read the sheet 'Stations'");
    }

    @Test
    void datesPercentagesAndEmptyCellsAreAsTheSheetShowsThem() {
        ReadingsTable table = readings("readings");
        assertThat(List.of(table.time(1), table.time(2))).containsExactly("2014-01-31T00:00:00", "2014-01-31T00:10:00");
        assertThat(table.at(1)).containsExactly(1.5, 2, 3);
        assertThat(table.at(2)).containsExactly(4, Double.NaN, Double.NaN);
        assertThat(TextFile.read(Path.of(BOOK + ":Links"), notes::add)).endsWith("\t95.0%\n");
        assertThat(notes).isEmpty();
    }

    @Test
    void aWorkbookNeedsNoStylesOrRowNumbers() throws IOException {
        String sheet = """
    <worksheet><sheetData>
    <row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>A</t></is></c><c t="str"><v>B</v></c></row>
    <row><c t="d"><v>2014-01-31T08:00:00.25</v></c><c t="str"><f>""</f><v/></c><c s="3"><v>2</v></c></row>
    </sheetData></worksheet>""";
        Map<String, String> parts = Map.of(
                "xl/workbook.xml", "<workbook xmlns:r='r'><sheets><sheet name='One' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels", "<all><Relationship Id='a' Target='worksheets/one.xml'/></all>",
                "xl/sharedStrings.xml", "<sst><si><r><t>ti</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si></sst>",
                "xl/worksheets/one.xml", sheet);
        Path book = folder.resolve("bare.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(book))) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(TextFile.read(book, notes::add).replace("\"", ""))
                .isEqualTo("time\tA\tB\n2014-01-31T08:00:00.25\t\t2\n");
    }

    @Test
    void aTableOfTooManyRowsIsToldTheLimit() {
        assertThatThrownBy(() -> Grid.of("b.csv", "1\n".repeat(10_001_000), TableHints.NONE, notes::add))
                .hasMessage("b.csv: is past the limit of 10,000,000 rows");
    }

    @Test
    void aFaultInAWorkbookIsNamed() {
        assertThatThrownBy(() -> readings("Readings").at(3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("field.xlsx:Readings, line 4, column 3: 'eight' is not a number");
        assertThatThrownBy(() -> readings("Redings")).hasMessageContaining("did you mean 'Readings'");
        assertThatThrownBy(() -> readings("Formula")).hasMessageContaining("the formula in B2 has no stored value");
    }
}
