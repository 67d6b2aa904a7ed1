package sparrow.testbed;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import sparrow.failure.BadInputException;

/** A card's file for cloud-init. The parser says where to edit its text, so comments and layout stay as they are. */
final class UserData {
    static final String FILE = "user-data";

    private static final String HEADER = "#cloud-config";
    private static final String COMMAND = "[sh, " + Card.FIRST_BOOT + ", start]";
    private static final Pattern END_OF_DOCUMENT = Pattern.compile("(?m)^\\.\\.\\.\\s*\\z");

    private final Card card;
    private final Yaml yaml = new Yaml(new SafeConstructor(new LoaderOptions()));
    private String text;

    UserData(Card card) {
        this.card = card;

        byte[] bytes = card.read(FILE).getBytes(StandardCharsets.ISO_8859_1);
        text = new String(bytes, StandardCharsets.UTF_8);
        if (text.contains("\uFFFD")) {
            throw refusal("it is not UTF-8");
        }
        text = text.replaceFirst("^\uFEFF", "");
        if (text.isBlank()) {
            text = HEADER + "\n";
        }
        if (!text.stripLeading().lines().findFirst().orElse("").strip().equals(HEADER)) {
            throw refusal("it does not start with " + HEADER);
        }
        root().filter(root -> root.getFlowStyle() == FlowStyle.FLOW).ifPresent(this::rewriteAsLines);
    }

    Optional<String> hostName() {
        return entry("hostname")
                .map(NodeTuple::getValueNode)
                .flatMap(node -> node instanceof ScalarNode name ? Optional.of(name.getValue()) : Optional.empty());
    }

    /** Plans the file with that host name and Sparrow's script, and says whether the script is new to it. */
    boolean write(String name) {
        // cloud-init would otherwise put the old name back in /etc/hosts at every boot.
        if (!hostName().equals(Optional.of(name))) {
            set("hostname", " \"" + name + "\"");
        }
        boolean added = addHook();
        // A second look, so that an edit which went wrong is refused here, and not by the Pi.
        if (addHook()) {
            throw refusal("it is laid out in a way that cannot be added to");
        }
        card.put(FILE, text);
        return added;
    }

    /**
     * Puts Sparrow's script first in {@code bootcmd}, where no {@code exit} or {@code reboot} can come before it.
     * {@code runcmd} waits for the whole boot, which never ends on a card that stops to ask for a user's name.
     */
    private boolean addHook() {
        Optional<Node> commands = entry("bootcmd").map(NodeTuple::getValueNode);
        if (commands.isEmpty() || commands.get().getTag().equals(Tag.NULL)) {
            set("bootcmd", " [" + COMMAND + "]");
            return true;
        }
        if (!(commands.get() instanceof SequenceNode list) || list.getAnchor() != null) {
            throw refusal("its bootcmd is not a plain list");
        }
        int start = offset(list.getStartMark());
        if (text.substring(start, offset(list.getEndMark())).lines().anyMatch(UserData::isHook)) {
            return false;
        }
        if (list.getFlowStyle() == FlowStyle.FLOW) {
            replace(start + 1, start + 1, COMMAND + (list.getValue().isEmpty() ? "" : ", "));
        } else {
            String indent = " ".repeat(list.getStartMark().getColumn());
            replace(start, start, "- " + COMMAND + "\n" + indent);
        }
        return true;
    }

    private static boolean isHook(String line) {
        return line.split("#", 2)[0].contains(Card.FIRST_BOOT);
    }

    private void set(String key, String value) {
        Optional<NodeTuple> entry = entry(key);
        if (entry.isPresent()) {
            int keyEnd = offset(entry.get().getKeyNode().getEndMark());
            int valueEnd = offset(entry.get().getValueNode().getEndMark());
            if (valueEnd < keyEnd) {
                throw refusal("its " + key + " is an alias");
            }
            replace(keyEnd, valueEnd, ":" + value);
            return;
        }
        String indent =
                " ".repeat(root().map(root -> root.getStartMark().getColumn()).orElse(0));
        text = END_OF_DOCUMENT.matcher(text).replaceFirst("");
        replace(text.length(), text.length(), (text.endsWith("\n") ? "" : "\n") + indent + key + ":" + value + "\n");
    }

    private void replace(int start, int end, String with) {
        text = text.substring(0, start)
                + (text.contains("\r\n") ? with.replace("\n", "\r\n") : with)
                + text.substring(end);
    }

    private int offset(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    /** Of two entries with one key, cloud-init takes the last. */
    private Optional<NodeTuple> entry(String key) {
        return root().stream()
                .flatMap(root -> root.getValue().stream())
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .reduce((first, second) -> second);
    }

    private Optional<MappingNode> root() {
        try {
            Node root = yaml.compose(new StringReader(text));
            if (root instanceof MappingNode mapping) {
                return Optional.of(mapping);
            }
            if (root == null || root.getTag().equals(Tag.NULL)) {
                return Optional.empty();
            }
            throw refusal("it is not a set of keys and values");
        } catch (MarkedYAMLException e) {
            // The parser's own message quotes the line, which may hold a password.
            throw refusal("line " + (e.getProblemMark().getLine() + 1) + " is not YAML");
        } catch (YAMLException e) {
            throw refusal("it is not YAML");
        }
    }

    /** For a file in braces, as JSON is. */
    private void rewriteAsLines(MappingNode root) {
        root.setFlowStyle(FlowStyle.BLOCK);
        var lines = new StringWriter();
        if (!root.getValue().isEmpty()) {
            yaml.serialize(root, lines);
        }
        text = HEADER + "\n" + lines;
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(
                card.path(FILE) + ": " + cause + "; mend it, or leave it alone with --first-boot systemd");
    }
}
