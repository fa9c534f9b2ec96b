package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.hashes.TaggedHash;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The digests that one transaction's signatures sign, in the byte order in which they are signed. Not thread-safe. */
public final class Sighashes {
    /** The position that a tapscript signature covers when no CODESEPARATOR has run. */
    public static final int NO_SEPARATOR = -1;

    private static final TaggedHash TAP_SIGHASH = new TaggedHash("TapSighash");
    private static final byte[] ZERO_HASH = new byte[32];

    private final Transaction tx;
    private final List<Output> spent;
    private final Budget budget;
    private final SighashComponent outPoints;
    private final SighashComponent sequences;
    private final SighashComponent outputs;
    private final SighashComponent spentValues;
    private final SighashComponent spentScripts;
    private @Nullable LegacySighash legacy;

    /** For a signer: there is no budget. */
    public Sighashes(Transaction tx, List<Output> spent) {
        this(tx, spent, new Budget(CostLimits.NONE));
    }

    Sighashes(Transaction tx, List<Output> spent, Budget budget) {
        if (spent.size() != tx.inputs().size()) {
            throw new IllegalArgumentException(spent.size() + " spent outputs for " + tx.inputs().size() + " inputs");
        }
        this.tx = tx;
        this.spent = spent;
        this.budget = budget;
        outPoints = new SighashComponent(budget, out -> tx.inputs().forEach(input -> input.outPoint().writeTo(out)));
        sequences = new SighashComponent(budget, out -> tx.inputs().forEach(input -> out.int32(input.sequence())));
        outputs = new SighashComponent(budget, out -> tx.outputs().forEach(output -> output.writeTo(out)));
        spentValues = new SighashComponent(budget, out -> spent.forEach(output -> out.int64(output.value())));
        spentScripts = new SighashComponent(budget, out -> spent.forEach(output -> out.sizedBytes(output.script())));
    }

    /** The original digest. Its cost grows with the transaction, for each signature. */
    public byte[] legacy(int index, Bytes scriptCode, int hashType) {
        if (legacy == null) {
            legacy = new LegacySighash(tx, outputs, budget);
        }
        return legacy.digest(index, scriptCode, hashType);
    }

    /** BSV's digest: that of BIP-143 with FORKID and without CHRONICLE, and otherwise the original. */
    public byte[] bsv(int index, Bytes scriptCode, int hashType) {
        return HashType.has(hashType, HashType.FORKID) && !HashType.has(hashType, HashType.CHRONICLE)
                ? bip143(index, scriptCode, hashType)
                : legacy(index, scriptCode, hashType);
    }

    /** The digest of witness version 0. */
    public byte[] bip143(int index, Bytes scriptCode, int hashType) {
        return bip143(index, scriptCode, hashType, true);
    }

    /** Only a diagnosis of signers' mistakes leaves out the script code's length. */
    public byte[] bip143(int index, Bytes scriptCode, int hashType, boolean withLength) {
        int size = 165 + scriptCode.length();
        budget.hash(size);
        budget.copy(size);
        Input input = tx.inputs().get(index);
        boolean allInputs = !HashType.has(hashType, HashType.ANYONECANPAY);
        boolean allOutputs = HashType.coversAllOutputs(hashType);
        WireWriter message = new WireWriter(size).int32(tx.version())
                .bytes(allInputs ? outPoints.doubleSha256() : ZERO_HASH)
                .bytes(allInputs && allOutputs ? sequences.doubleSha256() : ZERO_HASH);
        input.outPoint().writeTo(message);
        if (withLength) {
            message.compactSize(scriptCode.length());
        }
        message.bytes(scriptCode).int64(spent(index).value()).int32(input.sequence());
        if (allOutputs) {
            message.bytes(outputs.doubleSha256());
        } else if (HashType.base(hashType) == HashType.SINGLE && index < tx.outputs().size()) {
            message.bytes(Hashes.sha256(outputHash(index)));
        } else {
            message.bytes(ZERO_HASH);
        }
        return message.int32(tx.lockTime()).int32(hashType).toBytes().read(Hashes::doubleSha256);
    }

    /**
     * The digest of BIP-341, which covers the annex if the input's witness has one.
     *
     * @param leafHash null for the key path
     * @param separator the place among the leaf's opcodes of the last CODESEPARATOR run, or {@link #NO_SEPARATOR}
     * @return null if the hash type is not defined, or is SINGLE with no output of that index
     */
    public byte @Nullable [] taproot(int index, int hashType, byte @Nullable [] leafHash, int separator) {
        return taproot(index, hashType, leafHash, separator, annexHash(index));
    }

    byte @Nullable [] taproot(int index, int hashType, byte @Nullable [] leafHash, int separator,
            byte @Nullable [] annexHash) {
        boolean single = HashType.base(hashType) == HashType.SINGLE;
        if ((hashType != HashType.DEFAULT && !HashType.isDefined(hashType, HashType.ANYONECANPAY))
                || (single && index >= tx.outputs().size())) {
            return null;
        }
        boolean allInputs = !HashType.has(hashType, HashType.ANYONECANPAY);
        WireWriter message = new WireWriter().uint8(0).uint8(hashType).int32(tx.version()).int32(tx.lockTime());
        if (allInputs) {
            message.bytes(outPoints.sha256()).bytes(spentValues.sha256());
            message.bytes(spentScripts.sha256()).bytes(sequences.sha256());
        }
        if (HashType.coversAllOutputs(hashType)) {
            message.bytes(outputs.sha256());
        }
        message.uint8((leafHash == null ? 0 : 2) | (annexHash == null ? 0 : 1));
        if (allInputs) {
            message.int32(index);
        } else {
            tx.inputs().get(index).outPoint().writeTo(message);
            spent(index).writeTo(message);
            message.int32(tx.inputs().get(index).sequence());
        }
        if (annexHash != null) {
            message.bytes(annexHash);
        }
        if (single) {
            message.bytes(outputHash(index));
        }
        if (leafHash != null) {
            message.bytes(leafHash).uint8(0).int32(separator);
        }
        budget.hash(message.length());
        MessageDigest digest = TAP_SIGHASH.start();
        message.toBytes().writeTo(digest::update);
        return digest.digest();
    }

    byte @Nullable [] annexHash(int index) {
        Bytes annex = Taproot.annex(tx.inputs().get(index).witness());
        if (annex == null) {
            return null;
        }
        budget.hash(annex.length());
        return new WireWriter(annex.length() + 5).sizedBytes(annex).toBytes().read(Hashes::sha256);
    }

    Transaction tx() {
        return tx;
    }

    Output spent(int index) {
        return spent.get(index);
    }

    private byte[] outputHash(int index) {
        Output output = tx.outputs().get(index);
        budget.hash(output.size());
        budget.copy(output.size());
        return output.encode().read(Hashes::sha256);
    }
}
