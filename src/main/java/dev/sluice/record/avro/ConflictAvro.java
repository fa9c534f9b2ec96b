package dev.sluice.record.avro;

import dev.sluice.avro.ConflictRecord;
import dev.sluice.avro.ConflictSide;
import dev.sluice.record.Conflict;
import dev.sluice.spi.Claims;
import java.util.List;

/** A conflict in Avro's single-object encoding. */
public final class ConflictAvro {
    private static final SingleObject<ConflictRecord> FORM = new SingleObject<>(ConflictRecord::new);

    private ConflictAvro() {}

    public static byte[] write(Conflict conflict) {
        return FORM.encode(new ConflictRecord(conflict.chain(), conflict.network(), side(conflict.first()),
                side(conflict.second()), conflict.claims().kind().label(), conflict.claims().names(),
                conflict.claimCount()));
    }

    public static ConflictRecord decode(byte[] value) {
        return FORM.decode(value);
    }

    public static Conflict read(byte[] value) {
        ConflictRecord record = decode(value);
        return new Conflict(record.getChain(), record.getNetwork(), side(record.getFirst()), side(record.getSecond()),
                new Claims(Claims.Kind.of(record.getKind()), List.copyOf(record.getClaims())), record.getClaimCount());
    }

    private static ConflictSide side(Conflict.Side side) {
        return new ConflictSide(side.txId(), side.acceptedAt());
    }

    private static Conflict.Side side(ConflictSide side) {
        return new Conflict.Side(side.getTxId(), side.getAcceptedAt());
    }
}
