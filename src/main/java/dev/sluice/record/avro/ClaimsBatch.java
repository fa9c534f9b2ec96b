package dev.sluice.record.avro;

import dev.sluice.avro.stored.StoredClaims;
import dev.sluice.record.Claimant;
import dev.sluice.spi.Claims;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Transactions that were accepted together, on their way to the search for conflicts. */
public record ClaimsBatch(Instant acceptedAt, List<Claimant> claimants) {
    private static final SingleObject<StoredClaims> FORM = new SingleObject<>(StoredClaims::new);
    private static final int MOST_CLAIMS = 20_000;

    /** As few batches as fit a topic. Only a transaction with more claims than a batch holds is split. */
    public static List<ClaimsBatch> of(Instant acceptedAt, List<Claimant> claimants) {
        List<ClaimsBatch> batches = new ArrayList<>();
        int room = 0;
        for (Claimant claimant : claimants) {
            List<String> names = claimant.claims().names();
            for (int from = 0; from < names.size(); from += MOST_CLAIMS) {
                List<String> part = names.subList(from, Math.min(names.size(), from + MOST_CLAIMS));
                if (part.size() > room) {
                    batches.add(new ClaimsBatch(acceptedAt, new ArrayList<>()));
                    room = MOST_CLAIMS;
                }
                room -= part.size();
                batches.getLast().claimants().add(new Claimant(claimant.chain(), claimant.network(), claimant.txId(),
                        new Claims(claimant.claims().kind(), part)));
            }
        }
        return batches;
    }

    public byte[] write() {
        AvroWriter out = FORM.writer();
        return out.number(acceptedAt.toEpochMilli())
                .array(claimants, each -> out.text(each.chain()).text(each.network()).text(each.txId())
                        .text(each.claims().kind().label()).array(each.claims().names(), out::text))
                .end();
    }

    public static ClaimsBatch read(byte[] value) {
        StoredClaims stored = FORM.decode(value);
        return new ClaimsBatch(stored.getAcceptedAt(), stored.getClaimants().stream()
                .map(each -> new Claimant(each.getChain(), each.getNetwork(), each.getTxId(),
                        new Claims(Claims.Kind.of(each.getKind()), each.getClaims())))
                .toList());
    }
}
