package dev.sluice.crypto.secp256k1;

import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;

/** The numbers that define secp256k1. */
public final class Curve {
    private static final X9ECParameters PARAMETERS = CustomNamedCurves.getByName("secp256k1");

    static final BigInteger P = PARAMETERS.getCurve().getField().getCharacteristic();
    static final BigInteger N = PARAMETERS.getN();
    public static final ECPoint G = PARAMETERS.getG();
    /** A cube root of 1. Multiplying a point's x by it multiplies the point by the λ of {@link Scalars#split}. */
    static final BigInteger BETA = new BigInteger("7ae96a2b657c07106e64479eac3434e99cf0497512f58995c1396c28719501ee",
            16);

    private Curve() {}
}
