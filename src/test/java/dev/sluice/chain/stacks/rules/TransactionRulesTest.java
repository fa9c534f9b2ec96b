package dev.sluice.chain.stacks.rules;

import static dev.sluice.chain.stacks.rules.Fixtures.ADDRESS;
import static dev.sluice.chain.stacks.rules.Fixtures.ALICE;
import static dev.sluice.chain.stacks.rules.Fixtures.TRANSFER;
import static dev.sluice.chain.stacks.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.stacks.rules.Fixtures.call;
import static dev.sluice.chain.stacks.rules.Fixtures.hex;
import static dev.sluice.chain.stacks.rules.Fixtures.signed;
import static dev.sluice.chain.stacks.rules.Fixtures.verdict;
import static dev.sluice.chain.stacks.traffic.Encoding.MAINNET_ACCOUNT;
import static dev.sluice.chain.stacks.traffic.Encoding.TESTNET_ACCOUNT;
import static dev.sluice.chain.stacks.traffic.Encoding.address;
import static dev.sluice.chain.stacks.traffic.Encoding.body;
import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.name;
import static dev.sluice.chain.stacks.traffic.Encoding.principal;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.withByte;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import dev.sluice.chain.stacks.Stacks;
import dev.sluice.chain.stacks.traffic.Draft;
import dev.sluice.chain.stacks.traffic.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TransactionRulesTest {
    private static final Bytes TESTNET_ADDRESS = withByte(ADDRESS, 0, TESTNET_ACCOUNT);

    @Test
    void theVersionAndTheChainIdMustBothBeTheNetworks() {
        assertRefused(new Draft(hex("80 00000001"), ALICE, null, TRANSFER).sign(), Reason.WRONG_NETWORK,
                "BadTransactionVersion");
        assertRefused(new Draft(hex("00 80000000"), ALICE, null, TRANSFER).sign(), Reason.WRONG_NETWORK,
                "SignatureValidation");
    }

    @Test
    void aPrivateChainMayHaveItsOwnId() {
        Map<String, String> own = Map.of("stacks.testnet.chain-id", "0x80000100");
        assertThat(onTestnet(Draft.TESTNET, Map.of()).rejection()).isNull();
        assertThat(onTestnet(hex("80 80000100"), own).rejection()).isNull();
        assertThat(Validators.reason(onTestnet(Draft.TESTNET, own))).isEqualTo(Reason.WRONG_NETWORK);
        assertThatThrownBy(() -> Chains.policy(Map.of("stacks.testnet.chain-id", "256")))
                .hasMessageContaining("hex digits");
    }

    @Test
    void aTransferMovesSomething() {
        assertAccepted(pay(principal(ADDRESS), -1));
        assertRefused(pay(principal(ADDRESS), 0), Reason.INVALID_TRANSACTION, "TransferAmountMustBePositive");
    }

    @Test
    void aTransferGoesToAnotherPrincipal() {
        Bytes own = address(MAINNET_ACCOUNT, ALICE.account().hash());
        assertRefused(pay(principal(own), 1), Reason.INVALID_TRANSACTION, "TransferRecipientCannotEqualSender");
        assertAccepted(pay(principal(withByte(own, 0, 20)), 1));
        assertAccepted(pay(join(u8(6), own, name("vault")), 1));
    }

    @Test
    void aTransferHasNoPostConditions() {
        assertRefused(signed(body(Encoding.transfer(principal(ADDRESS), 1), hex("040130"))), Reason.INVALID_TRANSACTION,
                null);
    }

    @Test
    void recipientsAndCalledContractsAreOfTheNetworkButArgumentsNeedNotBe() {
        assertRefused(pay(principal(TESTNET_ADDRESS), 1), Reason.WRONG_NETWORK, "BadAddressVersionByte");
        assertRefused(pay(join(u8(6), TESTNET_ADDRESS, name("c")), 1), Reason.WRONG_NETWORK, "BadAddressVersionByte");
        assertRefused(signed(body(Encoding.call(TESTNET_ADDRESS, "c", "f"))), Reason.WRONG_NETWORK,
                "BadAddressVersionByte");
        assertAccepted(call(principal(TESTNET_ADDRESS)));
    }

    private static Bytes pay(Bytes recipient, long amount) {
        return signed(body(Encoding.transfer(recipient, amount)));
    }

    private static Verdict onTestnet(Bytes header, Map<String, String> settings) {
        Bytes tx = new Draft(header, ALICE, null, body(Encoding.transfer(principal(TESTNET_ADDRESS), 1))).sign();
        return Validators.verdict(new Submission(null, Stacks.NAME, Submission.TESTNET, tx, List.of(), null), settings);
    }

    private static void assertRefused(Bytes tx, Reason reason, String nativeCode) {
        Verdict verdict = verdict(tx);
        assertThat(Validators.reason(verdict)).isEqualTo(reason);
        assertThat(verdict.rejection().nativeCode()).isEqualTo(nativeCode);
        assertThat(verdict.txId()).hasSize(64);
        assertThat(verdict.locks().getFirst().keys()).extracting(KeyReport::status)
                .containsExactly(KeyStatus.UNCHECKED);
    }
}
