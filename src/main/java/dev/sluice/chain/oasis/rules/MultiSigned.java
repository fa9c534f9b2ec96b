package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An encoded object and its signatures, without those that repeat an earlier one. */
record MultiSigned(Bytes blob, List<Signature> signatures) {
    private static final List<String> FIELDS = List.of("signatures", Signed.BLOB);

    /** @param maxBytes the largest transaction that the chain takes */
    static MultiSigned read(CborReader in, int maxBytes) {
        // A valid entry takes at least this many bytes. Invalid ones can be shorter, and cost as much to verify.
        int most = maxBytes / (Keys.BYTES + Signature.BYTES);
        Bytes blob = Bytes.EMPTY;
        Set<Signature> signatures = new LinkedHashSet<>();
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            if (fields.next().equals(Signed.BLOB)) {
                blob = in.bytes();
            } else {
                in.each(entry -> {
                    if (signatures.add(Signature.read(entry)) && signatures.size() > most) {
                        throw new RejectedException(Reason.LIMIT_EXCEEDED, "the body has more than " + most
                                + " different signatures, and no transaction has room for so many valid ones");
                    }
                });
            }
        }
        return new MultiSigned(blob, List.copyOf(signatures));
    }
}
