package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;

/** What a node's {@code POST /v2/transactions} says when it refuses a transaction. */
enum NodeRejection {
    /** The start of a plain-text answer. The others are the {@code reason} of a JSON one. */
    UNDECODABLE("Failed to decode"),
    BAD_SIGNATURE("SignatureValidation"),
    BAD_VERSION("BadTransactionVersion"),
    BAD_ADDRESS_VERSION("BadAddressVersionByte"),
    ZERO_TRANSFER("TransferAmountMustBePositive"),
    TRANSFER_TO_SELF("TransferRecipientCannotEqualSender"),
    NO_COINBASE("NoCoinbaseViaMempool"),
    NO_TENURE_CHANGE("NoTenureChangeViaMempool"),
    OTHER("ServerFailureOther");

    private final String code;

    NodeRejection(String code) {
        this.code = code;
    }

    RejectedException rejection(Reason reason, String message) {
        return new RejectedException(Rejection.of(reason, message).withNativeCode(code));
    }
}
