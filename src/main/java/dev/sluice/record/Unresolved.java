package dev.sluice.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Why a submission's spent outputs could not be looked up. The inbox notes it in a header of the raw record. */
public enum Unresolved {
    PARENT_UNKNOWN(
            "parent unknown: neither an accepted transaction nor a node has that output, or a block has spent it"),
    NODE_UNREACHABLE("node unreachable: it could not be asked for that output in time"),
    NO_NODE("no node configured to look it up, for this chain and network"),
    INBOX_FULL("it could not wait for its parent or the node, because inbox.memory is used up"),
    NOT_LOOKED_UP("only records sent to the inbox are looked up"),
    /** With this cause and the next, the raw record has no value. */
    TOO_LARGE("with its spent outputs, the submission is larger than the raw topic's max.message.bytes allows"),
    AMBIGUOUS("without its envelope the transaction reads as another envelope, whose spent outputs cannot be believed");

    public static final String HEADER = "sluice-unresolved";

    private final String explanation;

    Unresolved(String explanation) {
        this.explanation = explanation;
    }

    public static Optional<Unresolved> of(RawRecord record) {
        return Arrays.stream(values()).filter(cause -> record.headers().contains(cause.header())).findFirst();
    }

    public RawRecord.Header header() {
        return new RawRecord.Header(HEADER, Bytes.wrap(name().getBytes(UTF_8)));
    }

    /** The verdict of a record that was written without its value. Empty for the other causes. */
    public Optional<Rejection> rejection() {
        return switch (this) {
            case TOO_LARGE -> Optional.of(Rejection.of(Reason.LIMIT_EXCEEDED, explanation));
            case AMBIGUOUS -> Optional.of(Rejection.of(Reason.MALFORMED_TRANSACTION, explanation));
            default -> Optional.empty();
        };
    }

    /** Whether an output is missing only because Sluice could not ask for it, so that the sender should try again. */
    public static boolean isTemporary(Rejection rejection) {
        return rejection.reason() == Reason.MISSING_SPENT_OUTPUT
                && Stream.of(NODE_UNREACHABLE, INBOX_FULL)
                        .anyMatch(cause -> rejection.message().endsWith(cause.explanation));
    }

    public static boolean lacksOutput(Verdict verdict) {
        return verdict.rejection() != null && verdict.rejection().reason() == Reason.MISSING_SPENT_OUTPUT;
    }

    /** Adds this cause to the message of a {@code MISSING_SPENT_OUTPUT}. Any other verdict stays as it is. */
    public Verdict explain(Verdict verdict) {
        Rejection old = verdict.rejection();
        if (old == null || !lacksOutput(verdict)) {
            return verdict;
        }
        return new Verdict(verdict.labels(), verdict.txId(),
                new Rejection(old.reason(), old.message() + "; " + explanation, old.input(), old.nativeCode()),
                verdict.locks(), verdict.locksTruncated(), verdict.policy());
    }
}
