package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.ecvrf.VrfProof;
import dev.sluice.spi.RejectedException;
import java.util.List;

/** The body of {@code beacon.VRFProve} (RFC 9381). Its key and input are chain state, which a relay may supply. */
final class VrfProve implements Body {
    static final String METHOD = "beacon.VRFProve";

    private static final String KIND = "vrf-proof";
    private static final List<String> FIELDS = List.of("pi", "epoch");

    private final long epoch;
    private final Bytes pi;
    private final Bytes keyAndAlpha;
    private KeyStatus status = KeyStatus.UNCHECKED;
    private String outcome = "not verified";

    private VrfProve(long epoch, Bytes pi, Bytes keyAndAlpha) {
        this.epoch = epoch;
        this.pi = pi;
        this.keyAndAlpha = keyAndAlpha;
    }

    static VrfProve read(CborReader in, List<SpentOutput> spent) {
        long epoch = 0;
        Bytes pi = Bytes.EMPTY;
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            if (fields.next().equals("pi")) {
                pi = in.bytes();
            } else {
                epoch = in.unsigned(Long.SIZE);
            }
        }
        return new VrfProve(epoch, pi, keyAndAlphaIn(spent));
    }

    /** Empty if they were not supplied. */
    static Bytes keyAndAlphaIn(List<SpentOutput> spent) {
        return spent.isEmpty() ? Bytes.EMPTY : spent.getFirst().output();
    }

    @Override
    public void examine(List<SignatureCheck<?>> checks, Crypto crypto, KeyRules rules) {
        VrfProof proof = decodeProof();
        if (keyAndAlpha.isEmpty()) {
            outcome = "well formed, but not verified: its key and alpha were not supplied";
            return;
        }
        if (!hasKey()) {
            throw new RejectedException(Reason.MALFORMED_RECORD, "spent[0].output has " + keyAndAlpha.length()
                    + " bytes; it must be the VRF key's " + VrfProof.KEY_BYTES + ", followed by alpha");
        }
        rules.admitSigner(Scheme.ECVRF, key(), "the VRF proof");
        byte[] beta = proof.verify(key().toArray(), keyAndAlpha.slice(VrfProof.KEY_BYTES).toArray());
        if (beta == null) {
            status = KeyStatus.INVALID;
            throw VrfProof.isKey(key().toArray())
                    ? new RejectedException(Reason.INVALID_SIGNATURE,
                            "the VRF proof does not verify under the key and alpha that were supplied")
                    : new RejectedException(Reason.MALFORMED_KEY,
                            "the VRF key " + key() + " is not a canonically encoded point, or is of small order");
        }
        status = KeyStatus.VALID;
        outcome = "output " + Bytes.wrap(beta);
    }

    @Override
    public LockReport report() {
        List<KeyReport> keys = hasKey() ? List.of(new KeyReport(key(), Scheme.ECVRF.label(), status)) : List.of();
        return new LockReport(KIND, List.of(), 0, keys.size(), keys, null,
                "epoch " + Long.toUnsignedString(epoch) + ", " + outcome);
    }

    private VrfProof decodeProof() {
        try {
            return VrfProof.decode(pi.toArray());
        } catch (VrfProof.MalformedException e) {
            status = KeyStatus.INVALID;
            throw new RejectedException(Reason.MALFORMED_SIGNATURE, "the VRF proof " + e.getMessage());
        }
    }

    private boolean hasKey() {
        return keyAndAlpha.length() >= VrfProof.KEY_BYTES;
    }

    private Bytes key() {
        return keyAndAlpha.slice(0, VrfProof.KEY_BYTES);
    }
}
