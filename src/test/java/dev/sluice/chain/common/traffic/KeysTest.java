package dev.sluice.chain.common.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.SeededRandom;
import java.io.IOException;
import java.math.BigInteger;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.junit.jupiter.api.Test;

class KeysTest {
    private final SeededRandom random = new SeededRandom(1, 0);

    /** The first vector of BIP-340. */
    @Test
    void aSchnorrSignatureIsTheOneThatTheStandardGives() {
        SchnorrKey key = new SchnorrKey(BigInteger.valueOf(3));

        assertThat(key.publicKey().toHex())
                .isEqualTo("f9308a019258c31049344f85f89d5229b531c845836f99b08601f113bce036f9");
        assertThat(key.sign(Bytes.wrap(new byte[32])).toHex())
                .isEqualTo("e907831f80848d1069a5371b402410364bdf1c5f8307b0084c55f1ce2dca8215"
                        + "25f66a4a85ea8b71e482a74f382d2ce5ebeee8fdb2172f477df4900d310536c0");
    }

    @Test
    void aTweakedKeyIsTheTweakedPointAndSignsForIt() {
        for (int number = 0; number < 16; number++) {
            SchnorrKey key = new SchnorrKey(random.secret(number, 32));
            Bytes tweak = random.unique(32);
            Bytes message = random.unique(32);
            SchnorrKey tweaked = key.tweaked(tweak);

            assertThat(Secp256k1.fast().tweakAdd(key.publicKey().toArray(), tweak.toArray())).asHexString()
                    .isEqualToIgnoringCase((tweaked.hasOddY() ? "03" : "02") + tweaked.publicKey());
            assertThat(Secp256k1.fast().verifySchnorr(message.toArray(), tweaked.sign(message).toArray(),
                    tweaked.publicKey().toArray())).isTrue();
        }
    }

    @Test
    void bothDerFormsHoldTheCompactSignature() throws IOException {
        Secp256k1Key key = new Secp256k1Key(random.secret(0, 32));
        Bytes digest = random.unique(32);
        BigInteger r = new BigInteger(1, key.sign(digest).slice(0, 32).toArray());
        BigInteger s = new BigInteger(1, key.sign(digest).slice(32, 64).toArray());

        assertThat(StandardDSAEncoding.INSTANCE.decode(Curve.N, key.signDer(digest).toArray())).containsExactly(r, s);
        assertThat(StandardDSAEncoding.INSTANCE.decode(Curve.N, key.signDerWithHighS(digest).toArray()))
                .containsExactly(r, Curve.N.subtract(s));
    }
}
