package dev.sluice.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Transactions with known right answers, one JSON object a line. It reads them without the product's own reader. */
public final class Cases {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<Reason> NO_JUDGEMENT = Set.of(Reason.UNSUPPORTED_LOCK, Reason.UNKNOWN_CHAIN,
            Reason.INTERNAL_ERROR);

    /** One case, with the line that it was read from. */
    public record Case(String json, Submission submission, Expectation expect) {
        @Override
        public String toString() {
            return submission.id();
        }
    }

    /**
     * The right answer.
     *
     * @param reasons any one of them is right; if there are none, so is any reason that judges the transaction
     * @param txId null where it is not known
     */
    public record Expectation(boolean accepted, Set<Reason> reasons, String txId) {
        public boolean isMetBy(Verdict verdict) {
            return isMetBy(verdict.isAccepted() ? null : verdict.rejection().reason(), verdict.txId());
        }

        /** Takes a null reason for an accepted transaction. */
        public boolean isMetBy(Reason reason, String actualTxId) {
            if (txId != null && !txId.equals(actualTxId)) {
                return false;
            }
            if (accepted || reason == null) {
                return accepted && reason == null;
            }
            return reasons.isEmpty() ? !NO_JUDGEMENT.contains(reason) : reasons.contains(reason);
        }
    }

    private Cases() {}

    /** Every case under {@code ../shared/cases/<chain>}. The calling test skips if that folder is missing. */
    public static List<Case> of(String chain) {
        try (Stream<Path> files = Files.list(Outside.shared("cases/" + chain))) {
            return files.filter(file -> file.toString().matches(".*\\.jsonl(\\.gz)?"))
                    .sorted()
                    .flatMap(file -> in(file).stream())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Case> in(Path file) {
        return Outside.lines(file).stream().map(Cases::parse).toList();
    }

    /** The submissions in a file whose lines need not have an expectation. */
    public static List<Submission> submissionsIn(Path file) {
        return Outside.lines(file).stream().map(line -> submission(tree(line))).toList();
    }

    private static Case parse(String line) {
        JsonNode node = tree(line);
        return new Case(line, submission(node), expectation(node.required("expect")));
    }

    private static JsonNode tree(String line) {
        try {
            return JSON.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Submission submission(JsonNode node) {
        List<SpentOutput> spent = new ArrayList<>();
        for (JsonNode entry : node.path("spent")) {
            spent.add(new SpentOutput(hex(entry, "output"), hex(entry, "data"),
                    entry.hasNonNull("height") ? Long.valueOf(entry.get("height").asLong()) : null));
        }
        return new Submission(node.path("id").textValue(), node.path("chain").textValue(),
                node.path("network").asText(Submission.MAINNET), hex(node, "tx"), spent,
                node.path("relay").textValue());
    }

    private static Expectation expectation(JsonNode node) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        node.path("reasons").forEach(reason -> reasons.add(Reason.valueOf(reason.textValue())));
        return new Expectation(node.required("verdict").textValue().equals("accepted"), reasons,
                node.path("txId").textValue());
    }

    private static Bytes hex(JsonNode node, String field) {
        return Bytes.fromHex(node.path(field).asText(""));
    }
}
