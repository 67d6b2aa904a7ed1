package sparrow.testbed;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;

/** The user that the broker runs as: whoever provisions, unless that is root. */
record BrokerAccount(String name) {
    private static final String SELF = System.getProperty("user.name");

    static BrokerAccount choose() {
        try {
            return new BrokerAccount(SELF.equals("root") ? user("mosquitto").getName() : SELF);
        } catch (IOException noSuchUser) {
            return new BrokerAccount("daemon"); // Every Unix has it, and systemd objects to nobody.
        }
    }

    /**
     * Mosquitto gives up root before it reads its files. This hands it the secrets, and returns the commands that would
     * open the way to those and to the user's own files, which are not Sparrow's to change.
     */
    Set<String> letRead(Path out, Optional<Tls> tls) {
        Set<String> commands = new LinkedHashSet<>();
        if (name.equals(SELF)) {
            return commands;
        }
        List<Path> files = Stream.of(MosquittoFiles.PASSWORDS, AccessList.FILE, Tls.OWN_KEY)
                .map(out::resolve)
                .filter(Files::exists)
                .collect(Collectors.toCollection(ArrayList::new));
        try {
            for (Path secret : files) {
                Files.setOwner(secret, user(name));
            }
            tls.ifPresent(given -> files.addAll(List.of(given.certificate(), given.key())));
            for (Path file : files) {
                for (Path step = file.toRealPath(); step != null; step = step.getParent()) {
                    boolean isFolder = Files.isDirectory(step);
                    var needed = isFolder ? PosixFilePermission.OTHERS_EXECUTE : PosixFilePermission.OTHERS_READ;
                    if (!Files.getOwner(step).getName().equals(name)
                            && !Files.getPosixFilePermissions(step).contains(needed)) {
                        commands.add((isFolder ? "chmod o+x " : "chown " + name + " ") + Texts.forShell(step));
                    }
                }
            }
        } catch (IOException e) {
            throw new EnvironmentException(
                    "cannot give the broker's files to the user " + name + ": " + WholeFile.reason(e), e);
        }
        return commands;
    }

    private static UserPrincipal user(String name) throws IOException {
        return FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByName(name);
    }
}
