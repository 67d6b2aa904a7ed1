package sparrow.profile;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** Finds a profile, built in or a user's own. */
final class ProfileText {
    private static final int MOST_BYTES = 1 << 20;

    private ProfileText() {}

    /** The text, with no byte-order mark and with line feeds. A built-in name wins over a file of that name. */
    static String read(String kind, List<String> builtIn, String nameOrFile) {
        try (InputStream in = open(kind, builtIn, nameOrFile)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(nameOrFile + ": is not a profile, which is a short text file");
            }
            return PlainText.of(bytes);
        } catch (IOException e) {
            throw new BadInputException(nameOrFile + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private static InputStream open(String kind, List<String> builtIn, String nameOrFile) throws IOException {
        String name = nameOrFile.toLowerCase(Locale.ROOT);
        if (builtIn.contains(name)) {
            return Objects.requireNonNull(ProfileText.class.getResourceAsStream(kind + "/" + name + ".properties"));
        }
        if (!new File(nameOrFile).exists()) {
            throw new BadInputException(
                    nameOrFile + ": no such " + kind + " profile or file; " + Spelling.suggest(name, builtIn));
        }
        return new FileInputStream(nameOrFile);
    }
}
