package sparrow.input;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/**
 * A user's file in memory, unpacked if it was gzipped. It is read once, so a pipe serves as well as a file.
 *
 * @param sheet the one that the user named, as in {@code book.xlsx:Stations}, or empty
 */
public record InputFile(String name, byte[] bytes, String sheet) {
    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*\\.xls[xm]):([^/\\\\]++)");
    private static final int CHUNK_BYTES = 1 << 16;

    /** Reads the file, or refuses it with the cause. */
    public static InputFile read(Path given) {
        String name = given.toString();
        Matcher withSheet = WITH_SHEET.matcher(name);
        boolean hasSheet = withSheet.matches() && !Files.exists(given);
        Path file = hasSheet ? Path.of(withSheet.group(1)) : given;
        if (Files.isDirectory(file)) {
            throw new BadInputException((name.isEmpty() ? "''" : name) + ": is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            var stored = new InputFile(name, readAll(name, in, Files.size(file)), hasSheet ? withSheet.group(2) : "");
            return stored.startsWith("\37\213") ? stored.gunzipped() : stored;
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + ": no such file" + lookalike(file), e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(name + ": no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(name + ": cannot be read (" + e.getMessage() + ")", e);
        }
    }

    /** Whether the file begins with these bytes, given as Latin-1 characters. */
    public boolean startsWith(String magic) {
        byte[] start = magic.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    public BadInputException error(String cause) {
        return new BadInputException(name + ": " + cause);
    }

    /** Adds a stream's bytes to those that the file has unpacked to so far, and stops at the limit. */
    public long count(InputStream unpacking, long soFar) throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        long total = soFar;
        for (int read = unpacking.read(chunk); read >= 0; read = unpacking.read(chunk)) {
            total += read;
            Limits.checkUnpacked(name, total);
        }
        return total;
    }

    /** A first pass only counts, so a file past the limit is refused before any memory is taken for it. */
    private InputFile gunzipped() {
        try (var counted = new GZIPInputStream(new ByteArrayInputStream(bytes), CHUNK_BYTES);
                var kept = new GZIPInputStream(new ByteArrayInputStream(bytes), CHUNK_BYTES)) {
            return new InputFile(name, readAll(name, kept, count(counted, 0)), sheet);
        } catch (EOFException e) {
            throw new BadInputException(name + ": is a gzip file that is cut short", e);
        } catch (IOException e) {
            throw new BadInputException(name + ": is a damaged gzip file (" + e.getMessage() + ")", e);
        }
    }

    private static byte[] readAll(String name, InputStream in, long statedBytes) throws IOException {
        byte[] bytes = new byte[0];
        int length = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
            Limits.checkFile(name, Math.max(statedBytes, length + 1L));
            long capacity = statedBytes > length ? statedBytes : 2L * length + CHUNK_BYTES;
            Limits.checkHeap(name, capacity);
            bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, Limits.FILE_BYTES));
            bytes[length++] = (byte) next;
            length += in.readNBytes(bytes, length, bytes.length - length);
        }
        return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }

    private static String lookalike(Path file) {
        File missing = file.toFile().getAbsoluteFile();
        String[] siblings = missing.getParentFile().list();
        if (siblings == null) {
            return "";
        }
        Arrays.sort(siblings);
        return Spelling.closest(missing.getName(), List.of(siblings))
                .filter(sibling -> !sibling.equals(missing.getName()))
                .map(sibling -> "; did you mean '" + sibling + "'?")
                .orElse("");
    }
}
