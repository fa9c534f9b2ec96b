package dev.sluice.fuzz;

import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatedRecord;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What must hold of the verdict on any record at all. */
final class Oracle {
    static final Oracle DEFAULT = new Oracle(Map.of());
    /** The rules that the default policy leaves out. */
    static final Oracle OTHER = new Oracle(Map.of("bitcoin.rules", "consensus", "bsv.rules", "consensus",
            "accumulate.require-threshold", "true", "stacks.refuse-miner-payloads", "true"));

    private final BatchValidator validator;
    private final Map<String, ChainValidator> judges;

    private Oracle(Map<String, String> settings) {
        Policy policy = Chains.policy(settings);
        validator = new BatchValidator(Chains.ALL, policy, Stubs.CRYPTO, 1);
        judges = Chains.ALL.stream()
                .collect(Collectors.toMap(Chain::name, chain -> chain.validator(policy, Stubs.CRYPTO)));
    }

    static void requireEqual(Object actual, Object expected, String what) {
        if (!Objects.equals(actual, expected)) {
            throw new AssertionError(what + ": expected " + expected + ", got " + actual);
        }
    }

    Verdict judge(Received received) {
        return validator.validate(List.of(received), each -> each).getFirst();
    }

    void check(Received received) {
        Verdict verdict = judge(received);
        if (reason(verdict) == Reason.INTERNAL_ERROR) {
            throw new AssertionError(verdict);
        }
        PublishedVerdict answer = PublishedVerdict.of(verdict);
        for (OutputFormat format : OutputFormat.values()) {
            requireEqual(OutputFormat.readVerdict(format.write(answer)), answer, format.name());
        }
        List<ValidatedRecord> twice = validator.validateStream(List.of(received, received), each -> each, _ -> false,
                () -> false);
        requireEqual(twice.getFirst().verdict(), verdict, "the verdict in a stream");
        Verdict repeat = twice.getLast().verdict();
        if (verdict.isAccepted()) {
            var submission = (Submission) received;
            TransactionIdentity identity = Objects.requireNonNull(judges.get(submission.chain()).identify(submission),
                    "accepted with no identity");
            requireEqual(identity.txId(), verdict.txId(), "the identity's txId");
            requireEqual(reason(repeat), Reason.DUPLICATE, "a repeat's reason");
        } else {
            requireEqual(repeat, verdict, "a repeat's verdict");
        }
    }

    private static Reason reason(Verdict verdict) {
        return verdict.isAccepted() ? null : verdict.rejection().reason();
    }
}
