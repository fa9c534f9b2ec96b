package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.format.Answer;
import dev.sluice.format.AnswerJson;
import dev.sluice.format.Conflict;
import dev.sluice.format.ConflictJson;
import picocli.CommandLine.Option;

/** How {@code verify} and {@code tail} print verdicts. */
final class VerdictOptions {
    @Option(names = "--json", description = "Print each verdict as one line of JSON, with its locks.")
    boolean json;

    @Option(names = "--explain", description = "Draw each lock, key by key.")
    boolean explain;

    byte[] render(Answer answer, String place, Text text) {
        return json
                ? AnswerJson.write(answer)
                : new VerdictText(text, explain).draw(answer.verdict(), place).getBytes(UTF_8);
    }

    byte[] render(Conflict conflict, Text text) {
        return json ? ConflictJson.write(conflict) : ConflictText.draw(conflict, text).getBytes(UTF_8);
    }
}
