package dev.sluice.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;

/** The process's streams: results on one, everything else on the other, both in UTF-8. */
public final class Terminal {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Results could not be written. */
    public static final class ClosedException extends RuntimeException {
        public ClosedException(IOException cause) {
            super("can't write the results: " + cause.getMessage(), cause);
        }

        public boolean isBrokenPipe() {
            return String.valueOf(getMessage()).contains("Broken pipe");
        }
    }

    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final Map<String, String> environment;
    private final boolean interactive;
    private final Text text;
    private BooleanSupplier pipeIsClosed = () -> false;

    public Terminal(InputStream in, OutputStream out, OutputStream err, Map<String, String> environment,
            boolean interactive) {
        this.in = in;
        this.out = new BufferedOutputStream(out, BUFFER_BYTES);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.environment = environment;
        this.interactive = interactive;
        this.text = new Text(interactive && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM")));
    }

    /** Lets {@link #requireReader} tell, which only the process's real standard output allows. */
    public void watchPipe(BooleanSupplier isClosed) {
        pipeIsClosed = isClosed;
    }

    /** Throws {@link ClosedException} if the results' reader has gone, for a command that may not write for long. */
    public void requireReader() {
        if (pipeIsClosed.getAsBoolean()) {
            throw new ClosedException(new IOException("Broken pipe"));
        }
    }

    public InputStream in() {
        return in;
    }

    public Map<String, String> environment() {
        return environment;
    }

    /** Whether a person is watching. */
    public boolean isInteractive() {
        return interactive;
    }

    public Text text() {
        return text;
    }

    /** Writes lines of results, and flushes them. */
    public void print(List<byte[]> lines) {
        try {
            for (byte[] line : lines) {
                out.write(line);
                out.write('\n');
            }
            out.flush();
        } catch (IOException e) {
            throw new ClosedException(e);
        }
    }

    public void print(String line) {
        print(List.of(line.getBytes(UTF_8)));
    }

    /** Progress, or a summary: not a result. */
    public void note(String line) {
        err.println(line);
    }

    public void error(@Nullable String message) {
        note("sluice: " + Text.plain(String.valueOf(message)));
    }

    /** For results. Unlike a {@link PrintWriter}, it says when they could not be written. */
    public Writer resultWriter() {
        return new OutputStreamWriter(out, UTF_8);
    }

    public PrintWriter outWriter() {
        return new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
    }

    public PrintWriter errWriter() {
        return err;
    }

    public Ansi ansi() {
        return text.coloured() ? Ansi.ON : Ansi.OFF;
    }
}
