package sparrow.testbed;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;

/** Has the first boot run Sparrow's script by way of {@code systemd.run} on the kernel's command line. */
final class SystemdHook {
    static final String IMAGER_SCRIPT = "firstrun.sh";

    private static final String RUN = " systemd.run=" + Card.FIRST_BOOT;
    private static final String THEN_REBOOT =
            " systemd.run_success_action=reboot systemd.unit=kernel-command-line.target";
    private static final Pattern RUNS_IMAGER_SCRIPT =
            Pattern.compile("systemd\\.run=/boot/(firmware/)?firstrun\\.sh(\\s|$)");
    private static final Pattern SHELL = Pattern.compile("#!.*sh\\b.*\n");

    private SystemdHook() {}

    static void addTo(Card card) {
        String commandLine = card.read(Card.COMMAND_LINE);
        if (RUNS_IMAGER_SCRIPT.matcher(commandLine).find()) {
            joinImagerScript(card);
        } else if (!commandLine.contains(RUN)) {
            card.write(Card.COMMAND_LINE, withRun(card, commandLine));
        }
    }

    /**
     * Bookworm turns every {@code /boot/} on a command line that runs Imager's script into {@code /boot/firmware/}, so
     * a second command there would be lost. It also cuts off the script's end, so the call goes at the top.
     */
    private static void joinImagerScript(Card card) {
        String script = card.read(IMAGER_SCRIPT);
        Matcher firstLine = SHELL.matcher(script);
        if (!firstLine.lookingAt()) {
            throw new BadInputException(card.path(Card.COMMAND_LINE) + " runs " + IMAGER_SCRIPT
                    + ", which is absent or no shell script with Unix line ends; write the card again");
        }
        if (!script.contains(Card.FIRST_BOOT)) {
            String call = "sh " + Card.FIRST_BOOT + " || true\n";
            card.write(IMAGER_SCRIPT, firstLine.group() + call + script.substring(firstLine.end()));
            card.makeExecutable(IMAGER_SCRIPT);
        }
    }

    /** The firmware reads only the first line. */
    private static String withRun(Card card, String commandLine) {
        String line = commandLine.lines().findFirst().orElse("").stripTrailing();
        if (line.isEmpty() && !commandLine.isBlank()) {
            throw new BadInputException(card.path(Card.COMMAND_LINE) + " must be one line, but its first is empty");
        }
        // Another script may end by deleting everything from its own word on.
        int other = line.indexOf(" systemd.run=");
        String changed = other < 0 ? line + RUN + THEN_REBOOT : line.substring(0, other) + RUN + line.substring(other);
        return changed + commandLine.substring(line.length());
    }
}
