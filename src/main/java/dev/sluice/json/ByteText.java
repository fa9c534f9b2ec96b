package dev.sluice.json;

import dev.sluice.core.Bytes;
import java.util.Base64;
import java.util.HexFormat;

/** Decodes hex or base64. A failure is an {@link IllegalArgumentException} whose message completes a sentence. */
public final class ByteText {
    /** A text with at most this many non-hex characters is mistyped hex. Base64 has far more. */
    private static final int MOST_TYPOS = 2;

    private ByteText() {}

    public static Bytes decode(String text) {
        long strays = text.chars().filter(c -> !HexFormat.isHexDigit(c) && c > ' ').limit(MOST_TYPOS + 1).count();
        if (strays <= MOST_TYPOS || text.regionMatches(true, 0, "0x", 0, 2)) {
            return Hex.decode(text);
        }
        try {
            return base64(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("is neither JSON, hex nor base64", e);
        }
    }

    static Bytes base64(String text) {
        try {
            return Bytes.wrap(Base64.getDecoder()
                    .decode(text.replace("\r", "").replace("\n", "").replace('-', '+').replace('_', '/')));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("is not base64", e);
        }
    }
}
