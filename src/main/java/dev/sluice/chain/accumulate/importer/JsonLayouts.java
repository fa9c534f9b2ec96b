package dev.sluice.chain.accumulate.importer;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON names, field numbers and types of Accumulate's records, from the YAML definitions in its source. */
final class JsonLayouts {
    /** {@code type} is a primitive, such as {@code uint}, or the name of a record or a union. */
    record Field(int number, String name, String type, boolean repeats) {}

    private static final String KEY_SIGNATURE = "2 publicKey bytes, 3 signature bytes, 4 signer text, 5 signerVersion uint,"
            + " 6 timestamp uint, 7 vote vote, 8 transactionHash hash, 9 memo text, 10 data bytes";

    /** A record on each line. Each field is a number, a name and a type, with a star if it repeats. */
    private static final String RECORDS = """
            envelope: 1 signatures signature*, 2 txHash bytes, 3 transaction transaction*, 4 messages message*
            transaction: 1 header header, 2 body body
            header: 1 principal text, 2 initiator hash, 3 memo text, 4 metadata bytes, 5 expire expire, \
            6 holdUntil holdUntil, 7 authorities text*
            expire: 1 atTime time
            holdUntil: 1 minorBlock uint
            tokenRecipient: 1 url text, 2 amount big
            creditRecipient: 1 url text, 2 amount uint
            key: 1 keyHash bytes, 2 delegate text
            proof: 1 transaction body, 2 receipt receipt
            receipt: 1 start bytes, 2 startIndex int, 3 end bytes, 4 endIndex int, 5 anchor bytes, 6 entries receiptEntry*
            receiptEntry: 1 right bool, 2 hash bytes
            """;

    /** A union, a variant and its code on each line. One without a colon is a variant that Sluice does not verify. */
    private static final String UNIONS = """
            message transaction 1: 2 transaction transaction
            message signature 2: 2 signature signature, 3 txID text
            signature legacyED25519 1: 2 timestamp uint, 3 publicKey bytes, 4 signature bytes, 5 signer text, \
            6 signerVersion uint, 7 vote vote, 8 transactionHash hash
            signature ed25519 2: KEY
            signature rcd1 3: KEY
            signature receipt 4
            signature partition 5
            signature set 6
            signature remote 7
            signature btc 8: KEY
            signature btcLegacy 9: KEY
            signature eth 10: KEY
            signature delegated 11: 2 signature signature, 3 delegator text
            signature internal 12
            signature authority 13
            signature rsaSha256 14
            signature ecdsaSha256 15
            signature typedData 16
            body createIdentity 1: 2 url text, 3 keyHash bytes, 4 keyBookUrl text, 6 authorities text*
            body createTokenAccount 2: 2 url text, 3 tokenUrl text, 7 authorities text*, 8 proof proof
            body sendTokens 3: 2 hash hash, 3 meta rawJson, 4 to tokenRecipient*
            body createDataAccount 4: 2 url text, 3 authorities text*
            body writeData 5: 2 entry entry, 3 scratch bool, 4 writeToState bool
            body writeDataTo 6: 2 recipient text, 3 entry entry
            body acmeFaucet 7
            body createToken 8: 2 url text, 4 symbol text, 5 precision uint, 6 properties text, 7 supplyLimit big, \
            9 authorities text*
            body issueTokens 9: 2 recipient text, 3 amount big, 4 to tokenRecipient*
            body burnTokens 10: 2 amount big
            body createLiteTokenAccount 11:
            body createKeyPage 12: 2 keys key*
            body createKeyBook 13: 2 url text, 3 publicKeyHash bytes, 5 authorities text*
            body addCredits 14: 2 recipient text, 3 amount big, 4 oracle uint
            body updateKeyPage 15: 2 operation pageOperation*
            body lockAccount 16: 2 height uint
            body burnCredits 17: 2 amount uint
            body transferCredits 18: 2 to creditRecipient*
            body updateAccountAuth 21: 2 operations authOperation*
            body updateKey 22: 2 newKeyHash bytes
            body networkMaintenance 46
            body activateProtocolVersion 47
            body remote 48: 2 hash hash
            body signPending 48: 2 hash hash
            pageOperation update 1: 2 oldEntry key, 3 newEntry key
            pageOperation remove 2: 2 entry key
            pageOperation add 3: 2 entry key
            pageOperation setThreshold 4: 2 threshold uint
            pageOperation updateAllowed 5: 2 allow bodyType*, 3 deny bodyType*
            pageOperation setRejectThreshold 6: 2 threshold uint
            pageOperation setResponseThreshold 7: 2 threshold uint
            authOperation enable 1: 2 authority text
            authOperation disable 2: 2 authority text
            authOperation addAuthority 3: 2 authority text
            authOperation removeAuthority 4: 2 authority text
            entry factom 1
            entry accumulate 2: 2 data bytes*
            entry doubleHash 3: 2 data bytes*
            """.replace("KEY", KEY_SIGNATURE);

    private static final Map<String, List<Field>> FIELDS = new HashMap<>();
    private static final Map<String, Integer> CODES = new HashMap<>();

    static {
        RECORDS.lines().map(line -> line.split(":", -1)).forEach(parts -> FIELDS.put(parts[0], parse(parts[1])));
        UNIONS.lines().map(line -> line.split(":", -1)).forEach(parts -> {
            String[] words = parts[0].split(" ", -1);
            CODES.put(variantName(words[0], words[1]), Integer.valueOf(words[2]));
            if (parts.length > 1) {
                FIELDS.put(variantName(words[0], words[1]), parse(parts[1]));
            }
        });
    }

    private JsonLayouts() {}

    /** Accumulate reads the names of types in any case. */
    static String variantName(String union, String type) {
        return union + " " + type.toLowerCase(Locale.ROOT);
    }

    /** Null for a union, and for a variant that Sluice does not verify. */
    static @Nullable List<Field> fieldsOf(String recordOrVariant) {
        return FIELDS.get(recordOrVariant);
    }

    static @Nullable Integer codeOf(String variant) {
        return CODES.get(variant);
    }

    private static List<Field> parse(String fields) {
        return Stream.of(fields.split(",", -1)).filter(field -> !field.isBlank())
                .map(field -> field.strip().split(" ", -1))
                .map(words -> new Field(Integer.parseInt(words[0]), words[1], words[2].replace("*", ""),
                        words[2].endsWith("*")))
                .toList();
    }
}
