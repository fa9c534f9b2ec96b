package dev.sluice.core;

/** Why a transaction was rejected. Later releases may add reasons, and never rename one. */
public enum Reason {
    MALFORMED_RECORD(Category.INVALID, "The submission around the transaction can't be read"),
    LIMIT_EXCEEDED(Category.POLICY, "Past a stated limit of size, count, nesting or verification cost"),
    UNKNOWN_CHAIN(Category.UNSUPPORTED, "No such chain or network is enabled"),
    WRONG_NETWORK(Category.INVALID, "The transaction names another network"),
    MALFORMED_TRANSACTION(Category.INVALID, "The bytes are not a transaction of that chain"),
    INVALID_TRANSACTION(Category.INVALID, "It decodes, but breaks a rule that needs no chain state"),
    MISSING_SPENT_OUTPUT(Category.INCOMPLETE, "An input's spent output was not supplied"),
    UNSUPPORTED_LOCK(Category.UNSUPPORTED, "A lock that Sluice can't judge"),
    MALFORMED_LOCK(Category.INVALID, "An impossible lock, such as a threshold above the number of keys"),
    LOCK_MISMATCH(Category.INVALID, "The keys or script shown don't hash to what the lock commits to"),
    MALFORMED_WITNESS(Category.INVALID, "The unlocking data is missing, cut short, or has bytes left over"),
    MISSING_REQUIRED_KEY(Category.INVALID, "A key that must sign did not"),
    INSUFFICIENT_SIGNATURES(Category.INVALID, "Fewer signatures than the threshold"),
    SURPLUS_SIGNATURES(Category.INVALID, "More signatures than the lock allows"),
    DUPLICATE_SIGNER(Category.INVALID, "One key signs twice"),
    SIGNATURE_OUT_OF_ORDER(Category.INVALID, "Valid signatures, in an order that the lock forbids"),
    MALFORMED_SIGNATURE(Category.INVALID, "A signature encoding or hash type that the chain forbids"),
    MALFORMED_KEY(Category.INVALID, "A public key encoding that the chain forbids"),
    FORBIDDEN_KEY(Category.POLICY, "A signer is on the chain's or the operator's deny list"),
    FORBIDDEN_SCHEME(Category.POLICY, "A signer uses a scheme that the operator does not allow"),
    INVALID_SIGNATURE(Category.INVALID, "A signature does not verify"),
    INSUFFICIENT_PRIORITY(Category.INVALID, "The signing key set ranks below the one that it tries to change"),
    SCRIPT_FAILED(Category.INVALID, "A script or time lock fails for another cause"),
    DUPLICATE(Category.DUPLICATE, "Already accepted"),
    INTERNAL_ERROR(Category.INTERNAL, "A fault of Sluice's own");

    private final Category category;
    private final String meaning;

    Reason(Category category, String meaning) {
        this.category = category;
        this.meaning = meaning;
    }

    public Category category() {
        return category;
    }

    public String meaning() {
        return meaning;
    }
}
