package dev.sluice.chain.oasis.traffic;

import dev.sluice.chain.oasis.rules.SigningContext;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.List;

/** Oasis's signed structures and descriptors. */
public final class Structs {
    private static final String BLOB = "untrusted_raw_value";
    private static final int VALIDATOR_ROLE = 8;
    private static final Bytes DOCUMENTATION_IP = Bytes.fromHex("c0000201");

    private Structs() {}

    public static Struct signature(SigningContext context, Bytes blob, Ed25519Key key) {
        return Struct.of("public_key", key.publicKey()).with("signature", key.sign(Bytes.wrap(context.message(blob))));
    }

    public static Struct signed(SigningContext context, Bytes blob, Ed25519Key key) {
        return Struct.of(BLOB, blob).with("signature", signature(context, blob, key));
    }

    public static Struct multiSigned(SigningContext context, Bytes blob, List<Ed25519Key> keys) {
        return Struct.of(BLOB, blob).with("signatures",
                keys.stream().map(key -> signature(context, blob, key)).toList());
    }

    public static Struct entity(Bytes id, List<Bytes> nodes) {
        return Struct.of("v", 2).with("id", id).with("nodes", nodes);
    }

    /** Takes the identity key, and then those for p2p, consensus, VRF and TLS. */
    public static Struct validator(Bytes entity, List<Ed25519Key> keys, long expiration) {
        Bytes p2p = keys.get(1).publicKey();
        return Struct.of("v", 3)
                .with("id", keys.get(0).publicKey())
                .with("entity_id", entity)
                .with("expiration", expiration)
                .with("roles", VALIDATOR_ROLE)
                .with("p2p", Struct.of("id", p2p).with("addresses", List.of(endpoint(9200))))
                .with("consensus", Struct.of("id", keys.get(2).publicKey())
                        .with("addresses", List.of(Struct.of("id", p2p).with("address", endpoint(26_656)))))
                .with("vrf", Struct.of("id", keys.get(3).publicKey()))
                .with("tls", Struct.of("pub_key", keys.get(4).publicKey()))
                .with("runtimes", List.of());
    }

    private static Struct endpoint(int port) {
        return Struct.of("IP", DOCUMENTATION_IP).with("Port", port).with("Zone", "");
    }
}
