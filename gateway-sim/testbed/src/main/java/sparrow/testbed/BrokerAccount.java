package sparrow.testbed;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import sparrow.failure.EnvironmentException;

/** The user that the broker runs as: whoever provisions, unless that is root. */
record BrokerAccount(String name) {
    private static final String SELF = System.getProperty("user.name");

    static BrokerAccount choose() {
        if (!SELF.equals("root")) {
            return new BrokerAccount(SELF);
        }
        try {
            return new BrokerAccount(user("mosquitto").getName());
        } catch (IOException noSuchUser) {
            return new BrokerAccount("daemon"); // Every Unix has it, and systemd objects to nobody.
        }
    }

    /**
     * Mosquitto gives up root before it reads its files. This hands it the secrets, and returns the commands that would
     * open the way to those and to the user's own files, which are not Sparrow's to change.
     */
    List<String> letRead(List<Path> secrets, List<Path> others) {
        if (name.equals(SELF)) {
            return List.of();
        }
        Set<String> commands = new LinkedHashSet<>();
        try {
            for (Path file : secrets) {
                Files.setOwner(file, user(name));
            }
            for (Path file : Stream.concat(secrets.stream(), others.stream()).toList()) {
                for (Path step = file.toRealPath(); step != null; step = step.getParent()) {
                    if (!isOpen(step)) {
                        commands.add((Files.isDirectory(step) ? "chmod o+x " : "chown " + name + " ")
                                + Texts.forShell(step));
                    }
                }
            }
        } catch (IOException e) {
            throw new EnvironmentException(
                    "cannot give the broker's files to the user " + name + ": " + FileUpdate.reason(e), e);
        }
        return List.copyOf(commands);
    }

    private boolean isOpen(Path path) throws IOException {
        return Files.getOwner(path).getName().equals(name)
                || Files.getPosixFilePermissions(path)
                        .contains(
                                Files.isDirectory(path)
                                        ? PosixFilePermission.OTHERS_EXECUTE
                                        : PosixFilePermission.OTHERS_READ);
    }

    private static UserPrincipal user(String name) throws IOException {
        return FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByName(name);
    }
}
