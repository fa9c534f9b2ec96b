package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.lock.Template;
import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The digest that one input's signatures must sign, and the digests that signers compute in its place. */
final class InputDigests {
    /** A digest for a hash type; null if there is none for that type. */
    @FunctionalInterface
    interface Digest {
        byte @Nullable [] of(int hashType);
    }

    private final ResolvedTransaction resolved;
    private final int index;
    private final SigVersion version;
    private final boolean bsv;
    private final Bytes scriptCode;
    private final Sighashes sighashes;
    private final Trials trials;

    /** {@code sighashes} are those of the transaction, and are shared among its inputs. */
    InputDigests(ResolvedTransaction resolved, int index, Lock lock, Sighashes sighashes, Trials trials) {
        this.resolved = resolved;
        this.index = index;
        this.version = lock.wrapping().sigVersion();
        this.bsv = resolved.rules(index).isBsv();
        this.scriptCode = lock.script().isEmpty() && lock.template() instanceof Template.KeyHash(Bytes hash)
                ? keyHashScript(hash)
                : lock.script();
        this.sighashes = sighashes;
        this.trials = trials;
    }

    /** The script code of P2WPKH (BIP-143). */
    static Bytes keyHashScript(Bytes hash) {
        return new WireWriter().uint8(Op.DUP).uint8(Op.HASH160).sizedBytes(hash).uint8(Op.EQUALVERIFY)
                .uint8(Op.CHECKSIG).toBytes();
    }

    Bytes scriptCode() {
        return scriptCode;
    }

    boolean isTaproot() {
        return version == SigVersion.TAPROOT_KEY || version == SigVersion.TAPSCRIPT;
    }

    boolean isBip143Due(int hashType) {
        return version == SigVersion.WITNESS_V0 || (bsv && !HashType.has(hashType, HashType.CHRONICLE));
    }

    Digest right() {
        return withScriptCode(scriptCode);
    }

    Digest withScriptCode(Bytes code) {
        return type -> due(sighashes, index, code, type);
    }

    /** As if the input stood at another index, or spent another output. */
    Digest at(int otherIndex, Output spent) {
        return type -> {
            trials.chargeBytes(resolved.tx().plainSize());
            List<Output> outputs = new ArrayList<>(resolved.spent());
            outputs.set(otherIndex, spent);
            return due(new Sighashes(resolved.tx(), outputs), otherIndex, scriptCode, type);
        };
    }

    byte[] legacy(Bytes code, int hashType) {
        trials.chargeBytes(resolved.tx().plainSize() + code.length());
        return sighashes.legacy(index, code, hashType);
    }

    /** {@code field} takes the place of the script code and its length. */
    byte[] bip143(Bytes field, int hashType) {
        trials.chargeBytes(field.length());
        return sighashes.bip143(index, field, hashType, false);
    }

    byte @Nullable [] keyPath(int hashType) {
        return sighashes.taproot(index, hashType, null, Sighashes.NO_SEPARATOR);
    }

    static Bytes withLength(Bytes script) {
        return new WireWriter().sizedBytes(script).toBytes();
    }

    private byte @Nullable [] due(Sighashes source, int input, Bytes code, int hashType) {
        boolean legacy = !isTaproot() && !isBip143Due(hashType);
        // SINGLE and the annex are hashed anew for each digest, and may be most of the transaction.
        trials.chargeBytes(code.length() + resolved.tx().inputs().get(input).witnessSize()
                + (legacy || HashType.base(hashType) == HashType.SINGLE ? resolved.tx().plainSize() : 0));
        if (isTaproot()) {
            byte[] leaf = version == SigVersion.TAPSCRIPT ? Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, code) : null;
            return source.taproot(input, hashType, leaf, Sighashes.NO_SEPARATOR);
        }
        return legacy ? source.legacy(input, code, hashType) : source.bip143(input, code, hashType);
    }
}
