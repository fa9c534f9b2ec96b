package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.hashes.TaggedHash;
import dev.sluice.crypto.secp256k1.LaneEvaluator.Sum;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link Secp256k1}, deferred so that it can be verified in a batch. It keeps its arrays. A malformed call,
 * a hybrid key or a recovery id above 1 goes to the serial implementation instead of the vectors.
 */
public abstract sealed class Secp256k1Operation {
    private static final TaggedHash CHALLENGE = new TaggedHash("BIP0340/challenge");

    final byte[] digest;

    private Secp256k1Operation(byte[] digest) {
        this.digest = digest;
    }

    /** As {@link Secp256k1#verify}. */
    public static Secp256k1Operation ecdsa(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return new Ecdsa(digest32, signature, publicKey);
    }

    /** As {@link Secp256k1#verifySchnorr}. */
    public static Secp256k1Operation schnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        return new Schnorr(message, signature64, xOnlyKey);
    }

    /** Whether all its parts are in range, and in a form that {@link #sum} takes. */
    abstract boolean isOrdinary();

    /** The number whose inverse {@link #sum} needs. */
    abstract BigInteger divisor();

    abstract Sum sum(BigInteger inverse);

    /** Whether the signature is valid, or has a key, given the value of its sum. */
    abstract boolean conclude(LaneEvaluator.Points points);

    /** Computes the same result without vectors. */
    public abstract boolean runSerially(Secp256k1 serial);

    /** Whether both have the same arguments. */
    public abstract boolean hasSameArguments(Secp256k1Operation other);

    private static boolean isBelow(BigInteger bound, byte[] bytes, int offset) {
        return number(bytes, offset).compareTo(bound) < 0;
    }

    private static BigInteger number(byte[] bytes, int offset) {
        return new BigInteger(1, bytes, offset, SCALAR_BYTES);
    }

    static final class Ecdsa extends Secp256k1Operation {
        private final EcdsaSignature signature;
        private final byte[] key;

        Ecdsa(byte[] digest, EcdsaSignature signature, byte[] key) {
            super(digest);
            this.signature = signature;
            this.key = key;
        }

        @Override
        boolean isOrdinary() {
            return signature.canSign(digest) && Encodings.isKey(key) && key[0] <= 4 && isBelow(Curve.P, key, 1);
        }

        @Override
        BigInteger divisor() {
            return signature.s();
        }

        @Override
        Sum sum(BigInteger inverse) {
            return new Sum(Scalars.multiply(number(digest, 0), inverse), Scalars.multiply(signature.r(), inverse),
                    key[0] == 4 ? Secp256k1.compressed(key) : key);
        }

        @Override
        boolean conclude(LaneEvaluator.Points points) {
            return (key[0] != 4 || Arrays.equals(key, points.point()))
                    && number(points.sum(), 1).mod(Curve.N).equals(signature.r());
        }

        @Override
        public boolean runSerially(Secp256k1 serial) {
            return serial.verify(digest, signature, key);
        }

        @Override
        public boolean hasSameArguments(Secp256k1Operation other) {
            return other instanceof Ecdsa that && Arrays.equals(digest, that.digest) && Arrays.equals(key, that.key)
                    && Arrays.equals(signature.toCompact(), that.signature.toCompact());
        }
    }

    public static final class Schnorr extends Secp256k1Operation {
        private final byte[] signature;
        private final byte[] key;

        Schnorr(byte[] message, byte[] signature, byte[] key) {
            super(message);
            this.signature = signature;
            this.key = key;
        }

        /** Reads only r from the signature. */
        static BigInteger challenge(byte[] signature, byte[] key, byte[] message) {
            MessageDigest hash = CHALLENGE.start();
            hash.update(signature, 0, SCALAR_BYTES);
            hash.update(key);
            return number(hash.digest(message), 0);
        }

        /** The e of BIP-340, before its reduction modulo n. */
        BigInteger challenge() {
            return challenge(signature, key, digest);
        }

        BigInteger s() {
            return number(signature, SCALAR_BYTES);
        }

        byte[] compressedKey() {
            return Encodings.withEvenY(key);
        }

        byte[] compressedNonce() {
            return Encodings.withEvenY(Arrays.copyOf(signature, SCALAR_BYTES));
        }

        @Override
        boolean isOrdinary() {
            return Encodings.isSchnorr(signature, key) && isBelow(Curve.P, signature, 0) && isBelow(Curve.P, key, 0)
                    && isBelow(Curve.N, signature, SCALAR_BYTES);
        }

        @Override
        BigInteger divisor() {
            return BigInteger.ONE;
        }

        @Override
        Sum sum(BigInteger inverse) {
            return new Sum(s(), challenge().negate().mod(Curve.N), compressedKey());
        }

        @Override
        boolean conclude(LaneEvaluator.Points points) {
            byte[] nonce = points.sum();
            return (nonce[2 * SCALAR_BYTES] & 1) == 0
                    && Arrays.equals(nonce, 1, 1 + SCALAR_BYTES, signature, 0, SCALAR_BYTES);
        }

        @Override
        public boolean runSerially(Secp256k1 serial) {
            return serial.verifySchnorr(digest, signature, key);
        }

        @Override
        public boolean hasSameArguments(Secp256k1Operation other) {
            return other instanceof Schnorr that && Arrays.equals(digest, that.digest) && Arrays.equals(key, that.key)
                    && Arrays.equals(signature, that.signature);
        }
    }

    public static final class Recovery extends Secp256k1Operation {
        private final EcdsaSignature signature;
        private final int id;
        private byte @Nullable [] key;

        public Recovery(byte[] digest, EcdsaSignature signature, int id) {
            super(digest);
            this.signature = signature;
            this.id = id;
        }

        /** The recovered key in 65 bytes, once the operation has run. */
        public byte @Nullable [] key() {
            return key;
        }

        @Override
        boolean isOrdinary() {
            return signature.canSign(digest) && (id == 0 || id == 1);
        }

        @Override
        BigInteger divisor() {
            return signature.r();
        }

        @Override
        Sum sum(BigInteger inverse) {
            byte[] nonce = Encodings.withEvenY(Arrays.copyOf(signature.toCompact(), SCALAR_BYTES));
            nonce[0] = (byte) (2 + id);
            return new Sum(Scalars.multiply(number(digest, 0).negate(), inverse),
                    Scalars.multiply(signature.s(), inverse), nonce);
        }

        @Override
        boolean conclude(LaneEvaluator.Points points) {
            key = points.sum();
            return true;
        }

        @Override
        public boolean runSerially(Secp256k1 serial) {
            key = serial.recoverUncompressed(digest, signature, id);
            return key != null;
        }

        @Override
        public boolean hasSameArguments(Secp256k1Operation other) {
            return other instanceof Recovery that && Arrays.equals(digest, that.digest) && id == that.id
                    && Arrays.equals(signature.toCompact(), that.signature.toCompact());
        }
    }
}
