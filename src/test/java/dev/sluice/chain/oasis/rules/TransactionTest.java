package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.Fixtures.BURN_KEY;
import static dev.sluice.chain.oasis.rules.Fixtures.MAINNET;
import static dev.sluice.chain.oasis.rules.Fixtures.SENDER;
import static dev.sluice.chain.oasis.rules.Fixtures.accepted;
import static dev.sluice.chain.oasis.rules.Fixtures.burn;
import static dev.sluice.chain.oasis.rules.Fixtures.call;
import static dev.sluice.chain.oasis.rules.Fixtures.envelope;
import static dev.sluice.chain.oasis.rules.Fixtures.rejected;
import static dev.sluice.chain.oasis.rules.Fixtures.sent;
import static dev.sluice.chain.oasis.rules.Fixtures.submit;
import static dev.sluice.testing.Validators.reason;
import static dev.sluice.testing.Validators.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private static final String PRIVATE_CHAIN = "ab".repeat(32);

    @Test
    void aSignatureHoldsOnItsOwnChainAlone() {
        List<String> contexts = List.of(Networks.MAINNET_CHAIN_CONTEXT, Networks.TESTNET_CHAIN_CONTEXT, PRIVATE_CHAIN);
        List<String> networks = List.of("mainnet", "testnet", PRIVATE_CHAIN);
        for (int signed = 0; signed < 3; signed++) {
            accepted(signedFor(contexts.get(signed), contexts.get(signed)));
            for (int named = 0; named < 3; named++) {
                assertThat(reason(verdict(signedFor(contexts.get(signed), networks.get(named)))))
                        .isEqualTo(signed == named ? null : Reason.INVALID_SIGNATURE);
            }
        }
    }

    @Test
    void aChainContextIsSixtyFourLowerCaseDigits() {
        for (String network : List.of("AB".repeat(32), "ab".repeat(31), PRIVATE_CHAIN + "\n", "")) {
            rejected(signedFor(network, network), Reason.UNKNOWN_CHAIN, "no network");
        }
    }

    @Test
    void aNetworksContextCanBeSet() {
        Map<String, String> restarted = Map.of("oasis.mainnet.chain-context", PRIVATE_CHAIN);
        assertThat(reason(verdict(signedFor(PRIVATE_CHAIN, "mainnet"), restarted))).isNull();
        assertThat(reason(verdict(sent(burn()), restarted))).isEqualTo(Reason.INVALID_SIGNATURE);
    }

    @Test
    void theSizeLimitCountsTrailingBytes() {
        Bytes tx = sent(burn()).tx();
        Submission tooLarge = submit(Bytes.fromHex(tx + "00".repeat(131_073 - tx.length())));
        accepted(submit(tooLarge.tx().slice(0, 131_072)));
        rejected(tooLarge, Reason.LIMIT_EXCEEDED, "131073 bytes");
        assertThat(reason(verdict(tooLarge, Map.of("oasis.limits.tx-bytes", "256KiB")))).isNull();
    }

    @Test
    void aMethodIsNamedAndIsNotTheProposers() {
        rejected(sent(burn().without("method")), Reason.INVALID_TRANSACTION, "no method");
        rejected(sent(call("consensus.Meta", 0)), Reason.INVALID_TRANSACTION, "proposer");
        assertThat(accepted(sent(call("😀".repeat(9_000), 0))).locks().getFirst().note())
                .isEqualTo("😀".repeat(64) + "…, nonce 7");
    }

    @Test
    void aBadSignatureComesBeforeAnyFaultOfTheBlob() {
        for (Struct blob : List.of(burn().with("memo", 1), burn().without("method"), call("beacon.VRFProve", 1))) {
            rejected(submit(envelope(burn().encode()).with(Signed.BLOB, blob.encode()).encode()),
                    Reason.INVALID_SIGNATURE, "does not verify");
        }
    }

    @Test
    void keysAndSignaturesThatCouldNeverVerifyAreNamedSo() {
        String identity = "01" + "00".repeat(31);
        Bytes good = SENDER.sign(Bytes.wrap(MAINNET.message(burn().encode())));
        rejected(withSignature("public_key", identity), Reason.MALFORMED_KEY, "small order");
        rejected(withSignature("public_key", "02" + "00".repeat(31)), Reason.MALFORMED_KEY, "not a point");
        rejected(withSignature("signature", identity + good.slice(32)), Reason.MALFORMED_SIGNATURE, "an R");
        rejected(withSignature("signature", good.slice(0, 63) + "ff"), Reason.MALFORMED_SIGNATURE, "an S");
    }

    @Test
    void theDenyListComesFirstAndCanBeExtended() {
        rejected(withSignature("public_key", BURN_KEY.toHex()), Reason.FORBIDDEN_KEY, "burn address");
        assertThat(Address.of(BURN_KEY)).hasToString("oasis1qzq8u7xs328puu2jy524w3fygzs63rv3u5967970");
        assertThat(reason(verdict(sent(burn()), Map.of("oasis.denied-keys", SENDER.publicKey().toHex()))))
                .isEqualTo(Reason.FORBIDDEN_KEY);
        assertThatThrownBy(() -> Chains.policy(Map.of("oasis.denied-keys", "abcd"))).hasMessageContaining("32 bytes");
    }

    private static Submission withSignature(String field, String hex) {
        Bytes blob = burn().encode();
        Struct signature = Structs.signature(MAINNET, blob, SENDER).with(field, Bytes.fromHex(hex));
        return submit(envelope(blob).with("signature", signature).encode());
    }

    private static Submission signedFor(String chainContext, String network) {
        Bytes tx = Structs.signed(SigningContext.ofTransactions(chainContext), burn().encode(), SENDER).encode();
        return new Submission(null, Oasis.NAME, network, tx, List.of(), null);
    }
}
