package dev.sluice.chain.ckb.importer;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.Hex;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The file of {@code ckb-cli tx}, which keeps signatures apart from the witnesses, under each lock's args. They are put
 * in place as {@code ckb-cli tx send} does it.
 */
final class CkbCliFile implements ImportedTransaction.Assembler {
    private static final String BECH32_ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    private static final int CHECKSUM_SYMBOLS = 6;
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;

    private final Bytes tx;
    private final Map<Bytes, List<Bytes>> signaturesByArgs = new HashMap<>();
    private final Map<Bytes, Bytes> configsByHash = new HashMap<>();

    private CkbCliFile(JsonValue file) {
        tx = CkbJson.transaction(file.get("transaction")).tx();
        file.get("signatures").fields()
                .forEach((args, list) -> signaturesByArgs.put(hexName(args, list), list.each(JsonValue::hex)));
        if (file.has("multisig_configs")) {
            file.get("multisig_configs").fields()
                    .forEach((hash, config) -> configsByHash.put(hexName(hash, config), config(config)));
        }
    }

    static ImportedTransaction read(JsonValue json) {
        var file = new CkbCliFile(json);
        return new ImportedTransaction(Ckb.NAME, file.tx, List.of(), file);
    }

    @Override
    public ImportedTransaction.Assembled assemble(List<SpentOutput> spent) {
        try {
            Transaction decoded = Transaction.decode(tx);
            List<Bytes> witnesses = new ArrayList<>(decoded.witnesses());
            while (witnesses.size() < decoded.inputs().size()) {
                witnesses.add(Bytes.EMPTY);
            }
            Set<Bytes> locksSeen = new HashSet<>();
            Set<Integer> unsigned = new HashSet<>();
            for (int i = 0; i < decoded.inputs().size(); i++) {
                if (i >= spent.size() || spent.get(i).isMissing()) {
                    // Its lock is unknown, so the verdict will ask for the cell.
                    continue;
                }
                Script lock = Cell.decode(spent.get(i).output(), Bytes.EMPTY).lock();
                if (locksSeen.add(lock.encoded())) {
                    if (signaturesByArgs.getOrDefault(lock.args(), List.of()).isEmpty()) {
                        if (!witnesses.get(i).isEmpty()) {
                            continue;
                        }
                        unsigned.add(i);
                    }
                    Bytes lockField = lockField(lock.args());
                    // A lock that takes payments tells an empty lock field from none.
                    if (!lockField.isEmpty()) {
                        witnesses.set(i, withLockField(witnesses.get(i), lockField));
                    }
                }
            }
            return new ImportedTransaction.Assembled(
                    CkbJson.withWitnesses(Molecule.table(tx, 2, "the transaction").getFirst(), witnesses), unsigned,
                    Map.of(), List.of());
        } catch (MoleculeException e) {
            throw new ImportException("the ckb-cli file's signatures can't be placed: " + e.getMessage());
        }
    }

    private Bytes lockField(Bytes args) {
        List<Bytes> signatures = signaturesByArgs.getOrDefault(args, List.of());
        Bytes config = configsByHash.get(args.slice(0, Math.min(args.length(), HASH_BYTES)));
        if (config == null && signatures.size() > 1) {
            throw new ImportException("the ckb-cli file has " + signatures.size() + " signatures for the lock args 0x"
                    + args + ", but no multisig config for them");
        }
        return Encoding.join(config == null ? Bytes.EMPTY : config, Encoding.join(signatures));
    }

    private static Bytes withLockField(Bytes witness, Bytes lockField) throws MoleculeException {
        if (witness.isEmpty()) {
            return Encoding.witnessArgs(lockField);
        }
        List<Bytes> fields = Molecule.table(witness, 3, "a group's first witness");
        return Encoding.table(List.of(Encoding.sized(lockField), fields.get(1), fields.get(2)));
    }

    private static Bytes config(JsonValue config) {
        JsonValue addresses = config.get("sighash_addresses");
        List<Bytes> hashes = addresses.each(CkbCliFile::keyHash);
        if (hashes.size() > 255) {
            throw addresses.mustBe("at most 255 addresses");
        }
        return Encoding.join(Encoding.octets(0, (int) config.get("require_first_n").unsigned(8),
                (int) config.get("threshold").unsigned(8), hashes.size()), Encoding.join(hashes));
    }

    /** The end of a short or a full address (RFC 21). The lock commits to it, so the checksum need not be tested. */
    private static Bytes keyHash(JsonValue address) {
        String text = address.text().toLowerCase(Locale.ROOT);
        if (!text.matches("ck[bt]1[" + BECH32_ALPHABET + "]{42,200}")) {
            throw address.mustBe("a CKB address");
        }
        var payload = new ByteArrayOutputStream();
        int pending = 0;
        int bits = 0;
        for (int i = "ckb1".length(); i < text.length() - CHECKSUM_SYMBOLS; i++) {
            pending = pending << 5 | BECH32_ALPHABET.indexOf(text.charAt(i));
            bits += 5;
            if (bits >= Byte.SIZE) {
                bits -= Byte.SIZE;
                payload.write(pending >>> bits);
            }
        }
        return Bytes.wrap(payload.toByteArray()).slice(payload.size() - HASH_BYTES);
    }

    private static Bytes hexName(String name, JsonValue field) {
        try {
            return Hex.decode(name);
        } catch (IllegalArgumentException _) {
            throw field.fault("must be named by a lock's args, in hex");
        }
    }
}
