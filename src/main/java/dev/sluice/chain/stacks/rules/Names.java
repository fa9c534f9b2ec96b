package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Reads the names of contracts, and those of functions, assets and tuple fields. */
final class Names {
    private static final int LONGEST = 128;
    private static final int LONGEST_CONTRACT = 40;
    private static final Bytes TRANSIENT = ascii("__transient");
    private static final List<Bytes> OPERATORS = Stream.of("-", "+", "=", "/", "*", "<", ">", "<=", ">=")
            .map(Names::ascii)
            .toList();

    private Names() {}

    static Bytes name(Reader in, String what) {
        Bytes name = text(in, what, LONGEST);
        if (!isWord(name, "-_!?+<>=/*") && !OPERATORS.contains(name)) {
            throw in.malformed(what + " " + quoted(name) + " is not a Clarity name");
        }
        return name;
    }

    static void contract(Reader in) {
        contract(in, LONGEST_CONTRACT);
    }

    /** A principal may name a contract that could never be deployed, as its name is too long. */
    static void contractOfPrincipal(Reader in) {
        contract(in, LONGEST);
    }

    /** Quotes a name for a message, replacing unprintable bytes with question marks. */
    static String quoted(Bytes name) {
        return "'" + new String(name.toArray(), StandardCharsets.US_ASCII).replaceAll("[^ -~]", "?") + "'";
    }

    private static void contract(Reader in, int longest) {
        Bytes name = text(in, "a contract's name", longest);
        if (!isWord(name, "-_") && !name.equals(TRANSIENT)) {
            throw in.malformed(quoted(name) + " can't be a contract's name");
        }
    }

    private static Bytes text(Reader in, String what, int longest) {
        int length = in.u8(what);
        if (length == 0 || length > longest) {
            throw in.malformed(what + " has " + length + " bytes, not from 1 to " + longest);
        }
        return in.bytes(length, what);
    }

    /** Whether it is a letter followed by letters, digits and these signs. */
    private static boolean isWord(Bytes text, String signs) {
        for (int i = 1; i < text.length(); i++) {
            int c = text.at(i);
            if (!isLetter(c) && (c < '0' || c > '9') && signs.indexOf(c) < 0) {
                return false;
            }
        }
        return isLetter(text.at(0));
    }

    private static boolean isLetter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    private static Bytes ascii(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.US_ASCII));
    }
}
