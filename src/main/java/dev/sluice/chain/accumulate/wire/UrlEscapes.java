package dev.sluice.chain.accumulate.wire;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** A URL's percent escapes, as Go's {@code net/url} has them. Text has one char for each byte. */
final class UrlEscapes {
    private static final Pattern BROKEN = Pattern.compile("%(?!\\p{XDigit}{2})");
    private static final String PLAIN_IN_PATHS = "/-_.~$&+=:@";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private UrlEscapes() {}

    static boolean hasBroken(String text, int from, int to) {
        return text.indexOf('%', from, to) >= 0 && BROKEN.matcher(text).region(from, to).find();
    }

    /** Takes text that has no broken escape. */
    static String undo(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        var plain = new StringBuilder(text.length());
        int from = 0;
        for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', from)) {
            plain.append(text, from, at);
            from = at + 3;
            plain.append((char) HexFormat.fromHexDigits(text, at + 1, from));
        }
        return plain.append(text, from, text.length()).toString();
    }

    static String ofPath(String path) {
        var escaped = new StringBuilder(path.length());
        for (int i = 0; i < path.length(); i++) {
            char each = path.charAt(i);
            if ((each < 0x80 && Character.isLetterOrDigit(each)) || PLAIN_IN_PATHS.indexOf(each) >= 0) {
                escaped.append(each);
            } else {
                HEX.toHexDigits(escaped.append('%'), (byte) each);
            }
        }
        return escaped.toString();
    }
}
