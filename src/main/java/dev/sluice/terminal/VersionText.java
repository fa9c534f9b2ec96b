package dev.sluice.terminal;

import dev.sluice.crypto.Crypto;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code --version} prints. */
public final class VersionText {
    private VersionText() {}

    public static String release() {
        return "Sluice " + Objects.requireNonNullElse(VersionText.class.getPackage().getImplementationVersion(),
                "(unpackaged)");
    }

    /** The JVM, and the verifiers as a command starts with them. Warming the vectors up would take seconds. */
    public static List<String> platform(Crypto crypto, Text text) {
        List<String> lines = new ArrayList<>();
        lines.add(text.row("Java", Runtime.version() + ", " + System.getProperty("java.vendor") + ", on "
                + System.getProperty("os.name") + " " + System.getProperty("os.arch")));
        Map<String, String> verifiers = crypto.descriptions();
        verifiers.forEach((scheme, verifier) -> lines.add(text.row(scheme, verifier)));
        if (verifiers.values().stream().anyMatch(verifier -> verifier.contains("vectors"))) {
            lines.add("Vectors take over in a run only if they prove faster there and pass a self-test.");
        }
        return lines;
    }

}
