package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;

/**
 * A Bitcoin or BSV transaction. Its scripts and witness items are slices of the bytes that it was read from.
 *
 * @param version 32 bits, which Bitcoin reads as unsigned and BSV as signed
 * @param lockTime unsigned, of 32 bits
 */
public record Transaction(int version, List<Input> inputs, List<Output> outputs, long lockTime) {
    private static final Bytes WITNESS_MARKER = Bytes.fromHex("00");
    private static final int WITNESS_FLAG = 1;

    /** The wire formats. */
    public enum Encoding {
        /** Without witnesses. This is BSV's only format, and the one that an id is hashed from. */
        PLAIN,
        /** Bitcoin's: BIP-144 if any input has a witness, and otherwise plain. */
        WITNESS
    }

    public Transaction {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }

    /** Reads exactly one transaction, or throws {@link RejectedException}. */
    public static Transaction decode(Bytes bytes, Encoding encoding) {
        WireReader reader = new WireReader(bytes);
        Transaction tx = read(reader, encoding);
        reader.requireEnd("the transaction");
        return tx;
    }

    /** Reads a transaction and leaves the reader just after it, or throws {@link RejectedException}. */
    public static Transaction read(WireReader reader, Encoding encoding) {
        int version = reader.int32("the version");
        boolean marked = encoding == Encoding.WITNESS && reader.isAt(WITNESS_MARKER);
        if (marked) {
            int flag = reader.bytes(2, "the witness marker").at(1);
            if (flag != WITNESS_FLAG) {
                throw WireReader.malformed("the transaction has no inputs, or a witness flag of " + flag + ", not 1");
            }
        }
        Input[] inputs = new Input[reader.count(Input.LEAST_BYTES, "the input count")];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = Input.read(reader);
        }
        List<Output> outputs = readOutputs(reader);
        for (int i = 0; marked && i < inputs.length; i++) {
            inputs[i] = inputs[i].withWitness(Input.readWitness(reader));
        }
        Transaction tx = new Transaction(version, List.of(inputs), outputs, reader.uint32("the lock time"));
        if (marked && !tx.hasWitness()) {
            throw WireReader.malformed("the transaction has a witness marker, but every witness is empty");
        }
        return tx;
    }

    /** Reads a count and that many outputs. */
    public static List<Output> readOutputs(WireReader reader) {
        Output[] outputs = new Output[reader.count(Output.LEAST_BYTES, "the output count")];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = Output.read(reader);
        }
        return List.of(outputs);
    }

    /** Turns a hash in wire order into an id in printed order, and back. */
    public static Bytes reversed(Bytes hash) {
        byte[] reversed = new byte[hash.length()];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = (byte) hash.at(reversed.length - 1 - i);
        }
        return Bytes.wrap(reversed);
    }

    public boolean hasWitness() {
        for (Input input : inputs) {
            if (!input.witness().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    public Transaction withInput(int index, Input input) {
        List<Input> changed = new ArrayList<>(inputs);
        changed.set(index, input);
        return new Transaction(version, changed, outputs, lockTime);
    }

    /** With the witnesses, if there are any. */
    public Bytes encode() {
        return encode(Encoding.WITNESS);
    }

    public Bytes encode(Encoding encoding) {
        boolean marked = encoding == Encoding.WITNESS && hasWitness();
        WireWriter writer = new WireWriter(Math.toIntExact(plainSize())).int32(version);
        if (marked) {
            writer.bytes(WITNESS_MARKER).uint8(WITNESS_FLAG);
        }
        writer.compactSize(inputs.size());
        inputs.forEach(input -> input.writeTo(writer));
        writer.compactSize(outputs.size());
        outputs.forEach(output -> output.writeTo(writer));
        if (marked) {
            for (Input input : inputs) {
                writer.compactSize(input.witness().size());
                input.witness().forEach(writer::sizedBytes);
            }
        }
        return writer.int32(lockTime).toBytes();
    }

    /** The size without witnesses. */
    public long plainSize() {
        long size = 2L * Integer.BYTES + WireWriter.compactSizeLength(inputs.size())
                + WireWriter.compactSizeLength(outputs.size());
        for (Input input : inputs) {
            int script = input.script().length();
            size += Input.LEAST_BYTES - 1 + WireWriter.compactSizeLength(script) + script;
        }
        for (Output output : outputs) {
            size += output.size();
        }
        return size;
    }

    /** The hash without witnesses, in wire order, as an outpoint holds it. Each call computes it. */
    public Bytes hash() {
        return Bytes.wrap(encode(Encoding.PLAIN).read(Hashes::doubleSha256));
    }

    /** The outputs that this transaction spends and creates. Each call computes them. */
    public Outpoints outpoints() {
        return new Outpoints(id(), inputs.stream().map(input -> input.outPoint().toString()).toList(),
                outputs.stream().map(output -> SpentOutput.of(output.encode())).toList());
    }

    public String id() {
        return idOf(encode(Encoding.PLAIN));
    }

    /** The id of the transaction that has this plain encoding. */
    public static String idOf(Bytes plain) {
        return reversed(Bytes.wrap(plain.read(Hashes::doubleSha256))).toHex();
    }
}
