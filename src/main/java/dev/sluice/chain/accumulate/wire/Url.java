package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An account's name: {@code acc://host/path}. It is hashed in its own case, and compared without regard to it. */
public final class Url {
    static final int NO_PAGE = -1;

    public static final String PREFIX = "acc://";
    private static final Pattern HOST = Pattern
            .compile("[^:\\[ \\\\^`{|}]++(:[0-9]*+)?|\\[[^ %\\\\^`{|}]*](:[0-9]*+)?");
    private static final Pattern ESCAPED_ASCII = Pattern.compile("%(?!25)[0-7]");
    private static final Pattern USER = Pattern.compile("[\\w.:~!$&'()*+,;=%@-]*+");
    private static final int PAGE_NUMBERS = 1 << 16;
    private static final char DELETE = 0x7f;
    private static final int CHARS_SHOWN = 128;

    private final Bytes text;
    private final String user;
    private final String writtenHost;
    private final String host;
    private final boolean hasPath;
    private final String folded;
    private final String book;
    private final int pageNumber;

    // Parts have one char for each byte, so that bytes that are not UTF-8 survive.
    private Url(String user, String host, String path, String extras) {
        String whole = PREFIX + (user.isEmpty() ? "" : user + "@") + host + path + extras;
        int lastSlash = path.lastIndexOf('/');
        this.text = Bytes.wrap(whole.getBytes(StandardCharsets.ISO_8859_1));
        this.user = user;
        this.writtenHost = host;
        this.host = fold(host);
        this.hasPath = !path.isEmpty();
        this.folded = fold(whole);
        this.book = fold(PREFIX + host + path.substring(0, Math.max(0, lastSlash)));
        this.pageNumber = pageNumber(path.substring(lastSlash + 1));
    }

    /** Throws {@link RejectedException} if the text is no such URL. */
    public static Url parse(Bytes bytes) {
        String text = bytes.read((array, from, count) -> new String(array, from, count, StandardCharsets.ISO_8859_1));
        int start = text.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) ? PREFIX.length() : 0;
        int pathStart = firstOf("/?#", text, start);
        if (start == 0 && text.indexOf(':', 0, pathStart) >= 0) {
            throw malformed(bytes, "does not start with " + PREFIX);
        }
        int pathEnd = firstOf("?#", text, pathStart);
        int at = text.lastIndexOf('@', pathStart - 1);
        String host = text.substring(Math.max(start, at + 1), pathStart);
        String path = text.substring(pathStart, pathEnd);
        if (!HOST.matcher(host).matches() || (host.indexOf('%') >= 0 && ESCAPED_ASCII.matcher(host).find())) {
            throw malformed(bytes, "has no valid host");
        }
        String user = at < 0 ? "" : text.substring(start, at);
        if (!user.isEmpty() && !USER.matcher(user).matches()) {
            throw malformed(bytes, "has a character before its @ that may not be there");
        }
        int queryEnd = firstOf("#", text, pathEnd);
        if (text.chars().anyMatch(c -> c < ' ' || c == DELETE) || UrlEscapes.hasBroken(text, 0, pathEnd)
                || UrlEscapes.hasBroken(text, queryEnd, text.length())) {
            throw malformed(bytes, "has a control character or a broken escape");
        }
        // A node unescapes all but the query, and escapes only the path again.
        return new Url(UrlEscapes.undo(withoutEmptyPassword(user)), UrlEscapes.undo(host),
                UrlEscapes.ofPath(trimmed(UrlEscapes.undo(path))),
                unlessBare(text.substring(pathEnd, queryEnd)) + UrlEscapes.undo(unlessBare(text.substring(queryEnd))));
    }

    public Bytes text() {
        return text;
    }

    /** The whole URL in lower case, for comparing. */
    public String folded() {
        return folded;
    }

    /** In lower case. */
    public String host() {
        return host;
    }

    String writtenHost() {
        return writtenHost;
    }

    /** Whether it is that identity, given as a host in lower case, or an account under it. */
    public boolean isUnder(String identity) {
        return user.isEmpty() && host.equals(identity);
    }

    boolean hasPath() {
        return hasPath;
    }

    /** A page's book: all before the last slash, in lower case. */
    public String book() {
        return book;
    }

    /** The number that the path ends in, or {@link #NO_PAGE}. */
    public int pageNumber() {
        return pageNumber;
    }

    boolean hasHexHost(int digits) {
        return isHex(host, digits);
    }

    /** Whether it belongs to the directory network or, in lower case only, to a block validator network. */
    public boolean isOfTheNetwork() {
        return isUnder("dn.acme") || (writtenHost.startsWith("bvn-") && writtenHost.endsWith(".acme"));
    }

    /** The hash in a transaction's URL, {@code acc://<hash>@host/path}. */
    @Nullable
    Bytes transactionHash() {
        return isHex(user, 2 * Digests.BYTES) ? Bytes.fromHex(user) : null;
    }

    /** Cut to a length that suits a verdict. */
    @Override
    public String toString() {
        return shown(text);
    }

    private static String shown(Bytes text) {
        Bytes start = text.slice(0, Math.min(text.length(), CHARS_SHOWN));
        return new String(start.toArray(), StandardCharsets.UTF_8) + (start.length() < text.length() ? "…" : "");
    }

    private static int firstOf(String characters, String text, int from) {
        int index = from;
        while (index < text.length() && characters.indexOf(text.charAt(index)) < 0) {
            index++;
        }
        return index;
    }

    private static String withoutEmptyPassword(String user) {
        int colon = user.indexOf(':');
        return colon >= 0 && colon == user.length() - 1 ? user.substring(0, colon) : user;
    }

    /** A node drops a ? or # that nothing follows. */
    private static String unlessBare(String part) {
        return part.length() > 1 ? part : "";
    }

    /** The path with one slash before it and none after. */
    private static String trimmed(String path) {
        int from = 0;
        int to = path.length();
        while (from < to && path.charAt(from) == '/') {
            from++;
        }
        while (from < to && path.charAt(to - 1) == '/') {
            to--;
        }
        return from == to ? "" : path.substring(from - 1, to);
    }

    private static int pageNumber(String digits) {
        int number = 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) - '0';
            number = 10 * number + digit;
            if (digit < 0 || digit > 9 || number >= PAGE_NUMBERS) {
                return NO_PAGE;
            }
        }
        return digits.isEmpty() ? NO_PAGE : number;
    }

    private static String fold(String part) {
        if (isAscii(part)) {
            return part.toLowerCase(Locale.ROOT);
        }
        // Code point by code point: String.toLowerCase takes quadratic time on some letters.
        String text = new String(part.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        var folded = new StringBuilder(text.length());
        text.codePoints().forEach(letter -> folded.appendCodePoint(Character.toLowerCase(letter)));
        return folded.toString();
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > DELETE) {
                return false;
            }
        }
        return true;
    }

    private static boolean isHex(String text, int digits) {
        return text.length() == digits && text.chars().allMatch(HexFormat::isHexDigit);
    }

    private static RejectedException malformed(Bytes text, String flaw) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, "the URL '" + shown(text) + "' " + flaw);
    }
}
