package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.warmup.SpeedTrial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** Known-answer tests, signed at run time with Bouncy Castle's arithmetic and throwaway keys. */
final class SelfTest {
    /** Odd, so that the last vector is part empty. */
    private static final int SIGNERS = 23;
    private static final int DAMAGE_EVERY = 5;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Signed(Secp256k1Operation ecdsa, Secp256k1Operation schnorr, Secp256k1Operation.Recovery recovery,
            byte[] key) {}

    private SelfTest() {}

    /** Times one vector, the smallest batch that is ever used. */
    static SpeedTrial<List<Secp256k1Operation>> trial(OperationVerifier vectors) {
        return new SpeedTrial<>(
                () -> List.of(IntStream.range(0, LANES).mapToObj(i -> sign(i, true).ecdsa())
                        .toList()),
                vectors::verify, OperationVerifier.oneByOne(vectors.serial())::verify, () -> passes(vectors));
    }

    /** Whether the verifier tells valid signatures from the damaged ones mixed among them, and recovers their keys. */
    static boolean passes(OperationVerifier verifier) {
        List<Signed> signed = IntStream.range(0, SIGNERS).mapToObj(i -> sign(i, isIntact(i))).toList();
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

    private static Signed sign(int signer, boolean intact) {
        byte[] digest = Hashes.sha256(new byte[]{(byte) signer});
        BigInteger secret = new BigInteger(1, Hashes.sha256(digest));
        BigInteger nonce = secret.multiply(secret).mod(N);
        ECPoint key = G.multiply(secret).normalize();
        ECPoint noncePoint = G.multiply(nonce).normalize();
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
