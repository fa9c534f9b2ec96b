package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.ed25519.EdwardsPoint.BASE;
import static dev.sluice.crypto.ed25519.EdwardsPoint.ORDER;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes signatures, honest and odd, each with the result that follows from how it was made. */
final class Forge {
    record Case(Ed25519Message signed, boolean valid) {}

    static final EdwardsPoint ORDER_8 = Objects.requireNonNull(EdwardsPoint.decode(
            Encodings.bytes(new BigInteger("05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826", 16))));
    private static final int KINDS = 9;

    private final Random random;

    Forge(Random random) {
        this.random = random;
    }

    static List<Ed25519Message> messages(List<Case> cases) {
        return cases.stream().map(Case::signed).toList();
    }

    static boolean[] results(List<Case> cases) {
        boolean[] valid = new boolean[cases.size()];
        for (int i = 0; i < valid.length; i++) {
            valid[i] = cases.get(i).valid();
        }
        return valid;
    }

    /** Every encoding of the eight points of small order: 8 canonical, 4 with p added, and 2 with a signed zero. */
    static List<byte[]> smallOrderEncodings() {
        List<byte[]> encodings = new ArrayList<>();
        IntStream.range(0, 8).forEach(times -> encodings.add(torsion(times).encode()));
        BigInteger p = Encodings.P;
        BigInteger one = BigInteger.ONE;
        List.of(p, p.setBit(255), p.add(one), p.add(one).setBit(255), one.setBit(255), p.subtract(one).setBit(255))
                .forEach(y -> encodings.add(Encodings.bytes(y)));
        return encodings;
    }

    Case honest(Ed25519Rules rules) {
        return withError(rules, BigInteger.ZERO);
    }

    /** S is off by the error. */
    Case withError(Ed25519Rules rules, BigInteger error) {
        BigInteger secret = scalar();
        BigInteger nonce = scalar();
        return new Case(sign(rules, secret, BASE.times(secret).encode(), nonce.add(error), BASE.times(nonce).encode()),
                error.signum() == 0);
    }

    /** A and R carry these multiples of the point of order 8. */
    Case withTorsion(Ed25519Rules rules, int inKey, int inR) {
        BigInteger secret = scalar();
        BigInteger nonce = scalar();
        Ed25519Message signed = sign(rules, secret, BASE.times(secret).plus(torsion(inKey)).encode(), nonce,
                BASE.times(nonce).plus(torsion(inR)).encode());
        return new Case(signed,
                rules == Ed25519Rules.COFACTORED || (signed.challenge().intValue() * inKey + inR) % 8 == 0);
    }

    Case withSmallKey(Ed25519Rules rules, byte[] key) {
        BigInteger nonce = scalar();
        Ed25519Message signed = sign(rules, BigInteger.ZERO, key, nonce, BASE.times(nonce).encode());
        return new Case(signed, rules == Ed25519Rules.COFACTORLESS
                && Objects.requireNonNull(EdwardsPoint.decode(key)).times(signed.challenge()).isIdentity());
    }

    /** Only the canonical identity can be what SB - kA encodes to. */
    Case withSmallR(Ed25519Rules rules, byte[] r) {
        BigInteger secret = scalar();
        return new Case(sign(rules, secret, BASE.times(secret).encode(), BigInteger.ZERO, r),
                rules == Ed25519Rules.COFACTORLESS && LittleEndian.decode(r).equals(BigInteger.ONE));
    }

    Case withLargeS(Ed25519Rules rules) {
        Ed25519Message signed = honest(rules).signed();
        setS(signed.signature(), Encodings.s(signed.signature()).add(ORDER));
        return new Case(signed, false);
    }

    Case withFlippedBit(Ed25519Rules rules) {
        Ed25519Message signed = honest(rules).signed();
        byte[] part = List.of(signed.publicKey(), signed.message(), signed.signature()).get(random.nextInt(3));
        part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
        return new Case(signed, false);
    }

    Case any() {
        Ed25519Rules rules = random.nextBoolean() ? Ed25519Rules.COFACTORED : Ed25519Rules.COFACTORLESS;
        List<byte[]> small = smallOrderEncodings();
        return switch (random.nextInt(KINDS)) {
            case 0 -> withError(rules, scalar());
            case 1, 2 -> withTorsion(rules, random.nextInt(8), random.nextInt(8));
            case 3 -> withSmallKey(rules, small.get(random.nextInt(small.size())));
            case 4 -> withSmallR(rules, small.get(random.nextInt(small.size())));
            case 5 -> withLargeS(rules);
            case 6 -> withFlippedBit(rules);
            default -> honest(rules);
        };
    }

    BigInteger scalar() {
        return new BigInteger(320, random).mod(ORDER);
    }

    private Ed25519Message sign(Ed25519Rules rules, BigInteger secret, byte[] key, BigInteger nonce, byte[] r) {
        byte[] message = new byte[1 + random.nextInt(200)];
        random.nextBytes(message);
        byte[] signature = new byte[Ed25519Rules.SIGNATURE_BYTES];
        System.arraycopy(r, 0, signature, 0, r.length);
        var signed = new Ed25519Message(rules, key, message, signature);
        setS(signature, signed.challenge().multiply(secret).add(nonce).mod(ORDER));
        return signed;
    }

    private static void setS(byte[] signature, BigInteger s) {
        System.arraycopy(Encodings.bytes(s), 0, signature, Encodings.BYTES, Encodings.BYTES);
    }

    private static EdwardsPoint torsion(int times) {
        return ORDER_8.times(BigInteger.valueOf(times));
    }
}
