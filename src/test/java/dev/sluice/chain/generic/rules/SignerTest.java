package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.filled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.common.traffic.SchnorrKey;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.generic.Signer;
import org.junit.jupiter.api.Test;

class SignerTest {
    @Test
    void itSignsAsTheTrafficKeysDo() {
        for (int i = 1; i <= 16; i++) {
            Bytes seed = filled(i, 32);
            // The traffic keys add one to their seed.
            byte[] scalar = seed.toArray();
            scalar[31]++;
            Bytes message = filled(100 + i, 32);

            Signer ecdsa = Signer.of("secp256k1-ECDSA", Bytes.wrap(scalar));
            assertThat(ecdsa.key().bytes()).isEqualTo(new Secp256k1Key(seed).publicKey());
            assertThat(ecdsa.sign(message)).isEqualTo(new Secp256k1Key(seed).sign(message).slice(0, 64));

            Signer schnorr = Signer.of("secp256k1-Schnorr", Bytes.wrap(scalar));
            assertThat(schnorr.key().bytes()).isEqualTo(new SchnorrKey(seed).publicKey());
            assertThat(schnorr.sign(message)).isEqualTo(new SchnorrKey(seed).sign(message));
        }
    }
}
