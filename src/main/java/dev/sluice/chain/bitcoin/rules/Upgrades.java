package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;

/** The heights at which a BSV network's eras began. */
public record Upgrades(long genesis, long chronicle) {
    private static final Upgrades MAINNET = new Upgrades(620_538, 943_816);
    private static final Upgrades TESTNET = new Upgrades(1_344_302, 1_713_168);

    public static Upgrades of(String network) {
        return network.equals(Submission.TESTNET) ? TESTNET : MAINNET;
    }

    /**
     * With no height, an output of P2SH shape is taken as old. Only a coinbase can make one since Genesis, and to
     * read an old one as a mere hash puzzle would let it be spent with no signature.
     */
    public Era eraOf(Output spent, @Nullable Long height) {
        if (height == null) {
            return spent.isPayToScriptHash() ? Era.BEFORE_GENESIS : Era.CHRONICLE;
        }
        if (height < genesis) {
            return Era.BEFORE_GENESIS;
        }
        return height < chronicle ? Era.GENESIS : Era.CHRONICLE;
    }

    /** The first height of the output's era, or null if it would be taken to be of that era without a height. */
    public @Nullable Long significantHeight(Output spent, long height) {
        if (eraOf(spent, height) == eraOf(spent, null)) {
            return null;
        }
        return height < genesis ? 0 : height < chronicle ? genesis : chronicle;
    }
}
