package sparrow.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import sparrow.failure.BadInputException;

/** Reads a file that the user named or may have edited, and says in few words why one cannot be used. */
public final class WholeFile {
    private WholeFile() {}

    /** Throws {@link BadInputException} if it cannot be read. */
    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** As UTF-8, and empty where there is no such file. */
    public static String textIfAny(Path file) {
        return Files.isRegularFile(file) ? new String(bytes(file), StandardCharsets.UTF_8) : "";
    }

    public static BadInputException unreadable(Path file, IOException failure) {
        String why = Files.notExists(file) ? " does not exist" : " cannot be read: " + reason(failure);
        return new BadInputException(file + why, failure);
    }

    /** Why a file could not be read or written, in a few words. */
    public static String reason(Exception failure) {
        return reason(failure, "no such file or folder");
    }

    /** The same, with the words for a failure that gives none. */
    public static String reason(Exception failure, String otherwise) {
        if (failure instanceof UncheckedIOException wrapper) {
            return reason(Objects.requireNonNull(wrapper.getCause()), otherwise);
        }
        String reason = failure instanceof FileSystemException refusal ? refusal.getReason() : failure.getMessage();
        return failure instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(reason, otherwise);
    }
}
