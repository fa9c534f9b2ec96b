package dev.sluice.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.diagnosis.Explanation;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.terminal.Text;
import dev.sluice.terminal.VerdictText;
import picocli.CommandLine.Option;

/** How {@code verify} and {@code tail} print verdicts. */
public final class VerdictOptions {
    @Option(names = "--json", description = "Print each verdict as one line of JSON, with its locks.")
    public boolean json;

    @Option(names = "--explain",
            description = "Show each lock, key by key. With verify, also name the signer's mistake.")
    public boolean explain;

    public byte[] render(PublishedVerdict published, String place, Text text) {
        return render(published, Explanation.NONE, place, text);
    }

    public byte[] render(PublishedVerdict published, Explanation explanation, String place, Text text) {
        return json
                ? Json.write(out -> VerdictJson.write(out, published, explanation))
                : new VerdictText(text, explain).draw(published.verdict(), explanation, place).getBytes(UTF_8);
    }
}
