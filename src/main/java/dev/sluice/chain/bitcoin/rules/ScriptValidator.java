package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.interpreter.InputResult;
import dev.sluice.chain.bitcoin.interpreter.ScriptVerifier;
import dev.sluice.chain.bitcoin.lock.Addresses;
import dev.sluice.chain.bitcoin.lock.InputExplainer;
import dev.sluice.chain.bitcoin.relay.RelayRules;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.chain.common.SpeculativeVerification;
import dev.sluice.config.Setting;
import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.SignerRules;
import dev.sluice.validation.VerdictBounds;
import java.util.ArrayList;
import java.util.List;

/** Decodes a transaction, applies the node's rules, and runs its inputs first to last. The first failure decides. */
public final class ScriptValidator implements ChainValidator {
    private final Dialect dialect;
    private final ChainSettings settings;
    private final Crypto crypto;
    private final Signers signers;
    private final CostLimits costLimits;
    private final int maxTxBytes;

    public ScriptValidator(Dialect dialect, ChainSettings settings, Policy policy, Crypto crypto) {
        this.dialect = dialect;
        this.settings = settings;
        this.crypto = crypto;
        this.signers = new Signers(new SignerRules(policy));
        this.costLimits = settings.costLimits(policy);
        this.maxTxBytes = policy.get(settings.txBytes());
    }

    @Override
    public TransactionIdentity identify(Submission submission) {
        Unpacked unpacked = unpack(submission);
        Transaction tx = unpacked.tx();
        Bytes plain = plain(tx, submission);
        List<SpentOutput> spent = unpacked.spent().get();
        return new TransactionIdentity(Transaction.idOf(plain), tx.hasWitness() ? tx.encode() : plain, spent,
                Claims.outputs(tx.inputs().stream().map(input -> input.outPoint().toString()).toList()))
                .withSignificant(spent.stream().map(each -> significant(each, submission.network())).toList());
    }

    /** The rules never read the data. An entry that they would refuse stays as it is. */
    private SpentOutput significant(SpentOutput spent, String network) {
        Long height = spent.height();
        try {
            return new SpentOutput(spent.output(), Bytes.EMPTY, height == null || height < 0
                    ? height
                    : dialect.significantHeight(network, Output.decode(spent.output()), height));
        } catch (RejectedException _) {
            return spent;
        }
    }

    /** Witnesses and envelopes only add bytes, so a submission of the plain size need not be encoded again. */
    private static Bytes plain(Transaction tx, Submission submission) {
        return tx.plainSize() == submission.tx().length() ? submission.tx() : tx.encode(Transaction.Encoding.PLAIN);
    }

    private Unpacked unpack(Submission submission) {
        // The size comes first, as decoding takes memory in proportion to it.
        if (submission.tx().length() > maxTxBytes) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED, "the transaction has " + submission.tx().length()
                    + " bytes, " + settings.txBytes().key() + " allows " + maxTxBytes);
        }
        return dialect.unpack(submission);
    }

    @Override
    public ChainResult examine(Submission submission) {
        Unpacked unpacked = unpack(submission);
        return examine(unpacked, Transaction.idOf(plain(unpacked.tx(), submission)), submission.network());
    }

    @Override
    public ChainResult examine(Submission submission, TransactionIdentity identity) {
        return examine(unpack(submission), identity.txId(), submission.network());
    }

    private ChainResult examine(Unpacked unpacked, String txId, String network) {
        Transaction tx = unpacked.tx();
        RelayRules relayRules = dialect.relayRules();
        ResolvedTransaction resolved;
        try {
            dialect.transactionRules().check(tx);
            if (relayRules != null) {
                relayRules.check(tx);
            }
            resolved = ResolvedTransaction.of(unpacked, network, dialect);
            TransactionRules.checkAmounts(tx, resolved.spent());
            if (relayRules != null) {
                relayRules.check(tx, resolved.spent());
            }
        } catch (RejectedException e) {
            return Decision.rejected(txId, e.rejection());
        }
        return SpeculativeVerification.examine(crypto, tx.inputs().size(), curve -> runInputs(resolved, txId, curve));
    }

    private Decision runInputs(ResolvedTransaction resolved, String txId, Secp256k1 curve) {
        Transaction tx = resolved.tx();
        List<Output> spent = resolved.spent();
        ScriptVerifier verifier = new ScriptVerifier(tx, spent, curve, costLimits);
        InputExplainer explainer = new InputExplainer(tx, spent, Addresses.of(resolved.network()), verifier,
                costLimits);
        int reported = Math.min(spent.size(), VerdictBounds.LOCKS + 1);
        List<LockReport> locks = new ArrayList<>(reported);
        Rejection rejection = null;
        int input = 0;
        for (; input < spent.size() && rejection == null; input++) {
            RuleSet rules = resolved.rules(input);
            InputResult result = verifier.verify(input, rules);
            ScriptFailure failure = result.failure();
            if (failure != null) {
                InputExplainer.Explanation explanation = explainer.failed(input, rules, result.checks(), failure);
                rejection = namingTheSetting(explanation.rejection(), failure.error());
                locks.add(explanation.report());
            } else {
                Rejection objection = signers.checkSigner(result.checks());
                rejection = objection == null ? null : objection.atInput(input);
                if (input < reported || rejection != null) {
                    locks.add(explainer.passed(input, rules, result.checks()));
                }
            }
        }
        for (; input < reported; input++) {
            locks.add(explainer.notRun(input, resolved.rules(input)));
        }
        return new Decision(txId, rejection, locks);
    }

    private Rejection namingTheSetting(Rejection rejection, ScriptError error) {
        Setting<Integer> limit = settings.behind(error);
        return limit == null
                ? rejection
                : new Rejection(rejection.reason(), rejection.message() + "; the limit is " + limit.key(),
                        rejection.input(), rejection.nativeCode());
    }
}
