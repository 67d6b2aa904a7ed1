package sparrow.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.mozilla.universalchardet.UniversalDetector;
import org.mozilla.universalchardet.prober.CharsetProber.ProbingState;
import org.mozilla.universalchardet.prober.UTF8Prober;

/** Turns a file into text: Unicode, or else Windows-1252. A workbook gives one of its sheets. */
public final class TextFile {
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final Map<String, String> NOT_TEXT = Map.of(
            "\320\317\21\340",
                    "is an Excel workbook of the old kind, or one with a password; save the sheet as .xlsx or CSV",
            "\37\213", "is compressed twice; unpack it with gunzip",
            "\211HDF", "is an HDF5 file; save the array with numpy.save, or in MATLAB with save(..., '-v7')");

    private TextFile() {}

    /** The file's text, without a byte-order mark and with every line end as a line feed. */
    public static String read(Path file, Consumer<String> notes) {
        return decode(InputFile.read(file), notes);
    }

    /** The same for a file that is in memory. */
    public static String decode(InputFile file, Consumer<String> notes) {
        if (Workbook.recognises(file)) {
            return Workbook.text(file, notes);
        }
        NOT_TEXT.forEach((magic, refusal) -> {
            if (file.startsWith(magic)) {
                throw file.error(refusal);
            }
        });
        Limits.checkHeap(file.name(), 2L * file.bytes().length);
        String text = new String(file.bytes(), charset(file, notes));
        if (text.contains("\0\0")) {
            throw file.error("is not a text file");
        }
        // Joined files have marks in the middle, unmarked UTF-16 has zeros between letters, and DOS ends with Ctrl-Z.
        return text.replace("\ufeff", "")
                .replace("\0", "")
                .replace("\32", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Only Unicode is told apart. A table has too few words for the rest: 51°56' would pass for Chinese. */
    private static Charset charset(InputFile file, Consumer<String> notes) {
        byte[] bytes = file.bytes();
        String marked = UniversalDetector.detectCharsetFromBOM(bytes);
        int ascii = 0;
        while (ascii < bytes.length && bytes[ascii] >= 0) {
            ascii++;
        }
        int sampled = Math.min(SAMPLE_BYTES, bytes.length - ascii);
        if (marked != null || new UTF8Prober().handleData(bytes, ascii, sampled) != ProbingState.NOT_ME) {
            return Charset.forName(Objects.requireNonNullElse(marked, "UTF-8"));
        }
        notes.accept(file.name() + ": is not UTF-8, so it was read as Windows-1252");
        return Charset.forName("windows-1252");
    }
}
