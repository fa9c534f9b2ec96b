package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.ImportException;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a PSBT of version 0 (BIP-174) or 2 (BIP-370). Inputs that are not final go to {@link PsbtFinalizer}. */
public final class Psbt implements ImportedTransaction.Assembler {
    public static final Bytes MAGIC = Bytes.fromHex("70736274ff");

    private static final int GLOBAL_UNSIGNED_TX = 0x00;
    private static final int GLOBAL_TX_VERSION = 0x02;
    private static final int GLOBAL_FALLBACK_LOCKTIME = 0x03;
    private static final int GLOBAL_INPUT_COUNT = 0x04;
    private static final int GLOBAL_OUTPUT_COUNT = 0x05;
    private static final int GLOBAL_VERSION = 0xfb;
    private static final int IN_NON_WITNESS_UTXO = 0x00;
    private static final int IN_WITNESS_UTXO = 0x01;
    private static final int IN_FINAL_SCRIPTSIG = 0x07;
    private static final int IN_FINAL_SCRIPTWITNESS = 0x08;
    private static final int IN_PREVIOUS_TXID = 0x0e;
    private static final int IN_OUTPUT_INDEX = 0x0f;
    private static final int IN_SEQUENCE = 0x10;
    private static final int IN_REQUIRED_TIME_LOCKTIME = 0x11;
    private static final int IN_REQUIRED_HEIGHT_LOCKTIME = 0x12;
    private static final int IN_TAP_INTERNAL_KEY = 0x17;
    private static final int OUT_AMOUNT = 0x03;
    private static final int OUT_SCRIPT = 0x04;

    private final Transaction unsigned;
    private final List<PsbtMap> inputMaps;

    private Psbt(Transaction unsigned, List<PsbtMap> inputMaps) {
        this.unsigned = unsigned;
        this.inputMaps = inputMaps;
    }

    /** Throws {@link RejectedException} if it is cut short, and {@link ImportException} if it is whole but wrong. */
    public static ImportedTransaction read(Bytes bytes) {
        var reader = new WireReader(bytes.slice(MAGIC.length()));
        PsbtMap global = PsbtMap.read(reader, "the PSBT");
        long version = global.uint32(GLOBAL_VERSION, 0);
        if (version != 0 && version != 2) {
            throw new ImportException("the PSBT has version " + version + "; versions 0 and 2 are defined");
        }
        if (version == 2 && global.has(GLOBAL_UNSIGNED_TX)) {
            throw new ImportException("the PSBT has version 2, but also the unsigned transaction of version 0");
        }
        Psbt psbt = version == 0 ? version0(global, reader) : version2(global, reader);
        // A binary PSBT that went through an editor or a shell often gains a line end.
        if (reader.remaining() > 2 || !bytes.slice(bytes.length() - reader.remaining()).toHex().matches("(0d)?0a")) {
            reader.requireEnd("the PSBT");
        }
        List<SpentOutput> spent = IntStream.range(0, psbt.inputMaps.size()).mapToObj(psbt::spent).toList();
        return new ImportedTransaction(Bitcoin.NAME, psbt.unsigned.encode(), spent, psbt);
    }

    private static Psbt version0(PsbtMap global, WireReader reader) {
        Transaction tx = Transaction.decode(global.required(GLOBAL_UNSIGNED_TX, "unsigned transaction"),
                Transaction.Encoding.PLAIN);
        List<PsbtMap> inputs = maps(reader, tx.inputs().size(), "input");
        var _ = maps(reader, tx.outputs().size(), "output");
        return new Psbt(tx, inputs);
    }

    private static Psbt version2(PsbtMap global, WireReader reader) {
        List<PsbtMap> inputs = maps(reader, global.count(GLOBAL_INPUT_COUNT, "input count"), "input");
        List<PsbtMap> outputs = maps(reader, global.count(GLOBAL_OUTPUT_COUNT, "output count"), "output");
        return new Psbt(new Transaction((int) global.number(GLOBAL_TX_VERSION, Integer.BYTES, "transaction version"),
                inputs.stream().map(Psbt::input).toList(),
                outputs.stream().map(map -> new Output(map.number(OUT_AMOUNT, Long.BYTES, "amount"),
                        map.required(OUT_SCRIPT, "script"))).toList(),
                lockTime(global, inputs)), inputs);
    }

    private static List<PsbtMap> maps(WireReader reader, long count, String kind) {
        List<PsbtMap> maps = new ArrayList<>();
        while (Long.compareUnsigned(maps.size(), count) < 0) {
            maps.add(PsbtMap.read(reader, kind + " " + maps.size() + " of the PSBT"));
        }
        return maps;
    }

    private static Input input(PsbtMap map) {
        var outPoint = new OutPoint(map.fixed(IN_PREVIOUS_TXID, OutPoint.HASH_BYTES, "previous txid"),
                map.number(IN_OUTPUT_INDEX, Integer.BYTES, "output index"));
        return new Input(outPoint, Bytes.EMPTY, map.uint32(IN_SEQUENCE, Input.FINAL_SEQUENCE));
    }

    /** BIP-370, "Determining Lock Time": the kind that all constrained inputs allow, and a height if both will do. */
    private static long lockTime(PsbtMap global, List<PsbtMap> inputs) {
        List<PsbtMap> constrained = inputs.stream()
                .filter(map -> map.has(IN_REQUIRED_HEIGHT_LOCKTIME) || map.has(IN_REQUIRED_TIME_LOCKTIME)).toList();
        for (int kind : List.of(IN_REQUIRED_HEIGHT_LOCKTIME, IN_REQUIRED_TIME_LOCKTIME)) {
            if (constrained.stream().allMatch(map -> map.has(kind))) {
                return constrained.stream().mapToLong(map -> map.uint32(kind, 0)).max()
                        .orElse(global.uint32(GLOBAL_FALLBACK_LOCKTIME, 0));
            }
        }
        throw new ImportException("the PSBT has no lock time: one input requires a height, and another a time");
    }

    private SpentOutput spent(int index) {
        PsbtMap map = inputMaps.get(index);
        OutPoint outPoint = unsigned.inputs().get(index).outPoint();
        Bytes stated = map.get(IN_WITNESS_UTXO);
        Bytes encodedParent = map.get(IN_NON_WITNESS_UTXO);
        if (encodedParent == null) {
            return stated == null ? SpentOutput.MISSING : SpentOutput.of(stated);
        }
        Transaction parent = Transaction.decode(encodedParent, Transaction.Encoding.WITNESS);
        if (!parent.hash().equals(outPoint.txHash()) || outPoint.index() >= parent.outputs().size()) {
            throw map.fault("spends " + outPoint + ", which is no output of the parent beside it, " + parent.id());
        }
        Output output = parent.outputs().get((int) outPoint.index());
        if (stated != null && !stated.equals(output.encode())) {
            throw map.fault("has a spent output that its parent contradicts");
        }
        return SpentOutput.of(output.encode());
    }

    @Override
    public ImportedTransaction.Assembled assemble(List<SpentOutput> spent) {
        List<Input> inputs = new ArrayList<>(unsigned.inputs());
        Set<Integer> unsignedInputs = new HashSet<>();
        Map<Integer, Set<Bytes>> signers = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            PsbtMap map = inputMaps.get(i);
            try {
                if (map.has(IN_FINAL_SCRIPTSIG) || map.has(IN_FINAL_SCRIPTWITNESS)) {
                    inputs.set(i, withFinalFields(inputs.get(i), map));
                } else if (i < spent.size() && !spent.get(i).isMissing()) {
                    var finalizer = new PsbtFinalizer(map);
                    inputs.set(i, finalizer.complete(inputs.get(i), Output.decode(spent.get(i).output())));
                    signers.put(i, finalizer.signers());
                    if (finalizer.signers().isEmpty()) {
                        unsignedInputs.add(i);
                    }
                }
            } catch (RejectedException e) {
                throw map.fault("is damaged: " + e.getMessage());
            }
        }
        return new ImportedTransaction.Assembled(
                new Transaction(unsigned.version(), inputs, unsigned.outputs(), unsigned.lockTime()).encode(),
                unsignedInputs, signers,
                inputMaps.stream().flatMap(map -> Stream.ofNullable(map.get(IN_TAP_INTERNAL_KEY))).toList());
    }

    private static Input withFinalFields(Input input, PsbtMap map) {
        Input scripted = input.withScript(Objects.requireNonNullElse(map.get(IN_FINAL_SCRIPTSIG), Bytes.EMPTY));
        Bytes witness = map.get(IN_FINAL_SCRIPTWITNESS);
        if (witness == null) {
            return scripted;
        }
        var reader = new WireReader(witness);
        List<Bytes> items = Input.readWitness(reader);
        reader.requireEnd("the final witness");
        return scripted.withWitness(items);
    }
}
