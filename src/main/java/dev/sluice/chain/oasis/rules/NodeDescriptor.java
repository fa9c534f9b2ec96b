package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.Map;

/** A node's keys, and the other parts of its descriptor that can be checked without chain state. */
final class NodeDescriptor {
    /** The fields that hold {@link #keys}, in their order. */
    static final List<String> KEY_NAMES = List.of("id", "p2p.id", "consensus.id", "vrf.id", "tls.pub_key");

    private static final List<String> FIELDS = List.of("v", "id", "p2p", "tls", "vrf", "roles", "runtimes",
            "consensus", "entity_id", "expiration", "software_version");
    private static final List<String> ID = List.of("id");
    private static final List<String> ID_AND_ADDRESSES = List.of("id", "addresses");
    private static final List<String> TLS_FIELDS = List.of("pub_key", "next_pub_key", "addresses");
    private static final long RETIRED_ROLE = 16;
    private static final int RUNTIME_ID_BYTES = 32;
    private static final long RESERVED_RUNTIME_FLAGS = -1L >>> 2;

    private static final ValueShape KEY = Keys::read;
    private static final ValueShape ENDPOINT = ValueShape
            .struct(Map.of("IP", CborReader::bytes, "Port", CborReader::signed, "Zone", CborReader::text));
    private static final ValueShape P2P_ADDRESSES = ValueShape.listOf(ENDPOINT);
    private static final ValueShape CONSENSUS_ADDRESSES = ValueShape
            .listOf(ValueShape.struct("id", KEY, "address", ENDPOINT));
    private static final ValueShape TLS_ADDRESSES = ValueShape
            .listOf(ValueShape.struct("pub_key", KEY, "address", ENDPOINT));
    private static final ValueShape VERSION_PART = ValueShape.unsigned(Short.SIZE);
    private static final ValueShape TEE = ValueShape
            .struct(Map.of("hardware", ValueShape.unsigned(Byte.SIZE), "rak", KEY,
                    "rek", NodeDescriptor::checkEncryptionKey, "attestation", CborReader::bytes));
    private static final ValueShape RUNTIMES = ValueShape.listOf(ValueShape.struct(Map.of(
            "id", NodeDescriptor::checkRuntimeId,
            "version", ValueShape.struct(Map.of("major", VERSION_PART, "minor", VERSION_PART, "patch", VERSION_PART)),
            "capabilities", ValueShape.struct(Map.of("tee", TEE)),
            "extra_info", CborReader::bytes)));

    private long version;
    private Bytes id = Keys.MISSING;
    private Bytes p2p = Keys.MISSING;
    private Bytes consensus = Keys.MISSING;
    private Bytes vrf = Keys.MISSING;
    private Bytes tls = Keys.MISSING;
    private long roles;
    private String softwareVersion = "";
    private boolean hasRetiredTlsField;

    private NodeDescriptor() {}

    static NodeDescriptor decode(Bytes blob) {
        CborReader in = new CborReader(blob, "the node descriptor");
        NodeDescriptor node = new NodeDescriptor();
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            node.readField(fields.next(), in);
        }
        if (node.version != 2 && node.version != 3) {
            throw in.malformed(
                    "has " + (node.version == 0 ? "no version" : "version " + node.version) + "; it must be 2 or 3");
        }
        if (node.hasRetiredTlsField && node.version != 2) {
            throw in.malformed("has 'next_pub_key' or 'addresses' in 'tls', which only version 2 knows");
        }
        return node;
    }

    Bytes id() {
        return id;
    }

    /** The identity key, and then the four sub-keys. */
    List<Bytes> keys() {
        return List.of(id, p2p, consensus, vrf, tls);
    }

    long roles() {
        return version == 2 ? roles & ~RETIRED_ROLE : roles;
    }

    String softwareVersion() {
        return softwareVersion;
    }

    private void readField(String name, CborReader in) {
        switch (name) {
            case "v" -> version = in.unsigned(Short.SIZE);
            case "id" -> id = Keys.read(in);
            case "p2p" -> p2p = readIdentity(in, P2P_ADDRESSES);
            case "consensus" -> consensus = readIdentity(in, CONSENSUS_ADDRESSES);
            case "vrf" -> readVrf(in);
            case "tls" -> readTls(in);
            case "roles" -> roles = in.unsigned(Integer.SIZE);
            case "software_version" -> softwareVersion = in.text();
            case "entity_id" -> KEY.check(in);
            case "expiration" -> in.unsigned(Long.SIZE);
            default -> RUNTIMES.check(in);
        }
    }

    private static Bytes readIdentity(CborReader in, ValueShape addresses) {
        Bytes key = Keys.MISSING;
        for (var fields = in.fields(ID_AND_ADDRESSES); fields.hasNext();) {
            if (fields.next().equals("id")) {
                key = Keys.read(in);
            } else {
                addresses.check(in);
            }
        }
        return key;
    }

    private void readVrf(CborReader in) {
        for (var fields = in.fields(ID); fields.hasNext();) {
            var _ = fields.next();
            vrf = Keys.read(in);
        }
    }

    private void readTls(CborReader in) {
        for (var fields = in.fields(TLS_FIELDS); fields.hasNext();) {
            String name = fields.next();
            if (name.equals("pub_key")) {
                tls = Keys.read(in);
            } else {
                hasRetiredTlsField = true;
                (name.equals("addresses") ? TLS_ADDRESSES : KEY).check(in);
            }
        }
    }

    /** A node checks the flags only in a byte string, not in an array of bytes. */
    private static void checkRuntimeId(CborReader in) {
        boolean checked = in.atByteString();
        long flags = in.bytes(RUNTIME_ID_BYTES).asBuffer().getLong();
        if (checked && (flags & RESERVED_RUNTIME_FLAGS) != 0) {
            throw in.malformed("has a runtime id with reserved flags");
        }
    }

    /** Unlike a signing key, this one is cut or filled to size even when it is a byte string. */
    private static void checkEncryptionKey(CborReader in) {
        var _ = in.atByteString() ? in.bytes() : Keys.read(in);
    }
}
