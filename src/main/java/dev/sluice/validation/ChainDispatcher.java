package dev.sluice.validation;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes a submission to its chain's validator, if the policy allows its chain, network and size. */
final class ChainDispatcher implements ChainValidator {
    private record Enabled(Chain chain, Set<String> networks, ChainValidator validator) {}

    private final Map<String, Enabled> byName = new LinkedHashMap<>();
    private final int maxTxBytes;

    ChainDispatcher(List<Chain> chains, Policy policy, Crypto crypto) {
        Set<String> names = policy.get(PolicySettings.enabledChains(chains));
        for (Chain chain : chains) {
            if (PolicySettings.includes(names, chain.name())) {
                Set<String> networks = policy.get(PolicySettings.enabledNetworks(chain));
                byName.put(chain.name(), new Enabled(chain, networks, chain.validator(policy, crypto)));
            }
        }
        this.maxTxBytes = policy.get(PolicySettings.MAX_TX_BYTES);
    }

    @Override
    public ChainResult examine(Submission submission) {
        return validatorOf(submission).examine(submission);
    }

    @Override
    public ChainResult examine(Submission submission, TransactionIdentity identity) {
        return validatorOf(submission).examine(submission, identity);
    }

    @Override
    public @Nullable TransactionIdentity identify(Submission submission) {
        try {
            return validatorOf(submission).identify(submission);
        } catch (RejectedException _) {
            return null;
        }
    }

    private ChainValidator validatorOf(Submission submission) {
        Enabled enabled = byName.get(submission.chain());
        if (enabled == null) {
            throw new RejectedException(Reason.UNKNOWN_CHAIN, "no chain '" + VerdictBounds.label(submission.chain())
                    + "' is enabled; the policy has " + byName.keySet());
        }
        String network = submission.network();
        if (!enabled.chain().hasNetwork(network) || !PolicySettings.includes(enabled.networks(), network)) {
            throw new RejectedException(Reason.UNKNOWN_CHAIN,
                    "no network '" + VerdictBounds.label(network) + "' is enabled for " + submission.chain());
        }
        if (submission.tx().length() > maxTxBytes) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "the transaction has " + submission.tx().length() + " bytes, the policy allows " + maxTxBytes);
        }
        return enabled.validator();
    }
}
