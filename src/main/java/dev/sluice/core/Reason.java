package dev.sluice.core;

/** Why a transaction was rejected. Later releases may add reasons, and never rename one. */
public enum Reason {
    MALFORMED_RECORD(Category.INVALID, "The record is not a readable submission",
            "The relay wrote something other than a submission. Check its serializer, and that tx is hex."),
    LIMIT_EXCEEDED(Category.POLICY, "The transaction exceeds a limit on size, count, nesting or verification cost",
            "The message names the limit. If such traffic is wanted, raise that setting."),
    UNKNOWN_CHAIN(Category.UNSUPPORTED, "The chain or network is unknown, or not enabled",
            "Check the spelling of chain and network, and the policy's chains and networks."),
    WRONG_NETWORK(Category.INVALID, "The transaction names another network",
            "Usually a testnet transaction that was submitted as mainnet. Set network to the one that it was made for."),
    MALFORMED_TRANSACTION(Category.INVALID, "The bytes are not a transaction of that chain",
            "Usually the bytes are truncated, encoded twice, or submitted under the wrong chain. Send the chain's wire encoding."),
    INVALID_TRANSACTION(Category.INVALID, "The transaction decodes, but breaks one of the chain's rules",
            "The wallet must rebuild the transaction. If the message is about amounts, first check the spent outputs that were supplied."),
    MISSING_SPENT_OUTPUT(Category.INCOMPLETE, "The output that an input spends was neither supplied nor found",
            "Send it again with one entry in spent for each input, in the inputs' order."),
    UNSUPPORTED_LOCK(Category.UNSUPPORTED, "Sluice can't validate this kind of lock",
            "The transaction may be valid: pass it to a node. If a known CKB lock has a new code hash, add the hash to the policy."),
    MALFORMED_LOCK(Category.INVALID, "The lock is impossible, such as one whose threshold is above its number of keys",
            "No signatures can satisfy this lock. Check the wallet's threshold, key count and flags."),
    LOCK_MISMATCH(Category.INVALID, "The supplied keys or script don't match the hash in the lock",
            "Usually keys in another order, another account's script, or the wrong spent output. Supply the keys or script that the lock was made from."),
    MALFORMED_WITNESS(Category.INVALID, "The unlocking data is missing, cut short, or has bytes left over",
            "Usually a transaction that was sent before it was finalised. Have the wallet finish signing it."),
    MISSING_REQUIRED_KEY(Category.INVALID, "A required key did not sign",
            "Get the required key's signature. If the lock takes an exact number of signatures, remove an optional one."),
    INSUFFICIENT_SIGNATURES(Category.INVALID, "There are fewer signatures than the lock's threshold",
            "The transaction was sent before enough co-signers had signed. Collect signatures up to the threshold."),
    SURPLUS_SIGNATURES(Category.INVALID, "There are more signatures than the lock allows",
            "More co-signers signed than the lock takes. Remove signatures down to the threshold, and keep any required ones."),
    DUPLICATE_SIGNER(Category.INVALID, "One key signs twice",
            "Replace the repeated signature with another key's."),
    SIGNATURE_OUT_OF_ORDER(Category.INVALID, "The signatures are valid, but in the wrong order",
            "Put the signatures in the order of their keys in the lock."),
    MALFORMED_SIGNATURE(Category.INVALID, "A signature has an encoding or hash type that the chain forbids",
            "Usually a high S, non-strict DER or a wrong hash type from an old signer. Sign again with a current library."),
    MALFORMED_KEY(Category.INVALID, "A public key has an encoding that the chain forbids",
            "Usually an uncompressed key where a compressed one is required. Use the encoding that the chain requires."),
    FORBIDDEN_KEY(Category.POLICY, "A signer is on the chain's or the operator's deny list",
            "Sign with the lock's other keys, or take the key off the operator's list."),
    FORBIDDEN_SCHEME(Category.POLICY, "A signer uses a scheme that the operator does not allow",
            "Sign with keys of another scheme, or add this one to allowed-schemes."),
    INVALID_SIGNATURE(Category.INVALID, "A signature does not verify",
            "The transaction changed after signing, or was signed for other spent outputs or another network. Check those, then sign again."),
    INSUFFICIENT_PRIORITY(Category.INVALID, "The signing key set ranks below the one that it tries to change",
            "Sign with a key set that ranks at least as high as the one to change."),
    SCRIPT_FAILED(Category.INVALID, "A script or time lock fails, and no more specific reason applies",
            "The message names the step. For a time lock, check the lock time and sequence that the transaction sets."),
    DUPLICATE(Category.DUPLICATE, "The same transaction was already accepted",
            "No action is needed. Duplicates are normal when several relays send the same transaction."),
    INTERNAL_ERROR(Category.INTERNAL, "Sluice failed while validating the transaction",
            "The transaction may be valid: pass it to a node, and report the stack trace in Sluice's log."),
    NON_STANDARD(Category.POLICY, "The transaction breaks one of a node's relay rules",
            "The message gives the rule and the figures. Rebuild the transaction, or send it directly to a miner."),
    FEE_TOO_LOW(Category.POLICY, "The fee rate is below the minimum for relay",
            "Raise the fee, or send the transaction to the node in a package with a child that pays for both.");

    private final Category category;
    private final String meaning;
    private final String remedy;

    Reason(Category category, String meaning, String remedy) {
        this.category = category;
        this.meaning = meaning;
        this.remedy = remedy;
    }

    public Category category() {
        return category;
    }

    public String meaning() {
        return meaning;
    }

    /** The usual cause, and what to do about it. */
    public String remedy() {
        return remedy;
    }
}
