package sparrow.testbed;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;

/** Reading whole files and folders, and writing words for other programs. */
final class Texts {
    private Texts() {}

    /** One of the files that ship beside this class. */
    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Texts.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + reason(e), e);
        }
    }

    /** Empty where there is no such file. */
    static String textIfAny(Path file) {
        return Files.isRegularFile(file) ? new String(bytes(file), StandardCharsets.UTF_8) : "";
    }

    /** What a folder holds, in order of name. Nothing if there is no such folder. */
    static Stream<File> filesIn(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .sorted();
    }

    /** Why a file could not be read or written, in a few words. */
    static String reason(IOException failure) {
        String reason = failure instanceof FileSystemException refusal ? refusal.getReason() : failure.getMessage();
        return failure instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(reason, "no such file or folder");
    }

    static String pem(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    /** The word as it must be typed. */
    static String forShell(Object word) {
        String text = word.toString();
        return text.matches("[\\w%+,./:=@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
