package sparrow.bundle;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.hardware.Hardware;
import sparrow.profile.PlainText;

/** Reads a bundle's folder, whose text files someone may have edited on any system. */
final class BundleReader {
    private final Path folder;
    private final Path settingsFile;
    private final Map<String, String> settings = new TreeMap<>();

    BundleReader(Path folder) {
        this.folder = folder;
        settingsFile = folder.resolve(Bundle.SETTINGS_FILE);
    }

    Bundle read() {
        if (Files.notExists(settingsFile) || Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is not a node's bundle, since it has no " + Bundle.SETTINGS_FILE
                    + "; give a node-ID folder that 'sparrow provision' wrote");
        }
        loadSettings();
        requireFormat(settingsFile, take("format"));
        Assignment assignment = assignment();
        Access access = new Access(
                take("broker"),
                take("network"),
                take("username"),
                text(folder.resolve(Bundle.PASSWORD_FILE)).replaceFirst("[\r\n]+\\z", ""),
                Optional.ofNullable(settings.remove("ca-file")).map(folder::resolve));
        settings.remove("neighbour-metres"); // Of format 1. The gateway gives them now.
        settings.replaceAll(
                (key, value) -> Hardware.namesFile(key) ? folder.resolve(value).toString() : value);
        Hardware hardware = Hardware.of(
                settingsFile.toString(), settings, assignment.share().rows().length);
        return new Bundle(assignment, access, hardware, profile(Bundle.RADIO_FILE), profile(Bundle.BOARD_FILE));
    }

    static void requireFormat(Path file, String format) {
        if (IntStream.rangeClosed(1, Bundle.FORMAT).mapToObj(String::valueOf).noneMatch(format::equals)) {
            throw new BadInputException(file + " has format " + format + ", and this program reads up to format "
                    + Bundle.FORMAT + "; upgrade the sparrow-node package");
        }
    }

    static BadInputException unreadable(Path file, IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "does not exist"
                : failure instanceof AccessDeniedException
                        ? "may not be read by " + System.getProperty("user.name")
                                + "; use sudo, or let the group sparrow-node read the bundle"
                        : "cannot be read: " + failure.getMessage();
        return new BadInputException(file + " " + cause, failure);
    }

    private void loadSettings() {
        var properties = new Properties();
        try {
            properties.load(new StringReader(text(settingsFile)));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(settingsFile + ": " + e.getMessage() + " Write a backslash as \\\\", e);
        }
        for (String key : properties.stringPropertyNames()) {
            settings.put(key, unwrap(properties.getProperty(key).strip()));
        }
    }

    /** Lines pasted from a scenario bring TOML's quotes and brackets. */
    private static String unwrap(String value) {
        if (value.matches("(?s)\".*\"")) {
            return value.substring(1, value.length() - 1);
        }
        return value.matches("\\[.*]") ? value.substring(1, value.length() - 1).replace("\"", "") : value;
    }

    private String take(String key) {
        String value = settings.remove(key);
        if (value == null) {
            throw new BadInputException(settingsFile + ": " + key + " is missing");
        }
        return value;
    }

    private Assignment assignment() {
        Path file = folder.resolve(Bundle.ASSIGNMENT_FILE);
        try {
            return AssignmentFile.read(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private String profile(String name) {
        return folder.resolve(name).toAbsolutePath().toString();
    }

    private static String text(Path file) {
        try {
            return PlainText.of(Files.readAllBytes(file));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }
}
