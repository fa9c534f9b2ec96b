package dev.sluice.terminal;

import java.util.Locale;

/** Words for a terminal: colour where it is wanted, and senders' text made harmless. */
public record Text(boolean coloured) {
    /** Spells out whatever could move the cursor, forge a line or turn the direction of writing. */
    public static String plain(String text) {
        var plain = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR,
                        Character.SURROGATE ->
                    plain.append("\\u%04x".formatted(point));
                default -> plain.appendCodePoint(point);
            }
        });
        return plain.toString();
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Such as "1 record" or "1,200 records". */
    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    public String bold(String text) {
        return styled("1", text);
    }

    public String dim(String text) {
        return styled("2", text);
    }

    public String red(String text) {
        return styled("31", text);
    }

    public String green(String text) {
        return styled("32", text);
    }

    public String yellow(String text) {
        return styled("33", text);
    }

    private String styled(String code, String text) {
        return coloured ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }

    /** One line of a two-column list. */
    public String row(String name, String value) {
        return "  " + dim(padded(name, 11)) + value;
    }
}
