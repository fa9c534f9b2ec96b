package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Transactions signed with the chains' own SDKs, and ways to alter them. */
final class Spends {
    static final Map<String, String> CONSENSUS = Map.of("bitcoin.rules", "consensus", "bsv.rules", "consensus");

    private static final List<Submission> ALL = Stream
            .of("examples/bitcoin.jsonl", "examples/bsv.jsonl", "src/test/resources/bitcoin/made-spends.jsonl")
            .flatMap(file -> Cases.submissionsIn(Path.of(file)).stream()).toList();

    private Spends() {}

    static Submission named(String id) {
        return ALL.stream().filter(submission -> submission.id().equals(id)).findFirst().orElseThrow();
    }

    static Transaction txOf(Submission submission) {
        return Transaction.decode(submission.tx(), Transaction.Encoding.WITNESS);
    }

    static List<Bytes> witnessOf(Submission submission) {
        return txOf(submission).inputs().getFirst().witness();
    }

    /** No signature covers a witness, so those in it stay valid. */
    static Submission withWitness(Submission submission, List<Bytes> witness) {
        Transaction tx = txOf(submission);
        return Submission.of(submission.chain(),
                tx.withInput(0, tx.inputs().getFirst().withWitness(witness)).encode(), submission.spent());
    }

    /** One input for each locking script, all with the same unlocking script. */
    static Submission unsigned(String chain, String unlocking, List<String> locking, Long height) {
        List<Input> inputs = IntStream.range(0, locking.size()).mapToObj(i -> new Input(
                new OutPoint(Bytes.fromHex("11".repeat(32)), i), Bytes.fromHex(unlocking), Input.FINAL_SEQUENCE))
                .toList();
        return Submission.of(chain, new Transaction(1, inputs, List.of(new Output(1, Bytes.fromHex("51"))), 0).encode(),
                locking.stream().map(script -> new SpentOutput(new Output(5, Bytes.fromHex(script)).encode(),
                        Bytes.EMPTY, height)).toList());
    }

    static Submission unsigned(String chain, String unlocking, String locking) {
        return unsigned(chain, unlocking, List.of(locking), null);
    }

    static Submission onTestnet(Submission submission) {
        return new Submission(null, submission.chain(), Submission.TESTNET, submission.tx(), submission.spent(), null);
    }

    static Reason reason(Submission submission) {
        return reason(submission, Map.of());
    }

    static Reason reason(Submission submission, Map<String, String> settings) {
        return Validators.reason(Validators.verdict(submission, settings));
    }

    /** The first lock's keys, such as "valid absent valid". */
    static String statuses(Verdict verdict) {
        return verdict.locks().getFirst().keys().stream().map(key -> key.status().label())
                .collect(Collectors.joining(" "));
    }
}
