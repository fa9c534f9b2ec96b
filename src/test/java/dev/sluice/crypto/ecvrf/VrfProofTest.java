package dev.sluice.crypto.ecvrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.crypto.ed25519.EdwardsPoint;
import dev.sluice.crypto.ed25519.LittleEndian;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.testing.Outside;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Random;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.util.Arrays;
import org.junit.jupiter.api.Test;

class VrfProofTest {
    private static final byte[] ORDER_FOUR = new byte[32];

    private final Random random = new Random(9381);

    @Test
    void thePublicVectorsHold() throws Exception {
        JsonNode vectors = new ObjectMapper().readTree(Outside.shared("vectors/public-ecvrf.json").toFile());
        assertThat(vectors.get("valid")).isNotEmpty();
        assertThat(vectors.get("invalid")).isNotEmpty();
        for (JsonNode vector : vectors.get("valid")) {
            assertThat(verify(vector)).isEqualTo(hex(vector, "beta"));
            assertThat(new VrfProver(hex(vector, "sk")).prove(hex(vector, "alpha"))).isEqualTo(hex(vector, "pi"));
        }
        for (JsonNode vector : vectors.get("invalid")) {
            assertThat(verify(vector)).isNull();
        }
    }

    @Test
    void keysAndDecodingAgreeWithBouncyCastle() {
        for (int i = 0; i < 200; i++) {
            byte[] seed = bytes(32);
            byte[] expected = new byte[32];
            Ed25519.generatePublicKey(seed, 0, expected, 0);
            assertThat(new VrfProver(seed).publicKey()).isEqualTo(expected);
            assertThat(VrfProof.isKey(seed)).isEqualTo(Ed25519.validatePublicKeyPartial(seed, 0));
        }
    }

    @Test
    void aProofHoldsForItsKeyAndInputAlone() throws Exception {
        for (int i = 0; i < 20; i++) {
            VrfProver prover = new VrfProver(bytes(32));
            byte[] alpha = bytes(i * 9);
            byte[] pi = prover.prove(alpha);
            assertThat(Ed25519.validatePublicKeyFull(pi, 0)).as("Gamma is of prime order").isTrue();
            assertThat(VrfProof.decode(pi).verify(prover.publicKey(), alpha)).hasSize(64);
            assertThat(VrfProof.decode(pi).verify(prover.publicKey(), Arrays.append(alpha, (byte) 0))).isNull();
            assertThat(VrfProof.decode(pi).verify(new VrfProver(bytes(32)).publicKey(), alpha)).isNull();
            pi[32 + 2 * i] ^= 1;
            assertThat(VrfProof.decode(pi).verify(prover.publicKey(), alpha)).isNull();
        }
    }

    @Test
    void aTorsionPartInGammaPassesWhenTheChallengeClearsIt() throws Exception {
        BigInteger secret = new BigInteger(250, random);
        EdwardsPoint key = EdwardsPoint.BASE.times(secret);
        byte[] alpha = bytes(32);
        EdwardsPoint h = Suite.hashToCurve(key.encode(), alpha);
        EdwardsPoint gamma = h.times(secret).plus(EdwardsPoint.decode(ORDER_FOUR));
        int passed = 0;
        for (int i = 0; i < 24; i++) {
            BigInteger nonce = new BigInteger(250, random);
            BigInteger c = Suite.challenge(key, h, gamma, EdwardsPoint.BASE.times(nonce), h.times(nonce));
            byte[] beta = VrfProof.decode(pi(gamma.encode(), c, c.multiply(secret).add(nonce).mod(EdwardsPoint.ORDER)))
                    .verify(key.encode(), alpha);
            assertThat(beta).isEqualTo(c.getLowestSetBit() >= 2 ? Suite.output(h.times(secret)) : null);
            passed += beta == null ? 0 : 1;
        }
        assertThat(passed).isBetween(1, 23);
    }

    @Test
    void aKeyOfSmallOrderProvesNothing() throws Exception {
        EdwardsPoint key = EdwardsPoint.IDENTITY;
        byte[] alpha = Hashes.sha256(bytes(1));
        BigInteger c = Suite.challenge(key, Suite.hashToCurve(key.encode(), alpha), key, key, key);

        assertThat(VrfProof.decode(pi(key.encode(), c, BigInteger.ZERO)).verify(key.encode(), alpha)).isNull();
        assertThat(VrfProof.isKey(ORDER_FOUR)).isFalse();
    }

    @Test
    void theShapeIsChecked() throws Exception {
        assertThat(VrfProof.decode(pi(ORDER_FOUR, BigInteger.ONE, EdwardsPoint.ORDER.subtract(BigInteger.ONE))))
                .isNotNull();
        assertThatThrownBy(() -> VrfProof.decode(pi(ORDER_FOUR, BigInteger.ONE, EdwardsPoint.ORDER)))
                .hasMessageContaining("order");
        assertThatThrownBy(() -> VrfProof.decode(new byte[81])).hasMessageContaining("81 bytes");
        String offTheCurve = "02" + "00".repeat(31);
        String unreduced = "ed" + "ff".repeat(30) + "7f";
        String minusZero = "01" + "00".repeat(30) + "80";
        for (String gamma : new String[]{offTheCurve, unreduced, minusZero}) {
            byte[] pi = pi(HexFormat.of().parseHex(gamma), BigInteger.ONE, BigInteger.ONE);
            assertThatThrownBy(() -> VrfProof.decode(pi)).hasMessageContaining("Gamma");
        }
    }

    private static byte[] pi(byte[] gamma, BigInteger c, BigInteger s) {
        return Arrays.concatenate(gamma, LittleEndian.encode(c, 16), LittleEndian.encode(s, 32));
    }

    private static byte[] verify(JsonNode vector) throws Exception {
        return VrfProof.decode(hex(vector, "pi")).verify(hex(vector, "pk"), hex(vector, "alpha"));
    }

    private static byte[] hex(JsonNode vector, String name) {
        return HexFormat.of().parseHex(vector.get(name).asText());
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
