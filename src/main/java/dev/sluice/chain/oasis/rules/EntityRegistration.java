package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.RejectedException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A descriptor that its own entity signs and sends. Follows oasis-core's {@code VerifyRegisterEntityArgs}. */
final class EntityRegistration implements Body {
    private static final String KIND = "entity";

    private final Signed signed;
    private final Signers signers;
    /** Empty until the descriptor is decoded, which a node does only once its signature holds. */
    private List<Bytes> required = List.of();

    EntityRegistration(CborReader body) {
        this.signed = Signed.read(body);
        this.signers = new Signers("the entity descriptor", SigningContext.ENTITY, signed.blob(),
                List.of(signed.signature()));
    }

    @Override
    public void examine(List<SignatureCheck<?>> checks, Crypto crypto, KeyRules rules) {
        signers.addChecks(checks, crypto, rules);
    }

    @Override
    public void conclude(Bytes sender, boolean[] valid, KeyRules rules) {
        signers.requireValid(valid, "");
        EntityDescriptor entity = EntityDescriptor.decode(signed.blob());
        required = List.of(entity.id());
        if (!signed.signature().key().equals(entity.id())) {
            throw new RejectedException(Reason.MISSING_REQUIRED_KEY, "the entity " + Address.of(entity.id())
                    + " must sign its own descriptor, but " + signed.signer() + " did");
        }
        entity.nodes().forEach(rules::admitListedNode);
        Set<Bytes> seen = new HashSet<>();
        for (Bytes node : entity.nodes()) {
            if (!seen.add(node)) {
                throw new RejectedException(Reason.INVALID_TRANSACTION, "the entity lists the node " + node + " twice");
            }
        }
        Descriptors.requireSentBy(entity.id(), KIND, sender);
    }

    @Override
    public LockReport report() {
        return Descriptors.report(KIND, required, signers, null);
    }
}
