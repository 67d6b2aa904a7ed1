package sparrow.testbed;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;
import sparrow.profile.PlainText;

/** One board, as the system's {@code ssh} reaches it. A host key that is not known beforehand is never accepted. */
final class RemoteBoard {
    private static final int SSH_FAILED = 255;
    private static final Pattern ADDRESS = Pattern.compile("(?:(?<user>\\w[\\w.-]*)@)?"
            + "(?:(?<name>\\w[\\w.-]*)|\\[(?<ipv6>[\\p{XDigit}:.]+(?:%\\w+)?)])(?::(?<port>\\d{1,5}))?");

    /** A shared connection would pass the host key's check by, and a terminal would garble the files. */
    private static final List<String> SETTINGS = List.of(
            "StrictHostKeyChecking=yes",
            "NoHostAuthenticationForLocalhost=no",
            "BatchMode=yes",
            "ControlPath=none",
            "RequestTTY=no",
            "RemoteCommand=none",
            "ForwardAgent=no",
            "ClearAllForwardings=yes",
            "LogLevel=ERROR",
            "ConnectTimeout=20",
            "ServerAliveInterval=15");

    /** The files are named from their own folder, since ssh would split and expand a path. */
    private static final List<String> WITH_OWN_KEYS = List.of(
            "IdentityFile=" + BoardKeys.LOGIN_KEY,
            "IdentitiesOnly=yes",
            "UserKnownHostsFile=" + BoardKeys.KNOWN_HOSTS,
            "GlobalKnownHostsFile=/dev/null",
            "HostKeyAlias=" + BoardKeys.ALIAS,
            "CheckHostIP=no",
            "UpdateHostKeys=no");

    final String id;
    final Path bundle;

    private final BoardKeys keys;
    private final String host;
    private final List<String> ssh = new ArrayList<>(List.of("ssh"));

    /** Refuses an address that is none, and connects to nothing. */
    RemoteBoard(String id, Path bundle, Fleet.SshOptions options) {
        this.id = id;
        this.bundle = bundle;
        keys = BoardKeys.of(bundle);
        Matcher address = address();
        host = Optional.ofNullable(address.group("name")).orElseGet(() -> address.group("ipv6"));
        Optional<String> user = Optional.ofNullable(address.group("user"));
        Optional<String> port = Optional.ofNullable(address.group("port"));
        options.configuration().map(Path::toAbsolutePath).ifPresent(file -> ssh.addAll(List.of("-F", file.toString())));
        SETTINGS.forEach(setting -> ssh.add("-o" + setting));
        if (keys.exist()) {
            WITH_OWN_KEYS.forEach(setting -> ssh.add("-o" + setting));
            ssh.addAll(List.of("-l", user.orElse("root"), "-p", port.orElse(String.valueOf(BoardKeys.PORT))));
        } else {
            user.or(options::user).ifPresent(name -> ssh.addAll(List.of("-l", name)));
            port.ifPresent(number -> ssh.addAll(List.of("-p", number)));
        }
        ssh.addAll(List.of("--", host));
    }

    private Matcher address() {
        Path file = keys.addressFile();
        String text =
                Files.exists(file) ? PlainText.of(WholeFile.bytes(file)).strip() : HostNames.fromId(id) + ".local";
        Matcher address = ADDRESS.matcher(text);
        if (!address.matches()) {
            throw new BadInputException(file + " must hold one address, as in 192.168.1.23 or USER@HOST:PORT");
        }
        return address;
    }

    /** Runs a program there, with exactly those words. */
    Process start(List<String> words) {
        String command = words.stream().map(Texts::forShell).collect(Collectors.joining(" "));
        var builder = new ProcessBuilder(
                Stream.concat(ssh.stream(), Stream.of(command)).toList());
        if (keys.exist()) {
            builder.directory(keys.folder().toFile());
        }
        try {
            return builder.start();
        } catch (IOException e) {
            throw new EnvironmentException("cannot run ssh; install OpenSSH's client", e);
        }
    }

    /** Why a program that has ended gave no answer, and what to do. */
    String whyItFailed(Process ended) {
        int code = ended.onExit().join().exitValue();
        String said;
        try (BufferedReader errors = ended.errorReader(StandardCharsets.UTF_8)) {
            said = errors.lines().map(String::strip).collect(Collectors.joining(" "));
        } catch (IOException e) {
            said = "";
        }
        if (code == SSH_FAILED) {
            return sshFailure(said);
        }
        if (said.contains("sudo:")) {
            return said + "; log in as root, or as a user whose sudo asks for no password";
        }
        return said.isEmpty() ? "it ended with code " + code : said;
    }

    private String sshFailure(String said) {
        String checkAddress = "check the address in " + keys.addressFile();
        if (said.contains("Host key verification failed")) {
            if (keys.exist()) {
                return host + " lacks the host key that flash gave this node; " + checkAddress;
            }
            return said.contains("HAS CHANGED")
                    ? "the host key of " + host + " is not the one in your known_hosts"
                    : "the host key of " + host + " is not known; log in once with ssh, and check it";
        }
        if (said.contains("Load key") || said.contains("Identity file")) {
            return "ssh cannot use the keys in " + keys.folder() + "; they must be yours, and only you may read them";
        }
        if (said.contains("Permission denied")) {
            return host + " refused the login; "
                    + (keys.exist() ? "flash its card again" : "give --user, and load your key with ssh-add");
        }
        if (said.contains("Could not resolve") || said.contains("connect to host")) {
            return said.replaceFirst("^ssh: ", "") + "; if the board is on, " + checkAddress;
        }
        return "the connection was lost" + (said.isEmpty() ? "" : " (" + said + ")");
    }
}
