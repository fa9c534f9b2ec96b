package dev.sluice.testing;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.BatchVerifier;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.PolicySettings;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A chain whose transactions say in their first byte what is to become of them. Their id is their first five bytes. */
public final class ScriptedChain implements Chain {
    public static final String NAME = "scripted";

    public static final int ACCEPT = 0;
    public static final int REJECT = 1;
    public static final int GOOD_SIGNATURE = 2;
    public static final int BAD_SIGNATURE = 3;
    public static final int JUDGE_THROWS = 4;
    public static final int VERIFIER_THROWS = 5;
    public static final int CONCLUSION_THROWS = 6;
    public static final int HUGE_REPORT = 7;
    /** Accepted after two milliseconds. */
    public static final int SLOW = 8;
    public static final int OUT_OF_MEMORY = 9;
    /** Examined at once, and concluded after a quarter of a second. */
    public static final int SLOW_CONCLUSION = 10;
    /** Accepted once {@link #gate} lets it through. */
    public static final int GATED = 11;
    /** Has {@link #MANY} good signatures. */
    public static final int MANY_SIGNATURES = 12;
    public static final int MANY = 3_000;
    /** As a sixth byte, a fault of the encoding alone. Any other bytes after the fifth are tolerated. */
    public static final byte BAD_PADDING = -1;

    private static final int ID_BYTES = 5;

    public final AtomicInteger examined = new AtomicInteger();

    public final Semaphore gate = new Semaphore(0);

    /** The size of each batch of signatures. */
    public final List<Integer> batches = new CopyOnWriteArrayList<>();

    private final BatchVerifier<Integer> verifier = new BatchVerifier<>() {
        @Override
        public boolean[] verify(List<Integer> signatures) {
            batches.add(signatures.size());
            if (signatures.contains(VERIFIER_THROWS)) {
                throw new IllegalStateException("scripted fault");
            }
            boolean[] valid = new boolean[signatures.size()];
            IntStream.range(0, valid.length).forEach(i -> valid[i] = signatures.get(i) == GOOD_SIGNATURE);
            return valid;
        }

        @Override
        public int leastShare() {
            return 8;
        }

        @Override
        public int fullBatch() {
            return 1_000;
        }
    };

    public static Submission submission(int fate, int serial) {
        return new Submission("tx-" + serial, NAME, Submission.MAINNET,
                Bytes.wrap(ByteBuffer.allocate(5).put((byte) fate).putInt(serial).array()), List.of(), "relay-1");
    }

    public BatchValidator validator(Map<String, String> settings, int threads) {
        List<Chain> chains = Stream.concat(Stream.of(this), Chains.ALL.stream()).toList();
        List<Setting<?>> known = PolicySettings.of(chains);
        return new BatchValidator(chains, new Policy(Settings.defaults(known).with(settings, "a test"), known),
                Crypto.reference(), threads);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new ChainValidator() {
            @Override
            public ChainResult examine(Submission submission) {
                examined.incrementAndGet();
                String txId = identify(submission).txId();
                return submission.tx().length() > ID_BYTES && (byte) submission.tx().at(ID_BYTES) == BAD_PADDING
                        ? Decision.rejected(txId, Rejection.of(Reason.MALFORMED_TRANSACTION, "bad padding"))
                        : play(submission.tx().at(0), txId);
            }

            @Override
            public TransactionIdentity identify(Submission submission) {
                Bytes canonical = submission.tx().slice(0, Math.min(ID_BYTES, submission.tx().length()));
                return new TransactionIdentity(canonical.toHex(), canonical, submission.spent(), Claims.NONE);
            }
        };
    }

    private ChainResult play(int fate, String txId) {
        return switch (fate) {
            case SLOW -> {
                spend(2);
                yield Decision.accepted(txId, List.of());
            }
            case GATED -> {
                gate.acquireUninterruptibly();
                yield Decision.accepted(txId, List.of());
            }
            case MANY_SIGNATURES -> new ChainResult.Pending(
                    Collections.nCopies(MANY, new SignatureCheck<>(verifier, GOOD_SIGNATURE)),
                    _ -> Decision.accepted(txId, List.of()));
            case OUT_OF_MEMORY -> throw new OutOfMemoryError("scripted fault");
            case ACCEPT -> Decision.accepted(txId, List.of());
            case REJECT -> Decision.rejected(txId, Rejection.of(Reason.SURPLUS_SIGNATURES, "one too many"));
            case JUDGE_THROWS -> throw new IllegalStateException("scripted fault");
            case HUGE_REPORT -> hugeReport(txId);
            default -> new ChainResult.Pending(List.of(new SignatureCheck<>(verifier, fate)), valid -> {
                spend(fate == SLOW_CONCLUSION ? 250 : 0);
                if (fate == CONCLUSION_THROWS) {
                    throw new StackOverflowError();
                }
                return valid[0]
                        ? Decision.accepted(txId, List.of())
                        : Decision.rejected(txId, Rejection.of(Reason.INVALID_SIGNATURE, "forged"));
            });
        };
    }

    private static void spend(long millis) {
        for (long end = System.nanoTime() + millis * 1_000_000; System.nanoTime() - end < 0;) {
            Thread.onSpinWait();
        }
    }

    private static Decision hugeReport(String txId) {
        var key = new KeyReport(Bytes.wrap(new byte[33]), "scheme", KeyStatus.VALID);
        List<LockReport> locks = IntStream.range(0, 5_000)
                .mapToObj(input -> new LockReport("lock", List.of(input), 0, 1, Collections.nCopies(20, key)))
                .toList();
        return Decision.rejected(txId, Rejection.of(Reason.INVALID_SIGNATURE, "x".repeat(100_000)).atInput(4_321),
                locks);
    }
}
