package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.Fixtures.BURN_KEY;
import static dev.sluice.chain.oasis.rules.Fixtures.MAINNET;
import static dev.sluice.chain.oasis.rules.Fixtures.SENDER;
import static dev.sluice.chain.oasis.rules.Fixtures.STRANGER;
import static dev.sluice.chain.oasis.rules.Fixtures.accepted;
import static dev.sluice.chain.oasis.rules.Fixtures.burn;
import static dev.sluice.chain.oasis.rules.Fixtures.call;
import static dev.sluice.chain.oasis.rules.Fixtures.key;
import static dev.sluice.chain.oasis.rules.Fixtures.malformed;
import static dev.sluice.chain.oasis.rules.Fixtures.raw;
import static dev.sluice.chain.oasis.rules.Fixtures.rejected;
import static dev.sluice.chain.oasis.rules.Fixtures.sent;
import static dev.sluice.testing.Validators.reason;
import static dev.sluice.testing.Validators.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EntityRegistrationTest {
    private static final String FLAG = "allow_entity_signed_nodes";
    private static final Bytes NODE = key(1).publicKey();

    @Test
    void theVersionIsOneOrTwo() {
        accepted(register(entity()));
        accepted(register(entity().with("v", 1).with(FLAG, raw("f4"))));
        malformed(register(entity().with("v", 1).with(FLAG, raw("f5"))), "must be false");
        malformed(register(entity().with("v", 1).with(FLAG, 0)), "true or false");
        malformed(register(entity().with(FLAG, raw("f6"))), "only version 1");
        malformed(register(entity().without("v")), "no version");
        malformed(register(entity().with("v", 3)), "version 3");
        malformed(register(entity().with("v", 65_538)), "16 bits");
    }

    @Test
    void theSignatureIsUnderTheEntityContextAndComesBeforeDecoding() {
        rejected(register(entity(), SigningContext.NODE, SENDER), Reason.INVALID_SIGNATURE, "entity descriptor");
        rejected(register(entity().without("v"), MAINNET, SENDER), Reason.INVALID_SIGNATURE, "entity descriptor");
        rejected(sent(burn().with("method", "registry.RegisterEntity").without("body")), Reason.MALFORMED_KEY, "empty");
    }

    @Test
    void theEntitySignsAndSendsItsOwnDescriptor() {
        rejected(register(entity(), SigningContext.ENTITY, STRANGER), Reason.MISSING_REQUIRED_KEY, "must sign");
        rejected(register(entity().with("id", STRANGER.publicKey()), SigningContext.ENTITY, STRANGER),
                Reason.MISSING_REQUIRED_KEY, "must send");
    }

    @Test
    void nodesAreListedOnceAndAreNotOnTheChainsDenyList() {
        accepted(register(entity().without("nodes")));
        rejected(register(entity().with("nodes", List.of(NODE, NODE))), Reason.INVALID_TRANSACTION, "twice");
        rejected(register(entity().with("nodes", List.of(NODE, NODE, BURN_KEY))), Reason.FORBIDDEN_KEY, "lists");
        assertThat(reason(verdict(register(entity()), Map.of("oasis.denied-keys", NODE.toHex()))))
                .isEqualTo(Reason.FORBIDDEN_KEY);
        assertThat(reason(verdict(register(entity()), Map.of("denied-keys", NODE.toHex())))).isNull();
    }

    private static Struct entity() {
        return Structs.entity(SENDER.publicKey(), List.of(NODE));
    }

    private static Submission register(Struct entity) {
        return register(entity, SigningContext.ENTITY, SENDER);
    }

    private static Submission register(Struct entity, SigningContext context, Ed25519Key signer) {
        return sent(call("registry.RegisterEntity", Structs.signed(context, entity.encode(), signer)));
    }
}
