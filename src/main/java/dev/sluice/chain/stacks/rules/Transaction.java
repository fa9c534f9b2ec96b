package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A decoded transaction.
 *
 * @param canonical its encoding as a node writes it, signatures included; many byte strings can have the same one
 * @param bodyStart where the anchor mode, the post conditions and the payload start in that encoding
 */
public record Transaction(Bytes canonical, int bodyStart, Network network, int chainId, SpendingCondition origin,
        @Nullable SpendingCondition sponsor, int postConditions, Payload payload) {
    private static final int STANDARD = 4;
    private static final int SPONSORED = 5;
    private static final int ANCHOR_IN_BLOCK = 1;
    private static final int ANCHOR_ANYWHERE = 3;

    /** Throws {@link RejectedException} if the bytes don't decode. {@link Lock} checks the keys and counts. */
    public static Transaction decode(Bytes sent) {
        return decode(sent, new Reader(sent));
    }

    /** Leaves the reader just after the transaction. */
    static Transaction decode(Bytes sent, Reader in) {
        CanonicalForm canonical = new CanonicalForm(sent);
        ClarityValues values = new ClarityValues(in, canonical);

        Network network = Network.ofVersion(in.u8("the version"));
        canonical.set(0, network.versionByte());
        int chainId = (int) in.u32("the chain id");
        boolean sponsored = in.selector("the authorization type", STANDARD, SPONSORED) == SPONSORED;
        SpendingCondition origin = SpendingCondition.read(in, Role.ORIGIN);
        SpendingCondition sponsor = sponsored ? SpendingCondition.read(in, Role.SPONSOR) : null;

        int bodyStart = in.position();
        int anchorMode = in.selector("the anchor mode", ANCHOR_IN_BLOCK, ANCHOR_ANYWHERE);
        int postConditions = PostConditions.read(in, values);
        Payload payload = new PayloadReader(in, values, canonical).read();
        if (anchorMode != ANCHOR_IN_BLOCK && payload instanceof Payload.OfMiner kind
                && kind != Payload.OfMiner.TENURE_CHANGE) {
            throw NodeRejection.UNDECODABLE.rejection(Reason.MALFORMED_TRANSACTION,
                    kind.label() + " must have the anchor mode " + ANCHOR_IN_BLOCK + ", not " + anchorMode);
        }
        return new Transaction(canonical.upTo(in.position()), bodyStart, network, chainId, origin, sponsor,
                postConditions, payload);
    }
}
