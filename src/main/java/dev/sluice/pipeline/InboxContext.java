package dev.sluice.pipeline;

import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.record.RawRecord;
/**
 * What the inbox's processors share.
 *
 * @param largestValue the largest value that the raw topic has room for, beside a key and headers
 */
record InboxContext(InboxResolver resolver, int largestValue) {
    private static final int ENVELOPE_BYTES = RecordTruncator.HEADER_BYTES + (16 << 10);

    static InboxContext of(InboxResolver resolver, int rawLimit) {
        return new InboxContext(resolver, Math.min(RawRecord.MAX_BYTES, rawLimit - ENVELOPE_BYTES));
    }
}
