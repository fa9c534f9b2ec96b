package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;

import fr.acinq.secp256k1.Secp256k1;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** Makes calls, honest and otherwise. */
public final class Forge {
    static final BigInteger LAMBDA = new BigInteger("5363ad4cc05c30e0a5261c028812645a122e22ea20816678df02967c1b23bd72",
            16);

    private final Secp256k1 library = Secp256k1.get();
    private final Random random;

    Forge(Random random) {
        this.random = random;
    }

    static byte[] bytes(BigInteger number) {
        return BigIntegers.asUnsignedByteArray(32, number);
    }

    static EcdsaSignature signature(BigInteger r, BigInteger s) {
        return EcdsaSignature.fromCompact(BigIntegers.asUnsignedByteArray(64, r.shiftLeft(256).add(s)));
    }

    /** Each call's whole answer: its result, and any key that it recovered. */
    static List<String> answers(OperationVerifier verifier, List<Secp256k1Operation> calls) {
        boolean[] valid = verifier.verify(calls);
        List<String> answers = new ArrayList<>();
        for (int i = 0; i < valid.length; i++) {
            byte[] key = calls.get(i) instanceof Secp256k1Operation.Recovery recovery ? recovery.key() : null;
            answers.add(key == null ? String.valueOf(valid[i]) : valid[i] + " " + HexFormat.of().formatHex(key));
        }
        return answers;
    }

    /** A valid ECDSA signature whose check works out timesG G + timesKey key. If that is infinite, r is 1. */
    static Secp256k1Operation withScalars(BigInteger timesG, BigInteger timesKey, ECPoint key) {
        ECPoint sum = G.multiply(timesG).add(key.multiply(timesKey)).normalize();
        BigInteger r = sum.isInfinity() ? BigInteger.ONE : sum.getAffineXCoord().toBigInteger().mod(N);
        BigInteger s = r.multiply(timesKey.modInverse(N)).mod(N);
        return Secp256k1Operation.ecdsa(bytes(timesG.multiply(s).mod(N)), signature(r, s), key.getEncoded(true));
    }

    /** Of any kind, with a new key. A third have high S where that is allowed. */
    Secp256k1Operation honest() {
        return make(false);
    }

    /** Half are honest, and half have one bit flipped somewhere. */
    Secp256k1Operation any() {
        return make(random.nextBoolean());
    }

    BigInteger scalar() {
        return new BigInteger(300, random).mod(N);
    }

    private Secp256k1Operation make(boolean damaged) {
        byte[] secret = bytes(scalar());
        byte[] digest = bytes(new BigInteger(256, random));
        byte[] key = Objects.requireNonNull(library.pubkeyCreate(secret));
        int kind = random.nextInt(4);
        byte[] signature = kind == 0 ? library.signSchnorr(digest, secret, null) : library.sign(digest, secret, null);
        if (kind == 0) {
            key = Arrays.copyOfRange(key, 1, 33);
        } else if (random.nextInt(3) == 0) {
            BigIntegers.asUnsignedByteArray(N.subtract(new BigInteger(1, signature, 32, 32)), signature, 32, 32);
        }
        if (kind == 1) {
            key = library.pubKeyCompress(key);
        }
        if (damaged) {
            byte[] part = List.of(digest, signature, key).get(random.nextInt(3));
            part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
        }
        return switch (kind) {
            case 0 -> Secp256k1Operation.schnorr(digest, signature, key);
            case 3 -> new Secp256k1Operation.Recovery(digest, EcdsaSignature.fromCompact(signature), random.nextInt(2));
            default -> Secp256k1Operation.ecdsa(digest, EcdsaSignature.fromCompact(signature), key);
        };
    }
}
