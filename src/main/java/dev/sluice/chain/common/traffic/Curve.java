package dev.sluice.chain.common.traffic;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;

/** The arithmetic of secp256k1 that both kinds of key need. */
final class Curve {
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");

    static final BigInteger N = CURVE.getN();
    private static final int SCALAR_BYTES = 32;

    private Curve() {}

    /** Maps any bytes to a number from 1 to n - 1. */
    static BigInteger secret(Bytes bytes) {
        return new BigInteger(1, bytes.toArray()).mod(N.subtract(BigInteger.ONE)).add(BigInteger.ONE);
    }

    static ECPoint timesGenerator(BigInteger scalar) {
        return new FixedPointCombMultiplier().multiply(CURVE.getG(), scalar).normalize();
    }

    static byte[] encode(BigInteger scalar) {
        return BigIntegers.asUnsignedByteArray(SCALAR_BYTES, scalar);
    }
}
