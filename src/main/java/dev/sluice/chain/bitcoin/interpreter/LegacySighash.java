package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/**
 * The original digest: the hash of a copy of the transaction in which one input holds the script code, and what the
 * hash type leaves out is blank. The blank parts are encoded once, and each digest hashes slices of them. Follows the
 * nodes' {@code SignatureHash}.
 */
final class LegacySighash {
    private final Transaction tx;
    private final Budget budget;
    private final SighashComponent outputs;
    private final SighashComponent blankInputs;
    private final SighashComponent blankInputsWithoutSequences;
    private final SighashComponent blankOutputs;

    LegacySighash(Transaction tx, SighashComponent outputs, Budget budget) {
        this.tx = tx;
        this.budget = budget;
        this.outputs = outputs;
        blankInputs = new SighashComponent(budget,
                out -> tx.inputs().forEach(input -> input.withScript(Bytes.EMPTY).writeTo(out)));
        blankInputsWithoutSequences = new SighashComponent(budget,
                out -> tx.inputs().forEach(input -> new Input(input.outPoint(), Bytes.EMPTY, 0).writeTo(out)));
        blankOutputs = new SighashComponent(budget, out -> tx.outputs().forEach(_ -> out.int64(-1).compactSize(0)));
    }

    byte[] digest(int index, Bytes scriptCode, int hashType) {
        if (HashType.base(hashType) == HashType.SINGLE && index >= tx.outputs().size()) {
            // The original node returned 1 as an error code here, and consensus takes that as the digest.
            byte[] one = new byte[32];
            one[0] = 1;
            return one;
        }
        List<Bytes> parts = new ArrayList<>();
        addInputs(parts, index, scriptCode, hashType);
        addOutputs(parts, index, hashType);
        parts.add(new WireWriter(8).int32(tx.lockTime()).int32(hashType).toBytes());
        long size = 0;
        for (Bytes part : parts) {
            size += part.length();
        }
        budget.hash(size);
        MessageDigest digest = Hashes.newSha256();
        for (Bytes part : parts) {
            part.writeTo(digest::update);
        }
        return digest.digest(digest.digest());
    }

    private void addInputs(List<Bytes> parts, int index, Bytes scriptCode, int hashType) {
        boolean alone = HashType.has(hashType, HashType.ANYONECANPAY);
        parts.add(new WireWriter(9).int32(tx.version()).compactSize(alone ? 1 : tx.inputs().size()).toBytes());
        Bytes own = signedInput(tx.inputs().get(index), scriptCode);
        if (alone) {
            parts.add(own);
            return;
        }
        Bytes others = (HashType.coversAllOutputs(hashType) ? blankInputs : blankInputsWithoutSequences).encoded();
        parts.add(others.slice(0, index * Input.LEAST_BYTES));
        parts.add(own);
        parts.add(others.slice((index + 1) * Input.LEAST_BYTES));
    }

    private void addOutputs(List<Bytes> parts, int index, int hashType) {
        switch (HashType.base(hashType)) {
            case HashType.NONE -> parts.add(count(0));
            case HashType.SINGLE -> {
                Output own = tx.outputs().get(index);
                budget.copy(own.size());
                parts.add(count(index + 1));
                parts.add(blankOutputs.encoded().slice(0, index * Output.LEAST_BYTES));
                parts.add(own.encode());
            }
            default -> {
                parts.add(count(tx.outputs().size()));
                parts.add(outputs.encoded());
            }
        }
    }

    private Bytes signedInput(Input input, Bytes scriptCode) {
        budget.copy(2L * scriptCode.length());
        WireWriter code = new WireWriter(scriptCode.length());
        ScriptReader reader = new ScriptReader(scriptCode);
        int separators = 0;
        int from = 0;
        while (reader.next()) {
            budget.step(1);
            if (reader.opcode() == Op.CODESEPARATOR) {
                code.bytes(scriptCode.slice(from, reader.start()));
                from = reader.end();
                separators++;
            }
        }
        // Nodes count the data of a truncated last push in the length, yet leave it out.
        code.bytes(scriptCode.slice(from, reader.end()));
        WireWriter out = new WireWriter(scriptCode.length() + 45);
        input.outPoint().writeTo(out);
        return out.compactSize(scriptCode.length() - separators).bytes(code.toBytes()).int32(input.sequence())
                .toBytes();
    }

    private static Bytes count(int count) {
        return new WireWriter(5).compactSize(count).toBytes();
    }
}
