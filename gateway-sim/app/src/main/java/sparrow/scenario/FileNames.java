package sparrow.scenario;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Paths as text. They go by {@link File}, since a {@link Path} on Windows takes no colon, as in {@code file.mat:A}. */
public final class FileNames {
    private FileNames() {}

    /** The file that a value names, if there is one. The value may end with a part of it. */
    public static Optional<Path> existing(String value) {
        return Stream.of(value, value.substring(0, Math.max(0, value.lastIndexOf(':'))))
                .filter(name -> new File(name).isFile())
                .map(Path::of)
                .findFirst();
    }

    /** The path, starting from that folder if it is relative. */
    static String within(Path folder, String path) {
        boolean settled = path.isEmpty()
                || new File(path).isAbsolute()
                || folder.toString().isEmpty();
        return settled ? path : new File(folder.toFile(), path).getPath();
    }

    /** A path through {@code ..} would break when the working folder goes. The file's own name is kept as given. */
    static String absolute(String path) {
        File file = new File(path).getAbsoluteFile();
        File folder = file.getParentFile();
        try {
            return folder != null && path.contains("..")
                    ? new File(folder.getCanonicalFile(), file.getName()).getPath()
                    : file.getPath();
        } catch (IOException e) {
            return file.getPath();
        }
    }

    /** In a node's table there is no declaration to read, so a key's name tells whether its value is a path. */
    static boolean isKeyOfPath(String key) {
        return key.equals("file") || key.endsWith("-file");
    }
}
