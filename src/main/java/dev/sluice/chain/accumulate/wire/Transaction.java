package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a transaction that the rules need, computed once for all of its signatures.
 *
 * @param initiator the metadata hash of the signature that must initiate it
 * @param size of its canonical encoding
 * @param isOpenToAnyLiteSigner whether a lite identity may sign it for an account that is not its own
 * @param changesPermissions whether it changes what a key page may sign
 * @param flaw what makes it invalid, whoever signs
 */
public record Transaction(Bytes hash, int type, String typeName, @Nullable Url principal, Bytes initiator, int size,
        boolean hasAuthorities, boolean isOpenToAnyLiteSigner, boolean changesPermissions, @Nullable String flaw) {
    private static final int HEADER = 1;
    private static final int BODY = 2;
    private static final int PRINCIPAL = 1;
    private static final int INITIATOR = 2;
    private static final int AUTHORITIES = 7;
    private static final Fields NO_HEADER = new Fields("header", List.of(), Bytes.EMPTY);

    /** Null if it has no body. */
    static @Nullable Transaction of(Fields fields) {
        Fields header = Objects.requireNonNullElse(fields.nested(HEADER), NO_HEADER);
        Fields body = fields.nested(BODY);
        if (body == null) {
            return null;
        }
        Bytes encodedBody = body.encode();
        boolean remote = body.type() == Schemas.REMOTE;
        Bytes hash = remote
                ? body.hash(2)
                : Digests.sha256(Digests.sha256(header.encode()), bodyHash(body, encodedBody));
        Url principal = header.url(PRINCIPAL);
        boolean changesPermissions = body.type() == Schemas.UPDATE_KEY_PAGE
                && body.all(2, Fields.class).stream().anyMatch(step -> step.type() == Schemas.UPDATE_ALLOWED);
        return new Transaction(hash, body.type(), body.name(), principal, header.hash(INITIATOR),
                fields.encode().length(), header.has(AUTHORITIES), isOpenToAnyLiteSigner(body, principal),
                changesPermissions, remote ? null : flaw(header, body, encodedBody.length()));
    }

    /** Whether it only stands for a transaction that the node is expected to hold. */
    boolean isPlaceholder() {
        return type == Schemas.REMOTE;
    }

    /** The principal account. Only an invalid transaction or a placeholder lacks one. */
    public Url account() {
        return Objects.requireNonNull(principal);
    }

    private static Bytes bodyHash(Fields body, Bytes encoded) {
        if (!writesData(body)) {
            return Digests.sha256(encoded);
        }
        Fields entry = body.nested(entryNumber(body));
        return Digests.sha256(Digests.sha256(body.without(entryNumber(body)).encode()),
                entry == null ? Digests.ZERO : DataEntry.hash(entry));
    }

    private static @Nullable String flaw(Fields header, Fields body, int bodyBytes) {
        Url principal = header.url(PRINCIPAL);
        if (principal == null) {
            return "names no principal";
        }
        if (!header.has(INITIATOR)) {
            return "names no initiator";
        }
        if (writesData(body)) {
            Fields entry = body.nested(entryNumber(body));
            if (entry == null) {
                return "writes no data entry";
            }
            return body.type() == Schemas.WRITE_DATA && entry.type() == Schemas.RETIRED_ENTRY
                    ? "writes a data entry of the retired type " + Schemas.RETIRED_ENTRY
                    : null;
        }
        if (bodyBytes == 2 * Digests.BYTES) {
            return "has a body of exactly 64 bytes, which could pass for two hashes";
        }
        return body.type() == Schemas.UPDATE_KEY_PAGE && principal.pageNumber() == Url.NO_PAGE
                ? "updates " + principal + ", which is not a key page"
                : null;
    }

    private static boolean isOpenToAnyLiteSigner(Fields body, @Nullable Url principal) {
        return switch (body.type()) {
            case Schemas.CREATE_IDENTITY -> {
                Url created = body.url(2);
                yield created != null && !created.hasPath();
            }
            case Schemas.CREATE_LITE_TOKEN_ACCOUNT -> true;
            case Schemas.WRITE_DATA ->
                principal != null && principal.hasHexHost(2 * Digests.BYTES) && !principal.hasPath();
            default -> false;
        };
    }

    private static boolean writesData(Fields body) {
        return body.type() == Schemas.WRITE_DATA || body.type() == Schemas.WRITE_DATA_TO;
    }

    private static int entryNumber(Fields body) {
        return body.type() == Schemas.WRITE_DATA ? 2 : 3;
    }
}
