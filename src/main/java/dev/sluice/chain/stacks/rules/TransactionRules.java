package dev.sluice.chain.stacks.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import java.util.HexFormat;

/** The stateless rules of the node's {@code process_transaction_precheck} and {@code will_admit_mempool_tx}. */
public final class TransactionRules {
    public static final Setting<Boolean> REFUSE_MINER_PAYLOADS = new Setting<>("stacks.refuse-miner-payloads",
            ValueType.flag(), "false",
            "Whether to reject coinbases, tenure changes and poison microblocks, as a node's mempool does.");
    public static final Setting<Integer> TESTNET_CHAIN_ID = new Setting<>("stacks.testnet.chain-id",
            new ValueType<>(TransactionRules::parseChainId, TransactionRules::chainIdText), "0x80000000",
            "The chain id of testnet transactions. A private chain may have its own.");

    private static final int MAINNET_CHAIN_ID = 1;

    private final boolean refuseMinerPayloads;
    private final int testnetChainId;

    TransactionRules(Policy policy) {
        this.refuseMinerPayloads = policy.get(REFUSE_MINER_PAYLOADS);
        this.testnetChainId = policy.get(TESTNET_CHAIN_ID);
    }

    /** Throws {@link RejectedException} for the first rule that the transaction breaks. */
    void check(Transaction tx, Network network) {
        checkNetwork(tx, network);
        switch (tx.payload()) {
            case Payload.Transfer transfer -> checkTransfer(tx, transfer);
            case Payload.Call call -> checkAddress(network, call.deployer(), "the contract's address");
            case Payload.Deployment _ -> {
            }
            case Payload.OfMiner payload -> {
                if (refuseMinerPayloads) {
                    throw payload.answer().rejection(Reason.INVALID_TRANSACTION,
                            "only a miner may send " + payload.label() + ", and " + REFUSE_MINER_PAYLOADS.key()
                                    + " is on");
                }
                if (payload != Payload.OfMiner.COINBASE) {
                    refusePostConditions(tx, payload.label());
                }
            }
        }
    }

    private void checkNetwork(Transaction tx, Network network) {
        if (tx.network() != network) {
            throw NodeRejection.BAD_VERSION.rejection(Reason.WRONG_NETWORK,
                    "the transaction's version is that of " + tx.network().label() + ", not " + network.label());
        }
        int chainId = network == Network.MAINNET ? MAINNET_CHAIN_ID : testnetChainId;
        if (tx.chainId() != chainId) {
            throw NodeRejection.BAD_SIGNATURE.rejection(Reason.WRONG_NETWORK, "the chain id is "
                    + chainIdText(tx.chainId()) + ", and that of " + network.label() + " is " + chainIdText(chainId));
        }
    }

    private static void checkTransfer(Transaction tx, Payload.Transfer transfer) {
        Address recipient = transfer.recipient().address();
        if (!transfer.recipient().isContract() && recipient.equals(tx.network().addressOf(tx.origin()))) {
            throw NodeRejection.TRANSFER_TO_SELF.rejection(Reason.INVALID_TRANSACTION,
                    "the transfer is from " + recipient + " to itself");
        }
        if (transfer.amount() == 0) {
            throw NodeRejection.ZERO_TRANSFER.rejection(Reason.INVALID_TRANSACTION, "the transfer's amount is 0");
        }
        checkAddress(tx.network(), recipient, "the recipient");
        refusePostConditions(tx, "a transfer");
    }

    /** Has no native code: nodes apply this rule to blocks, not in the mempool. */
    private static void refusePostConditions(Transaction tx, String payload) {
        if (tx.postConditions() > 0) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    payload + " may have no post conditions, and this has " + tx.postConditions());
        }
    }

    private static void checkAddress(Network network, Address address, String what) {
        if (!network.has(address)) {
            throw NodeRejection.BAD_ADDRESS_VERSION.rejection(Reason.WRONG_NETWORK,
                    what + ", " + address + ", is not of " + network.label());
        }
    }

    private static int parseChainId(String text) {
        if (!text.matches("0[xX]\\p{XDigit}{1,8}")) {
            throw new IllegalArgumentException("expected 0x and up to 8 hex digits");
        }
        return HexFormat.fromHexDigits(text, 2, text.length());
    }

    private static String chainIdText(int chainId) {
        return "0x" + HexFormat.of().toHexDigits(chainId);
    }
}
