package sparrow.hardware;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import sparrow.failure.BadInputException;
import sparrow.platform.WholeFile;
import sparrow.profile.PlainText;

/** Readings from a file: the data row that the gateway asks for, starting again at the top after the last. */
final class ReplaySensor implements Sensor {
    /** By line, with NaN for a gap. */
    private final double[][] values;

    ReplaySensor(NodeTable table) {
        String path = table.text("file").orElseThrow(() -> table.error("a replayed sensor needs file = \"...\""));
        values = ReplayText.values(path, table.text(Hardware.CONTENTS).orElseGet(() -> read(path, table)), table);
    }

    @Override
    public double sample(Machine machine, int row, int at) throws DeviceException {
        int line = Math.floorMod(at - 1, values.length);
        if (Double.isNaN(values[line][row])) {
            throw new DeviceException("data row " + (line + 1) + " has no value");
        }
        return values[line][row];
    }

    @Override
    public String name() {
        return "replayed file";
    }

    private static String read(String path, NodeTable table) {
        try {
            return PlainText.of(WholeFile.bytes(Path.of(path)));
        } catch (BadInputException | InvalidPathException e) {
            throw table.error(String.valueOf(e.getMessage()));
        }
    }
}
