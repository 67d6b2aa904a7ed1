package sparrow.control;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;

/** The topics of one network. Each has one writer, so an access list can confine every node to its own. */
public final class Topics {
    /** The network's name where none is given. */
    public static final String DEFAULT_NAME = "default";

    private static final int LONGEST_NAME = 200;
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    /** A level of a topic has no wildcard, and nothing that would end a line of an access list. */
    private static final String UNSAFE = "[^!-~]|[/+#%]";

    private final String name;
    private final String prefix;

    public Topics(String name) {
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            throw new BadInputException("--name must have from 1 to " + LONGEST_NAME + " characters");
        }
        this.name = name;
        prefix = "sparrow/" + escape(name, UNSAFE) + "/";
    }

    public String name() {
        return name;
    }

    /** What that node tells its neighbours. */
    public String node(String id) {
        return prefix + "node/" + escape(id, UNSAFE);
    }

    /** What that node tells the gateway. */
    public String report(String id) {
        return prefix + "report/" + escape(id, UNSAFE);
    }

    /** What the gateway tells all nodes. */
    public String gateway() {
        return prefix + "gateway";
    }

    public String everyReport() {
        return prefix + "report/+";
    }

    /** The live view of the last solve. */
    public String liveResult() {
        return prefix + "live/result";
    }

    /** The live view of the last map. */
    public String liveMap() {
        return prefix + "live/map";
    }

    /** The live view of that node. */
    public String liveNode(String id) {
        return prefix + "live/node/" + escape(id, UNSAFE);
    }

    /** The live view of the gateway itself. */
    public String liveGateway() {
        return prefix + "live/gateway";
    }

    /** The whole live view, which the gateway writes. */
    public String everyLive() {
        return prefix + "live/#";
    }

    /** Writes each byte of whatever that pattern matches as {@code %XX}. */
    public static String escape(String text, String unsafe) {
        return Pattern.compile(unsafe)
                .matcher(text)
                .replaceAll(found -> PERCENT.formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
    }
}
