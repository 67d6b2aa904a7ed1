package sparrow.baseline;

import java.util.Arrays;
import java.util.function.Consumer;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;

/** A message, as the way to write it and the way to read it. */
public record Message(Consumer<BitWriter> writer, Consumer<BitReader> reader) implements Convergecast.Content {
    /** A vector, which replaces its reader's. */
    public static Message of(double[] vector) {
        return new Message(out -> out.float64s(vector), in -> {
            Arrays.fill(vector, 0);
            in.addFloat64s(vector);
        });
    }

    public Message followedBy(Message rest) {
        return new Message(writer.andThen(rest.writer), reader.andThen(rest.reader));
    }

    @Override
    public void write(BitWriter out) {
        writer.accept(out);
    }

    @Override
    public void read(BitReader in) {
        reader.accept(in);
    }
}
