package sparrow.scenario;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario needs to know about an option.
 *
 * @param several whether it takes a list
 * @param usual its default, if a written scenario should hold that
 * @param names the values of a {@link Kind#NAME_OR_PATH} that are no paths
 */
public record Key(
        String name, Kind kind, boolean several, @Nullable String usual, Iterable<String> names) {
    private static final Pattern FOLDER_OR_EXTENSION = Pattern.compile("[/\\\\]|\\.[A-Za-z]\\w*$");
    private static final Pattern SECRET_NAME = Pattern.compile(".*(password|passphrase|secret|token)");

    /** What its values are. */
    public enum Kind {
        FLAG,
        WHOLE_NUMBER,
        /** Of a type of its own, which may be spelt as a number. */
        VALUE,
        TEXT,
        PATH,
        NAME_OR_PATH
    }

    public static Key text(String name) {
        return new Key(name, Kind.TEXT, false, null, List.of());
    }

    public static Key list(String name) {
        return new Key(name, Kind.TEXT, true, null, List.of());
    }

    /** The file that a value names, if there is one. It may end with a part of it, as in {@code file.mat:variable}. */
    public static Optional<Path> fileNamedBy(String value) {
        return Stream.of(value, value.substring(0, Math.max(0, value.lastIndexOf(':'))))
                .filter(name -> new File(name).isFile())
                .map(Path::of)
                .findFirst();
    }

    /** Such a key is never written out. */
    static boolean namesSecret(String key) {
        return SECRET_NAME.matcher(key.toLowerCase(Locale.ROOT)).matches();
    }

    /** In a node's table there is no declaration to read, so the key's name tells. */
    static boolean namesPath(String key) {
        return key.equals("file") || key.endsWith("-file");
    }

    /** The value, starting from that folder if it is a relative path. */
    String resolve(String value, Path folder) {
        return isPath(value, folder) ? within(folder, value) : value;
    }

    /** By {@link File}, since a {@link Path} on Windows takes no colon, and {@code file.mat:variable} has one. */
    static String within(Path folder, String path) {
        boolean settled = path.isEmpty()
                || new File(path).isAbsolute()
                || folder.toString().isEmpty();
        return settled ? path : new File(folder.toFile(), path).getPath();
    }

    boolean isPath(String value, Path folder) {
        if (kind != Kind.NAME_OR_PATH) {
            return kind == Kind.PATH;
        }
        for (String known : names) {
            if (known.split(":", 2)[0].equalsIgnoreCase(value.split(":", 2)[0])) {
                return false;
            }
        }
        // Anything else is a misspelt name, and is left as it is for the option to say so.
        return FOLDER_OR_EXTENSION.matcher(value).find() || new File(within(folder, value)).isFile();
    }
}
