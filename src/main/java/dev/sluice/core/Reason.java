package dev.sluice.core;

/** Why a transaction was rejected. Later releases may add reasons, and never rename one. */
public enum Reason {
    MALFORMED_RECORD(Category.INVALID, "The submission around the transaction can't be read",
            "The relay wrote something other than a submission. Check its serializer, and that tx is hex."),
    LIMIT_EXCEEDED(Category.POLICY, "Past a stated limit of size, count, nesting or verification cost",
            "The message names the limit. If such traffic is wanted, raise that setting."),
    UNKNOWN_CHAIN(Category.UNSUPPORTED, "No such chain or network is enabled",
            "Check the spelling of chain and network, and the policy's chains and networks."),
    WRONG_NETWORK(Category.INVALID, "The transaction names another network",
            "Usually a testnet wallet or relay that feeds mainnet. Send it with its own network."),
    MALFORMED_TRANSACTION(Category.INVALID, "The bytes are not a transaction of that chain",
            "Usually bytes cut short, encoded twice, or sent under the wrong chain. Send the wire encoding."),
    INVALID_TRANSACTION(Category.INVALID, "It decodes, but breaks a rule that needs no chain state",
            "The wallet must build it anew. If amounts are at fault, first check the spent outputs supplied."),
    MISSING_SPENT_OUTPUT(Category.INCOMPLETE, "An input's spent output was not supplied",
            "Send it again with one entry in spent for each input, in the inputs' order."),
    UNSUPPORTED_LOCK(Category.UNSUPPORTED, "A lock that Sluice can't judge",
            "The transaction may be valid: pass it to a node. For a CKB lock under a new code hash, add that to the policy."),
    MALFORMED_LOCK(Category.INVALID, "An impossible lock, such as a threshold above the number of keys",
            "No signatures can satisfy this lock. Check the wallet's threshold, key count and flags."),
    LOCK_MISMATCH(Category.INVALID, "The keys or script shown don't hash to what the lock commits to",
            "Usually keys in another order, another account's script, or the wrong spent output. Show what the lock was made from."),
    MALFORMED_WITNESS(Category.INVALID, "The unlocking data is missing, cut short, or has bytes left over",
            "Usually a transaction that was sent before it was finalised. Have the wallet finish signing it."),
    MISSING_REQUIRED_KEY(Category.INVALID, "A key that must sign did not",
            "Get the required key's signature. Where the count is exact, it replaces an optional one."),
    INSUFFICIENT_SIGNATURES(Category.INVALID, "Fewer signatures than the threshold",
            "It was sent before all co-signers had signed. Collect signatures up to the threshold."),
    SURPLUS_SIGNATURES(Category.INVALID, "More signatures than the lock allows",
            "More co-signers signed than the lock takes. Remove signatures down to the threshold, and keep any required ones."),
    DUPLICATE_SIGNER(Category.INVALID, "One key signs twice",
            "Replace the repeated signature with another key's."),
    SIGNATURE_OUT_OF_ORDER(Category.INVALID, "Valid signatures, in an order that the lock forbids",
            "Put the signatures in the order of their keys in the lock."),
    MALFORMED_SIGNATURE(Category.INVALID, "A signature encoding or hash type that the chain forbids",
            "Usually a high S, loose DER or a wrong hash type from an old signer. Sign again with a current library."),
    MALFORMED_KEY(Category.INVALID, "A public key encoding that the chain forbids",
            "Usually an uncompressed key where only compressed ones may stand. Use the encoding that the chain asks for."),
    FORBIDDEN_KEY(Category.POLICY, "A signer is on the chain's or the operator's deny list",
            "Sign with the lock's other keys, or take the key off the operator's list."),
    FORBIDDEN_SCHEME(Category.POLICY, "A signer uses a scheme that the operator does not allow",
            "Sign with keys of another scheme, or add this one to allowed-schemes."),
    INVALID_SIGNATURE(Category.INVALID, "A signature does not verify",
            "The transaction changed after signing, or was signed for other spent outputs or another network. Check those, then sign again."),
    INSUFFICIENT_PRIORITY(Category.INVALID, "The signing key set ranks below the one that it tries to change",
            "Sign with a key set that ranks at least as high as the one to change."),
    SCRIPT_FAILED(Category.INVALID, "A script or time lock fails for another cause",
            "The message names the step. For a time lock, check the lock time and sequence that the transaction sets."),
    DUPLICATE(Category.DUPLICATE, "Already accepted",
            "Nothing: the first copy went through. Repeats are normal with several relays."),
    INTERNAL_ERROR(Category.INTERNAL, "A fault of Sluice's own",
            "The transaction was not judged: pass it to a node, and report the stack trace in Sluice's log."),
    NON_STANDARD(Category.POLICY, "A node would not relay it, by a rule that needs no chain state",
            "The message gives the rule and the figures. The wallet must build it anew, or hand it to a miner directly."),
    FEE_TOO_LOW(Category.POLICY, "The fee rate is below the minimum for relay",
            "Pay more, or send it to the node in a package with a child that pays for both.");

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
