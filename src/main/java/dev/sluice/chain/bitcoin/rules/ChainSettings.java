package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.spi.Policy;
import dev.sluice.validation.PolicySettings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The settings that Bitcoin and BSV each have, under their own names. */
public record ChainSettings(Setting<Strictness> rules, Setting<Integer> txBytes, Setting<Integer> signatureChecks,
        Setting<Integer> hashedBytes, Setting<Integer> steps, Setting<Integer> memoryBytes) {
    private static final int MOST = 2_000_000_000;

    public static ChainSettings of(String chain, String defaultTxBytes, List<Strictness> choices) {
        CostLimits cost = CostLimits.DEFAULT;
        return new ChainSettings(
                new Setting<>(chain + ".rules", ValueType.oneOf(choices, each -> each.name().toLowerCase(Locale.ROOT)),
                        "mempool",
                        "The script rules: mempool for those of a node's mempool, or consensus for those of a block."
                                + (choices.contains(Strictness.RELAY)
                                        ? " A third value, relay, adds the node's relay rules to mempool."
                                        : "")),
                new Setting<>(chain + ".limits.tx-bytes", ValueType.size(1, PolicySettings.LARGEST_TX_BYTES),
                        defaultTxBytes, "The largest transaction, as submitted."),
                new Setting<>(chain + ".limits.signature-checks", ValueType.integer(1, 1_000_000),
                        String.valueOf(cost.signatureChecks()),
                        "The most times that one transaction may try a signature against a key."),
                new Setting<>(chain + ".limits.hashed-bytes", ValueType.size(1, MOST),
                        String.valueOf(cost.hashedBytes()),
                        "The most bytes that one transaction's digests and scripts may hash."),
                new Setting<>(chain + ".limits.steps", ValueType.integer(1, MOST), String.valueOf(cost.steps()),
                        "The most steps that one transaction's scripts may take. An opcode is one step, or more if it works on long items."),
                new Setting<>(chain + ".limits.memory-bytes", ValueType.size(1, MOST),
                        String.valueOf(cost.memoryBytes()),
                        "The most memory that an input's script may hold at once."));
    }

    public List<Setting<?>> all() {
        return List.of(rules, txBytes, signatureChecks, hashedBytes, steps, memoryBytes);
    }

    public CostLimits costLimits(Policy policy) {
        return new CostLimits(policy.get(signatureChecks), policy.get(hashedBytes), policy.get(steps),
                policy.get(memoryBytes));
    }

    /** The setting whose limit the error reports; null for an error of the chain's own. */
    @Nullable
    Setting<Integer> behind(ScriptError error) {
        return switch (error) {
            case BUDGET_SIGNATURE_CHECKS -> signatureChecks;
            case BUDGET_HASHED_BYTES -> hashedBytes;
            case BUDGET_STEPS -> steps;
            case BUDGET_MEMORY -> memoryBytes;
            default -> null;
        };
    }
}
