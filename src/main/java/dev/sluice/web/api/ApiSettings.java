package dev.sluice.web.api;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import dev.sluice.record.RawRecord;
import java.time.Duration;
import java.util.List;

/** The bounds on what relays may ask over HTTP. */
public final class ApiSettings {
    public static final Setting<Duration> TIMEOUT = new Setting<>("http.timeout", ValueType.duration(), "15s",
            "How long a request waits for its committed verdicts.");
    static final Setting<Integer> BODY_BYTES = new Setting<>("http.body-bytes", ValueType.size(1, RawRecord.MAX_BYTES),
            "23MiB", "The largest request body. The bodies of all requests in progress may total twice this.");
    static final Setting<Integer> IN_FLIGHT = new Setting<>("http.in-flight", ValueType.integer(1, 1_000_000), "10000",
            "The most submissions that may wait for their verdicts at once. It also limits the length of one request's list.");

    static final Setting<String> BSV_NETWORK = new Setting<>("http.bsv-network",
            ValueType.oneOf(List.of(Submission.MAINNET, Submission.TESTNET), name -> name), Submission.MAINNET,
            "The network of transactions sent to the ARC routes. If this is not set and there is a BSV node, node-network applies.");

    static final Setting<Integer> BSV_FEE = new Setting<>("http.bsv-fee", ValueType.integer(0, 100_000_000), "100",
            "The fee rate that ARC's /v1/policy reports to wallets, in satoshis per 1,000 bytes. Set it to the node's minimum.");
    static final Setting<String> RPC_CHAIN = new Setting<>("http.rpc-chain",
            ValueType.oneOf(List.of(Bitcoin.NAME, Bsv.NAME), name -> name), Bitcoin.NAME,
            "The chain that sendrawtransaction submits to: bitcoin or bsv. If this is not set and only BSV has a node, it is bsv.");

    public static final List<Setting<?>> ALL = List.of(TIMEOUT, BODY_BYTES, IN_FLIGHT, BSV_NETWORK, BSV_FEE, RPC_CHAIN);

    private ApiSettings() {}
}
