package dev.sluice.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignerRulesTest {
    private static final String X = "ab".repeat(32);
    private static final List<String> ENCODINGS = List.of(X, "02" + X, "03" + X, "04" + X + "cd".repeat(32));

    @Test
    void aDeniedSecp256k1KeyIsDeniedInEveryEncoding() {
        for (String listed : ENCODINGS) {
            var rules = new SignerRules(Chains.policy(Map.of("denied-keys", listed)));
            for (String shown : ENCODINGS) {
                assertThat(rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, Bytes.fromHex(shown)).reason())
                        .isEqualTo(Reason.FORBIDDEN_KEY);
                assertThat(rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, Bytes.fromHex(shown.replace("ab", "ac"))))
                        .isNull();
            }
        }
    }
}
