package dev.sluice.chain.accumulate.wire;

import dev.sluice.chain.accumulate.wire.Schema.Kind;
import dev.sluice.chain.accumulate.wire.Schema.Plain;
import dev.sluice.chain.accumulate.wire.Schema.Slot;
import dev.sluice.chain.accumulate.wire.Schema.Union;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The records that users send. Text is read as bytes, and a signed number as a plain one: they encode alike. */
public final class Schemas {
    static final Slot TYPE_CODE = uint(1);

    static final int TRANSACTION_MESSAGE = 1;
    static final int SIGNATURE_MESSAGE = 2;
    static final int DELEGATED_SIGNATURE = 11;

    static final int CREATE_IDENTITY = 1;
    static final int WRITE_DATA = 5;
    static final int WRITE_DATA_TO = 6;
    static final int CREATE_LITE_TOKEN_ACCOUNT = 11;
    static final int UPDATE_KEY_PAGE = 15;
    static final int UPDATE_ACCOUNT_AUTH = 21;
    public static final int UPDATE_KEY = 22;
    static final int REMOTE = 48;

    static final int UPDATE_ALLOWED = 5;

    static final int FACTOM_ENTRY = 1;
    static final int RETIRED_ENTRY = 2;
    static final int DOUBLE_HASH_ENTRY = 3;

    static final Plain DELEGATION = plain("delegated signature", TYPE_CODE,
            new Slot(2, Kind.RECORD, () -> Schemas.SIGNATURE, false, false), url(3));

    private static final Slot[] KEY_SIGNATURE = {bytes(2), bytes(3), url(4), uint(5), uint(6), slot(7, Kind.VOTE),
            hash(8), bytes(9), bytes(10)};
    private static final Schema SIGNATURE = union("signature",
            variant(1, "legacy signature", uint(2), bytes(3), bytes(4), url(5), uint(6), slot(7, Kind.VOTE), hash(8)),
            variant(2, "ED25519 signature", KEY_SIGNATURE),
            variant(3, "RCD1 signature", KEY_SIGNATURE),
            variant(8, "BTC signature", KEY_SIGNATURE),
            variant(9, "BTCLegacy signature", KEY_SIGNATURE),
            variant(10, "ETH signature", KEY_SIGNATURE),
            new Variant(DELEGATED_SIGNATURE, DELEGATION));

    private static final Schema RECIPIENT = plain("recipient", url(1), big(2));
    private static final Schema KEY = plain("key", bytes(1), url(2));
    private static final Schema PAGE_OPERATION = union("key page operation",
            variant(1, "Update", nested(2, KEY), nested(3, KEY)),
            variant(2, "Remove", nested(2, KEY)),
            variant(3, "Add", nested(2, KEY)),
            variant(4, "SetThreshold", uint(2)),
            variant(UPDATE_ALLOWED, "UpdateAllowed", slot(2, Kind.TRANSACTION_TYPE).repeated(),
                    slot(3, Kind.TRANSACTION_TYPE).repeated()),
            variant(6, "SetRejectThreshold", uint(2)),
            variant(7, "SetResponseThreshold", uint(2)));
    private static final Schema AUTH_OPERATION = union("authority operation",
            variant(1, "Enable", url(2)),
            variant(2, "Disable", url(2)),
            variant(3, "AddAuthority", url(2)),
            variant(4, "RemoveAuthority", url(2)));
    private static final Schema ENTRY = union("data entry",
            variant(FACTOM_ENTRY, "Factom entry", slot(2, Kind.FACTOM_ENTRY)),
            variant(RETIRED_ENTRY, "retired entry", bytes(2).repeated()),
            variant(DOUBLE_HASH_ENTRY, "DoubleHash entry", bytes(2).repeated()));

    private static final Variant CREATE_TOKEN = variant(8, "CreateToken", url(2), bytes(4), uint(5), url(6),
            big(7).keepingZero(), url(9).repeated());
    private static final Schema RECEIPT = plain("receipt", bytes(1), uint(2), bytes(3), uint(4), bytes(5),
            nested(6, plain("receipt entry", slot(1, Kind.BOOL), bytes(2))).repeated());
    private static final Schema TOKEN_PROOF = plain("token proof", nested(1, union("proven token", CREATE_TOKEN)),
            nested(2, RECEIPT).keepingZero());

    private static final Schema BODY = union("transaction body",
            variant(CREATE_IDENTITY, "CreateIdentity", url(2), bytes(3), url(4), url(6).repeated()),
            variant(2, "CreateTokenAccount", url(2), url(3), url(7).repeated(),
                    nested(8, TOKEN_PROOF).keepingZero()),
            variant(3, "SendTokens", hash(2), bytes(3), nested(4, RECIPIENT).repeated()),
            variant(4, "CreateDataAccount", url(2), url(3).repeated()),
            variant(WRITE_DATA, "WriteData", nested(2, ENTRY), slot(3, Kind.BOOL), slot(4, Kind.BOOL)),
            variant(WRITE_DATA_TO, "WriteDataTo", url(2), nested(3, ENTRY)),
            CREATE_TOKEN,
            variant(9, "IssueTokens", url(2), big(3), nested(4, RECIPIENT).repeated()),
            variant(10, "BurnTokens", big(2)),
            variant(CREATE_LITE_TOKEN_ACCOUNT, "CreateLiteTokenAccount"),
            variant(12, "CreateKeyPage", nested(2, KEY).repeated()),
            variant(13, "CreateKeyBook", url(2), bytes(3), url(5).repeated()),
            variant(14, "AddCredits", url(2), big(3), uint(4)),
            variant(UPDATE_KEY_PAGE, "UpdateKeyPage", nested(2, PAGE_OPERATION).repeated()),
            variant(16, "LockAccount", uint(2)),
            variant(17, "BurnCredits", uint(2)),
            variant(18, "TransferCredits", nested(2, plain("recipient", url(1), uint(2))).repeated()),
            variant(UPDATE_ACCOUNT_AUTH, "UpdateAccountAuth", nested(2, AUTH_OPERATION).repeated()),
            variant(UPDATE_KEY, "UpdateKey", bytes(2)),
            variant(REMOTE, "Remote", hash(2)));
    private static final Schema HEADER = plain("header", url(1), hash(2), bytes(3), bytes(4),
            nested(5, plain("expiry", uint(1).keepingZero())).keepingZero(),
            nested(6, plain("hold", uint(1))).keepingZero(), url(7).repeated());
    private static final Schema TRANSACTION = plain("transaction", nested(1, HEADER), nested(2, BODY));
    private static final Schema MESSAGE = union("message",
            variant(TRANSACTION_MESSAGE, "transaction message", nested(2, TRANSACTION)),
            variant(SIGNATURE_MESSAGE, "signature message", nested(2, SIGNATURE), slot(3, Kind.TXID)));

    public static final Schema ENVELOPE = plain("envelope", nested(1, SIGNATURE).repeated(), bytes(2),
            nested(3, TRANSACTION).repeated(), nested(4, MESSAGE).repeated());
    static final Schema KEY_PAGE = union("account",
            variant(9, "key page", url(2), uint(3), uint(4), uint(5), uint(6), uint(7), uint(8),
                    nested(9, plain("page entry", bytes(1), uint(2), url(3))).repeated(), uint(10)));

    private record Variant(long code, Plain schema) {}

    private Schemas() {}

    /** Whether a node has a name for the code: that of a user's, a synthetic or a system transaction, or 0. */
    static boolean isTransactionType(long code) {
        return (code >= 0 && code <= 18) || code == UPDATE_ACCOUNT_AUTH || code == UPDATE_KEY
                || (code >= 46 && code <= 54) || (code >= 96 && code <= 99);
    }

    private static Plain plain(String name, Slot... slots) {
        return new Plain(name, List.of(slots));
    }

    private static Union union(String name, Variant... variants) {
        return new Union(name, Stream.of(variants).collect(Collectors.toMap(Variant::code, Variant::schema)));
    }

    private static Variant variant(int code, String name, Slot... slots) {
        return new Variant(code, new Plain(name, Stream.concat(Stream.of(TYPE_CODE), Stream.of(slots)).toList()));
    }

    private static Slot slot(int number, Kind kind) {
        return new Slot(number, kind, null, false, false);
    }

    private static Slot nested(int number, Schema schema) {
        return new Slot(number, Kind.RECORD, () -> schema, false, false);
    }

    private static Slot uint(int number) {
        return slot(number, Kind.UINT);
    }

    private static Slot hash(int number) {
        return slot(number, Kind.HASH);
    }

    private static Slot bytes(int number) {
        return slot(number, Kind.BYTES);
    }

    private static Slot big(int number) {
        return slot(number, Kind.BIG);
    }

    private static Slot url(int number) {
        return slot(number, Kind.URL);
    }
}
