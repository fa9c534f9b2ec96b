package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.warmup.SpeedTrial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** Known-answer tests, signed at run time with Bouncy Castle's arithmetic and throwaway keys. */
final class SelfTest {
    /** Odd, so that the last vector is part empty. */
    private static final int SIGNERS = 23;
    /** Enough for the batch equation of BIP-340. */
    private static final int SCHNORR_SIGNERS = 99;
    private static final int RACED = 64;
    private static final int DAMAGE_EVERY = 5;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Signed(Secp256k1Operation ecdsa, Secp256k1Operation schnorr, Secp256k1Operation.Recovery recovery,
            byte[] key) {}

    /** A multiple of G. */
    private record Multiple(BigInteger scalar, ECPoint point) {
        Multiple plus(Multiple other) {
            return new Multiple(scalar.add(other.scalar), point.add(other.point));
        }
    }

    private SelfTest() {}

    /** Times a batch of the size that a backlog gives. A single vector would not repay its inversions. */
    static SpeedTrial<List<Secp256k1Operation>> trial(OperationVerifier vectors) {
        return new SpeedTrial<>(() -> List.of(sign(RACED, _ -> true).stream().map(Signed::ecdsa).toList()),
                vectors::verify, OperationVerifier.oneByOne(vectors.serial())::verify,
                // A new verifier, as one may skip the batch equation after it has failed.
                () -> passes(new VectorVerifier(vectors.serial())));
    }

    static boolean passes(OperationVerifier verifier) {
        return decidesMixedBatch(verifier) && findsOneDamagedSchnorrSignature(verifier);
    }

    private static boolean findsOneDamagedSchnorrSignature(OperationVerifier verifier) {
        IntPredicate intact = signer -> signer != SCHNORR_SIGNERS / 2;
        boolean[] valid = verifier.verify(sign(SCHNORR_SIGNERS, intact).stream().map(Signed::schnorr).toList());
        return IntStream.range(0, SCHNORR_SIGNERS).allMatch(i -> valid[i] == intact.test(i));
    }

    /** Whether the verifier tells valid signatures from the damaged ones mixed among them, and recovers their keys. */
    private static boolean decidesMixedBatch(OperationVerifier verifier) {
        List<Signed> signed = sign(SIGNERS, SelfTest::isIntact);
        List<Secp256k1Operation> calls = new ArrayList<>();
        signed.forEach(each -> calls.addAll(List.of(each.ecdsa(), each.schnorr(), each.recovery())));
        boolean[] valid = verifier.verify(calls);
        return IntStream.range(0, SIGNERS).allMatch(i -> valid[3 * i] == isIntact(i) && valid[3 * i + 1] == isIntact(i)
                && valid[3 * i + 2]
                && Arrays.equals(signed.get(i).recovery().key(), signed.get(i).key()) == isIntact(i));
    }

    private static boolean isIntact(int signer) {
        return signer % DAMAGE_EVERY != 0;
    }

    /** Each key is twice the last, and each nonce three times: multiplying points is slow in a new JVM. */
    private static List<Signed> sign(int signers, IntPredicate intact) {
        List<Signed> signed = new ArrayList<>();
        var key = new Multiple(BigInteger.ONE, G);
        var nonce = key;
        for (int signer = 0; signer < signers; signer++) {
            key = key.plus(key);
            nonce = nonce.plus(nonce).plus(nonce);
            signed.add(sign(signer, key.scalar(), key.point().normalize(), nonce.scalar(), nonce.point().normalize(),
                    intact.test(signer)));
        }
        return signed;
    }

    private static Signed sign(int signer, BigInteger secret, ECPoint key, BigInteger nonce, ECPoint noncePoint,
            boolean intact) {
        byte[] digest = Hashes.sha256(new byte[]{(byte) signer});
        byte[] keyX = key.getAffineXCoord().getEncoded();
        byte[] r = noncePoint.getAffineXCoord().getEncoded();
        EcdsaSignature ecdsa = EcdsaSignature.fromCompact(pair(r,
                new BigInteger(1, r).multiply(secret).add(new BigInteger(1, digest)).multiply(nonce.modInverse(N))));
        byte[] schnorr = pair(r,
                Secp256k1Operation.Schnorr.challenge(r, keyX, digest).multiply(isOdd(key) ? secret.negate() : secret)
                        .add(isOdd(noncePoint) ? nonce.negate() : nonce));
        if (!intact) {
            digest[0] ^= 1;
        }
        return new Signed(Secp256k1Operation.ecdsa(digest, ecdsa, key.getEncoded(true)),
                Secp256k1Operation.schnorr(digest, schnorr, keyX),
                new Secp256k1Operation.Recovery(digest, ecdsa, isOdd(noncePoint) ? 1 : 0), key.getEncoded(false));
    }

    private static boolean isOdd(ECPoint point) {
        return point.getAffineYCoord().testBitZero();
    }

    private static byte[] pair(byte[] r, BigInteger s) {
        byte[] pair = Arrays.copyOf(r, 2 * SCALAR_BYTES);
        BigIntegers.asUnsignedByteArray(s.mod(N), pair, SCALAR_BYTES, SCALAR_BYTES);
        return pair;
    }
}
