package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.NodeDescriptor.KEY_NAMES;

import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.RejectedException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** A descriptor that exactly the node's five keys sign. Follows oasis-core's {@code VerifyRegisterNodeArgs}. */
final class NodeRegistration implements Body {
    private static final String KIND = "node";
    private static final String NOTE = "keys 0 to 4 are " + String.join(", ", KEY_NAMES);
    /** Compute, observer, key manager, validator and storage RPC. */
    private static final long KNOWN_ROLES = 1 | 2 | 4 | 8 | 32;
    private static final int MAX_SOFTWARE_VERSION_BYTES = 128;

    private final NodeDescriptor node;
    private final Signers signers;

    NodeRegistration(MultiSigned signed) {
        this.node = NodeDescriptor.decode(signed.blob());
        this.signers = new Signers("the node descriptor", SigningContext.NODE, signed.blob(), signed.signatures());
    }

    @Override
    public void examine(List<SignatureCheck<?>> checks, Crypto crypto, KeyRules rules) {
        signers.addChecks(checks, crypto, rules);
    }

    @Override
    public void conclude(Bytes sender, boolean[] valid, KeyRules rules) {
        signers.requireValid(valid, "");
        checkFields();
        checkSigners(node.keys(), signers.byKey().keySet());
        Descriptors.requireSentBy(node.id(), KIND, sender);
    }

    @Override
    public LockReport report() {
        return Descriptors.report(KIND, node.keys(), signers, NOTE);
    }

    private void checkFields() {
        if (node.roles() == 0) {
            throw new RejectedException(Reason.INVALID_TRANSACTION, "the node has no role");
        }
        long unknown = node.roles() & ~KNOWN_ROLES;
        if (unknown != 0) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    "the node's roles have the reserved bits 0x" + Long.toHexString(unknown));
        }
        int length = node.softwareVersion().getBytes(StandardCharsets.UTF_8).length;
        if (length > MAX_SOFTWARE_VERSION_BYTES) {
            throw new RejectedException(Reason.INVALID_TRANSACTION, "the node's software version has " + length
                    + " bytes, the chain allows " + MAX_SOFTWARE_VERSION_BYTES);
        }
    }

    /** A node only counts the signers, so an id that is also a sub-key passes if one unlisted key signs as well. */
    private static void checkSigners(List<Bytes> keys, Set<Bytes> signed) {
        for (int i = 0; i < keys.size(); i++) {
            if (!signed.contains(keys.get(i))) {
                throw new RejectedException(Reason.MISSING_REQUIRED_KEY, keys.get(i).equals(Keys.MISSING)
                        ? "the node descriptor has no " + KEY_NAMES.get(i) + ", a key that must sign it"
                        : "the node's " + KEY_NAMES.get(i) + ", " + keys.get(i) + ", did not sign its descriptor");
            }
        }
        for (int i = 1; i < keys.size(); i++) {
            requireOneRole(keys, i);
        }
        if (signed.size() > keys.size()) {
            throw new RejectedException(Reason.SURPLUS_SIGNATURES,
                    signed.size() + " keys signed the node descriptor, which takes its own five and no other");
        }
        if (signed.size() < keys.size()) {
            requireOneRole(keys, 0);
        }
    }

    private static void requireOneRole(List<Bytes> keys, int index) {
        int last = keys.lastIndexOf(keys.get(index));
        if (last != index) {
            throw new RejectedException(Reason.DUPLICATE_SIGNER, "the node has one key as its " + KEY_NAMES.get(index)
                    + " and as its " + KEY_NAMES.get(last));
        }
    }
}
