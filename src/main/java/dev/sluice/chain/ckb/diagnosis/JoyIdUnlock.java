package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.rules.SighashAll;
import dev.sluice.chain.ckb.rules.WitnessArgs;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.WebAuthnAssertion;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Diagnoses a passkey's good signature of the wrong challenge. There is nothing in it to repair. */
record JoyIdUnlock(ScriptGroup group, WitnessArgs witness, WebAuthnAssertion assertion,
        Trials trials) implements Unlock {
    static @Nullable Unlock of(ScriptGroup group, WitnessArgs witness, Trials trials) {
        WebAuthnAssertion assertion = WebAuthnAssertion.decode(witness.lock());
        return assertion == null ? null : new JoyIdUnlock(group, witness, assertion, trials);
    }

    @Override
    public Optional<Mistake> diagnose() {
        trials.charge(1);
        if (!assertion.toVerify().isValid()) {
            return Optional.empty();
        }
        Bytes placeholder = Encoding.zeros(WebAuthnAssertion.PLACEHOLDER_BYTES);
        if (assertion
                .hasChallenge(WebAuthnAssertion.base64url(SighashAll.message(group, witness.withLock(placeholder))))) {
            return Optional.of(Mistake.RAW_CHALLENGE);
        }
        List<Bytes> wrongPlaceholders = List.of(Encoding.zeros(witness.lock().length()), Secp256k1Field.UNFILLED_SLOT);
        return Variants.sighashMessages(group, witness, placeholder, wrongPlaceholders, trials)
                .find(message -> assertion.hasChallenge(WebAuthnAssertion.challengeFor(message)));
    }

    @Override
    public Bytes repair(SignerRules signerRules, Consumer<String> changes) {
        return witness.encoded();
    }
}
