package sparrow.hardware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import sparrow.profile.PlainText;

/** Readings from a file: the data row that the gateway asks for, starting again at the top after the last. */
final class ReplaySensor implements Sensor {
    private final double[][] lines;

    ReplaySensor(NodeTable table) {
        String path = table.text("file").orElseThrow(() -> table.error("a replayed sensor needs file = \"...\""));
        lines = ReplayFile.values(path, table.text(Hardware.CONTENTS).orElseGet(() -> read(path, table)), table);
    }

    private static String read(String path, NodeTable table) {
        try {
            return PlainText.of(Files.readAllBytes(Path.of(path)));
        } catch (NoSuchFileException e) {
            throw table.error(path + " does not exist");
        } catch (IOException | InvalidPathException e) {
            throw table.error(path + " cannot be read: " + e.getMessage());
        }
    }

    @Override
    public double sample(Machine machine, int row, int at) throws DeviceException {
        int line = Math.floorMod(at - 1, lines.length);
        if (Double.isNaN(lines[line][row])) {
            throw new DeviceException("data row " + (line + 1) + " has no value");
        }
        return lines[line][row];
    }

    @Override
    public String name() {
        return "replayed file";
    }
}
