package sparrow.profile;

import java.nio.charset.StandardCharsets;

/** Reads profiles and a bundle's files, which are UTF-8. */
public final class PlainText {
    private PlainText() {}

    /** Without the marks and zeros that an editor's UTF-8 or UTF-16 puts around ASCII, and with line feeds. */
    public static String of(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8)
                .replaceAll("[\\x00\\x1A\\uFEFF\\uFFFD]", "")
                .replaceAll("\r\n?", "\n");
    }
}
