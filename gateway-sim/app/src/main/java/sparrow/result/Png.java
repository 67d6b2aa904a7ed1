package sparrow.result;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import sparrow.result.OutputFolder.Content;

/** A grey image as a PNG file. Its pixels go row after row, and are black at 0 or less and white at 1 or more. */
public record Png(double[] pixels, int width) implements Content {
    private static final int WHITE = 255;

    /** Each byte is written as one Latin-1 character. */
    @Override
    public Charset charset() {
        return StandardCharsets.ISO_8859_1;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        var image = new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_BYTE_GRAY);
        for (int j = 0; j < pixels.length; j++) {
            int level = (int) Math.round(WHITE * Math.max(0, Math.min(1, pixels[j])));
            image.getRaster().setSample(j % width, j / width, 0, level);
        }
        var bytes = new ByteArrayOutputStream();
        // ImageIO's own choice of stream would go through a temporary file.
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        out.write(bytes.toString(charset()));
    }
}
