package dev.sluice.chain.common;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever the rules do with the answers, the finding is that of one exact run. */
class SpeculativeVerificationTest {
    private static final OperationVerifier VECTORS = OperationVerifier.vectors();
    private static final Crypto CRYPTO = new Crypto(SlhDsaVerifier.reference(), VECTORS, Ed25519Verifier.reference());
    private static final fr.acinq.secp256k1.Secp256k1 LIBRARY = fr.acinq.secp256k1.Secp256k1.get();
    private static final byte[] SECRET = Hashes.sha256(new byte[1]);
    private static final byte[] KEY = LIBRARY.pubkeyCreate(SECRET);
    private static final byte[] SIGNED = Hashes.sha256(new byte[2]);
    private static final byte[] OTHER = Hashes.sha256(new byte[3]);
    private static final EcdsaSignature SIGNATURE = EcdsaSignature.fromCompact(LIBRARY.sign(SIGNED, SECRET, null));
    private static final Decision ACCEPTED = Decision.accepted("id", List.of());
    private static final Decision REJECTED = Decision.rejected("id", Rejection.of(Reason.INVALID_SIGNATURE, "no"));

    private int runs;

    @Test
    void rightGuessesNeedOneRun() {
        assertThat(decide(curve -> signs(curve, SIGNED))).isEqualTo(ACCEPTED);
        assertThat(runs).isOne();
    }

    @Test
    void aWrongGuessNeverStands() {
        assertThat(decide(curve -> signs(curve, SIGNED) && signs(curve, OTHER))).isEqualTo(REJECTED);
        assertThat(decide(curve -> !signs(curve, OTHER))).isEqualTo(ACCEPTED);
        assertThat(decide(curve -> !signs(curve.withoutGuessing(), SIGNED))).isEqualTo(REJECTED);
    }

    @Test
    void aSecondRunThatTakesAnotherPathGetsItsOwnAnswers() {
        assertThat(decide(curve -> signs(curve, OTHER) ? signs(curve, SIGNED) : signs(curve, OTHER)))
                .isEqualTo(REJECTED);
        assertThat(decide(curve -> signs(curve, OTHER) ? signs(curve, OTHER) : signs(curve, SIGNED)))
                .isEqualTo(ACCEPTED);
    }

    @Test
    void aMadeUpKeyNeverStands() {
        byte[] real = Secp256k1.reference().recover(SIGNED, SIGNATURE, 0);

        assertThat(decide(curve -> Arrays.equals(curve.recover(SIGNED, SIGNATURE, 0), real))).isEqualTo(ACCEPTED);
        assertThat(decide(curve -> !Arrays.equals(curve.recover(SIGNED, SIGNATURE, 0), real))).isEqualTo(REJECTED);
    }

    @Test
    void aFaultThatOnlyAGuessLeadsToIsNoFault() {
        assertThat(decide(curve -> {
            if (signs(curve, OTHER)) {
                throw new IllegalStateException("misled");
            }
            return true;
        })).isEqualTo(ACCEPTED);
    }

    @Test
    void aTransactionOfManyInputsIsDeferredEvenWithoutVectors() {
        var serial = new Crypto(SlhDsaVerifier.reference(), Secp256k1.fast(), Ed25519Verifier.reference());
        int count = OperationVerifier.FULL_BATCH + 3;
        for (int bad : new int[]{-1, 0, count - 1}) {
            var rules = rules(
                    curve -> IntStream.range(0, count).allMatch(i -> signs(curve, i == bad ? OTHER : SIGNED)));
            Decision expected = bad < 0 ? ACCEPTED : REJECTED;

            assertThat(SpeculativeVerification.examine(serial, 1, rules)).isEqualTo(expected);
            assertThat(SpeculativeVerification.examine(serial, count, rules))
                    .isInstanceOfSatisfying(ChainResult.Pending.class, pending -> {
                        assertThat(pending.checks()).hasSize(count);
                        assertThat(conclude(pending)).isEqualTo(expected);
                    });
        }
    }

    private static boolean signs(Secp256k1 curve, byte[] digest) {
        return curve.verify(digest, SIGNATURE, KEY);
    }

    private Function<Secp256k1, Decision> rules(Predicate<Secp256k1> accepts) {
        return curve -> {
            runs++;
            return accepts.test(curve) ? ACCEPTED : REJECTED;
        };
    }

    private Decision decide(Predicate<Secp256k1> accepts) {
        return switch (SpeculativeVerification.examine(CRYPTO, 1, rules(accepts))) {
            case Decision decision -> decision;
            case ChainResult.Pending pending -> conclude(pending);
        };
    }

    private static Decision conclude(ChainResult.Pending pending) {
        return pending.conclusion().decide(VECTORS.verify(
                pending.checks().stream().map(check -> (Secp256k1Operation) check.signature()).toList()));
    }
}
