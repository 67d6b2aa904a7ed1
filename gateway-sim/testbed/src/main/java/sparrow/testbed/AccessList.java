package sparrow.testbed;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sparrow.platform.WholeFile;

/** Mosquitto's access list. Read back, it says which folders are still in the testbed, and which nodes are hosted. */
final class AccessList {
    static final String FILE = MosquittoFiles.FOLDER + "/acl";

    private static final String USER = "user ";
    private static final String WRITE = "topic write ";

    private final Map<String, Set<String>> writesByUser = new HashMap<>();

    AccessList(Path testbed) {
        Set<String> writes = new HashSet<>();
        for (String line : WholeFile.textIfAny(testbed.resolve(FILE)).lines().toList()) {
            if (line.startsWith(USER)) {
                writes = writesByUser.computeIfAbsent(line.substring(USER.length()), user -> new HashSet<>());
            } else if (line.startsWith(WRITE)) {
                writes.add(line.substring(WRITE.length()));
            }
        }
    }

    static String text(List<Login> logins) {
        var text = new StringBuilder("# Written by 'sparrow provision'. What is not listed is refused.\n");
        for (Login login : logins) {
            text.append("\n" + USER + login.user() + "\n");
            // Mosquitto heeds only one line for a topic.
            for (String topic : login.writes()) {
                text.append((login.reads().contains(topic) ? "topic readwrite " : WRITE) + topic + "\n");
            }
            login.reads().stream()
                    .filter(topic -> !login.writes().contains(topic))
                    .forEach(topic -> text.append("topic read " + topic + "\n"));
        }
        return text.toString();
    }

    /** True of every folder where the list has been moved away, as to the broker's own machine. */
    boolean admits(String folder) {
        return writesByUser.isEmpty() || writesByUser.keySet().stream().anyMatch(user -> owns(user, folder));
    }

    /** Whether another login may speak for the node of that folder. */
    boolean isHosted(String folder) {
        Set<String> own = new HashSet<>();
        writesByUser.forEach((user, writes) -> own.addAll(owns(user, folder) ? writes : Set.of()));
        return writesByUser.entrySet().stream()
                .anyMatch(other -> !owns(other.getKey(), folder) && !Collections.disjoint(other.getValue(), own));
    }

    private static boolean owns(String user, String folder) {
        return user.equals(folder) || user.endsWith("." + folder);
    }
}
