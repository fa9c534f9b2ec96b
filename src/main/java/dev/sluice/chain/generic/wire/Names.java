package dev.sluice.chain.generic.wire;

import java.util.regex.Pattern;

/** The names of networks and key groups. The alphabet is small, so that different names can't look alike. */
public final class Names {
    static final String RULE = "1 to 64 of a-z, 0-9, '.', '_' and '-', starting with a letter or digit";

    private static final Pattern SHAPE = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");

    private Names() {}

    public static boolean isValid(String name) {
        return SHAPE.matcher(name).matches();
    }

    /** Returns the name, or throws {@link IllegalArgumentException}. */
    public static String checked(String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException("a name must be " + RULE);
        }
        return name;
    }
}
