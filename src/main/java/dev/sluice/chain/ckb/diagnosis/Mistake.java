package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.spi.Cause;
import java.util.Locale;

/** CKB's usual signing mistakes. A constant's name, in lower case with hyphens, is the cause's stable name. */
enum Mistake {
    RECOVERY_ID_OFFSET("The recovery id has the wrong offset. Where it is the last byte it is 0 to 3, so subtract "
            + "the 27 that Ethereum's wallets add. Where it is the first it is a BIP-137 header, from 27 to 42."),
    WRONG_RECOVERY_ID("The signature is right but for its recovery id. Keep the id that the signing library gives, "
            + "and flip it whenever s is negated."),
    WRONG_ADDRESS_TYPE("The signature's header byte names another address type than the lock's. Use 27 to 30 for an "
            + "uncompressed key, 31 to 34 for a compressed one, and 35 to 38 for P2SH-wrapped segwit."),
    VRS_ORDER("The recovery id comes before r and s. This lock takes it after them."),
    RSV_ORDER("The recovery id comes after r and s. This lock takes a BIP-137 header byte before them."),
    OTHER_KEY_ENCODING("The lock's args hash the signer's uncompressed key. The lock only ever hashes the "
            + "compressed key, so this key can't unlock it. Make addresses from the compressed key."),
    WRONG_MESSAGE_PREFIX("The signer wrapped the message for another auth or for a wallet's 'sign message', or left "
            + "the wrapping out. Sign it exactly as the lock's auth asks."),
    RAW_CHALLENGE("The passkey's challenge is the message's 32 bytes. JoyID takes its 64 hex digits, in lower case "
            + "and without 0x."),
    TX_HASH_ONLY("The signer signed the transaction's hash alone. Sign the lock's message, which also covers the "
            + "witnesses."),
    MISSING_PLACEHOLDER("The signer hashed the first witness without a lock field. Put in the placeholder, of the "
            + "field's final length, before signing."),
    WRONG_PLACEHOLDER("The signer hashed the first witness with the wrong placeholder in its lock field. The "
            + "default lock takes 65 zeros; the multisig its configuration and 65 zeros for each of exactly M "
            + "signatures; Omnilock zeros for the whole field, with M signatures; JoyID 129 zeros."),
    WITNESS_FIELDS_ADDED("The first witness's input_type or output_type was not there when it was signed. Fill them "
            + "in first, then sign."),
    WITNESSES_LEFT_OUT("The signer left witnesses out of the message, or they were added later. Hash those of all "
            + "the lock's inputs, even empty ones, and then those beyond the inputs."),
    EXTRA_WITNESSES("The signer hashed witnesses that the lock does not: those of other locks' inputs, or empty "
            + "ones that the transaction lacks. Hash only the lock's own, and those beyond the inputs."),
    WRONG_LENGTH_PREFIX("The signer hashed the witnesses without the right lengths. Put each one's length before "
            + "it, as 8 little-endian bytes."),
    WRONG_PERSONALIZATION("The signer used BLAKE2b without the lock's personalization. It is ckb-sphincs+-msg for "
            + "the quantum-resistant lock, and ckb-default-hash for the others."),
    HASHED_AGAIN("The signer hashed the message once more. It is already a digest: give it to a function that signs "
            + "a digest."),
    SIGHASH_MESSAGE("The signer signed the message of the secp256k1 locks. The quantum-resistant lock takes "
            + "CKB_TX_MESSAGE_ALL, which covers the spent cells and not the lock field."),
    SPENT_DATA_LEFT_OUT("The signer hashed the spent cells without their data. Hash each cell's output, the length "
            + "of its data, and the data."),
    WRONG_ENTRY("The signature stands beside another key than the one that made it. Put it in its own key's entry."),
    WITNESS_MISPLACED("The signed witness is at the wrong index. Put it at the index of the first input that has "
            + "this lock."),
    CELL_DEP_ADDED("A cell dep was added after signing, which changed the transaction's hash. Add all cell deps "
            + "first, then sign."),
    SINCE_CHANGED("The inputs' since was set after signing, which changed the transaction's hash. Set it first, "
            + "then sign.");

    private final String message;

    Mistake(String message) {
        this.message = message;
    }

    Cause cause() {
        return new Cause(name().toLowerCase(Locale.ROOT).replace('_', '-'), message);
    }
}
