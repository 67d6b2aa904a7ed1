package sparrow.input;

import static sparrow.input.ErrorMessages.quote;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** The parts of an .xlsx workbook (ECMA-376): its sheets, and the strings and number formats that they share. */
final class Workbook {
    final List<String> strings = new ArrayList<>();
    /** The number format of each cell style. */
    final List<String> formats = new ArrayList<>();

    boolean countsFrom1904;

    private final InputFile file;
    private final ZipFile zip;
    /** The part that holds each sheet which may be read, by the sheet's name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    /** Takes each element of a part as it begins. */
    interface Elements {
        void take(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    private Workbook(InputFile file, ZipFile zip) throws IOException, XMLStreamException {
        this.file = file;
        this.zip = zip;
        checkSize();
        listSheets();
        read("sharedStrings.xml", (name, xml) -> {
            if (name.equals("si")) {
                strings.add(richText(xml));
            }
        });
        Map<String, String> codes = new HashMap<>();
        read("styles.xml", (name, xml) -> {
            String id = attribute(xml, "numFmtId");
            switch (name) {
                case "numFmt" -> codes.putIfAbsent(id, attribute(xml, "formatCode"));
                case "cellXfs" -> formats.clear(); // The named styles come before it, and no cell counts them.
                case "xf" -> formats.add(codes.getOrDefault(id, builtInFormat(id)));
                default -> {}
            }
        });
    }

    static boolean recognises(InputFile file) {
        return file.startsWith("PK\3\4");
    }

    /** The sheet that the file's name ends with, or else the first that is shown and holds a table. */
    static String text(InputFile file, Consumer<String> notes) {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
                .get()) {
            return new Workbook(file, zip).firstTable(notes);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // A damaged part shows as any index, number or date that is out of range.
            throw new BadInputException(file.name() + ": is a damaged workbook or zip archive; save it again", e);
        }
    }

    static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** The runs of a string, without the phonetic guides that follow them. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        var text = new StringBuilder();
        boolean phonetic = false;
        for (String outer = xml.getLocalName(); nextWithin(outer, xml); ) {
            phonetic |= xml.getLocalName().equals("rPh");
            text.append(xml.getLocalName().equals("t") && !phonetic ? xml.getElementText() : "");
        }
        return text.toString();
    }

    /** Moves on to where the next element begins; false if the outer one ends first. */
    static boolean nextWithin(String outer, XMLStreamReader xml) throws XMLStreamException {
        do {
            xml.next();
        } while (!xml.isStartElement()
                && !(xml.isEndElement() && xml.getLocalName().equals(outer)));
        return xml.isStartElement();
    }

    private String firstTable(Consumer<String> notes) throws IOException, XMLStreamException {
        String text = "";
        String chosen = "";
        for (Map.Entry<String, String> entry : sheets.entrySet()) {
            var sheet = new Sheet(file, this);
            read(entry.getValue(), sheet);
            if (sheet.isTable() || text.isEmpty()) {
                text = sheet.text();
                chosen = entry.getKey();
            }
            if (sheet.isTable()) {
                break;
            }
        }
        if (text.isEmpty()) {
            throw file.error("holds no data");
        }
        if (sheets.size() > 1) {
            notes.accept(
                    file.name() + ": read the sheet " + quote(chosen) + "; for another, add :SHEET to the file's name");
        }
        return text;
    }

    /** Unpacks every part once without keeping it, since a zip's own figures may be wrong. */
    private void checkSize() throws IOException {
        long unpacked = 0;
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            Limits.checkUnpacked(file.name(), part.getSize());
            try (InputStream in = zip.getInputStream(part)) {
                unpacked = file.count(in, unpacked);
            }
        }
        Limits.checkHeap(file.name(), unpacked);
    }

    private void listSheets() throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        read("workbook.xml.rels", (name, xml) -> targets.put(attribute(xml, "Id"), attribute(xml, "Target")));
        List<String> names = new ArrayList<>();
        read("workbook.xml", (name, xml) -> {
            countsFrom1904 |= attribute(xml, "date1904").matches("1|true");
            if (name.equals("sheet")) {
                String sheet = attribute(xml, "name");
                names.add(ErrorMessages.printable(sheet));
                boolean shown = attribute(xml, "state").matches("|visible");
                if (file.sheet().isEmpty() ? shown : sheet.equalsIgnoreCase(file.sheet())) {
                    sheets.put(sheet, targets.getOrDefault(attribute(xml, "id"), ""));
                }
            }
        });
        if (names.isEmpty()) {
            throw file.error("is a zip archive but no .xlsx workbook; unpack it, save the sheet as .xlsx or CSV,"
                    + " or save each array of an .npz with numpy.save");
        }
        if (sheets.isEmpty() && !file.sheet().isEmpty()) {
            throw file.error("there is no such sheet; " + Spelling.suggest(file.sheet(), names));
        }
    }

    /** Reads the part whose path ends so. One that is absent has no elements. */
    private void read(String path, Elements elements) throws IOException, XMLStreamException {
        String ending = path.startsWith("/") ? path : "/" + path;
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            String name = "/" + part.getName();
            if (name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length())) {
                XMLInputFactory parsers = new InputFactoryImpl();
                parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
                try (InputStream in = zip.getInputStream(part)) {
                    for (XMLStreamReader xml = parsers.createXMLStreamReader(in); xml.hasNext(); xml.next()) {
                        if (xml.isStartElement()) {
                            elements.take(xml.getLocalName(), xml);
                        }
                    }
                }
                return;
            }
        }
    }

    /** Of a format that a workbook need not spell out, only whether it shows a percentage, a time or a date. */
    private static String builtInFormat(String id) {
        if (id.matches("9|10")) {
            return "%";
        }
        return id.matches("1[89]|2[0-2]|3[2-3]|4[5-7]") ? "h" : id.matches("1[4-7]|2[7-9]|3[014-6]|5[0-8]") ? "d" : "";
    }
}
