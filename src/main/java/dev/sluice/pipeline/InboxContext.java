package dev.sluice.pipeline;

import dev.sluice.kafka.Topic;
import dev.sluice.kafka.Topics;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.record.RawRecord;
import java.util.List;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.streams.StreamsConfig;

/**
 * What the inbox's processors share.
 *
 * @param largestValue the largest value that the raw topic has room for, beside a key and headers
 */
record InboxContext(InboxResolver resolver, int largestValue) {
    private static final int ENVELOPE_BYTES = RecordTruncator.HEADER_BYTES + (16 << 10);

    static InboxContext prepare(Topics topics, StreamsConfig config, InboxResolver resolver) {
        topics.growWith(Topic.INBOX, List
                .of(config.getString(StreamsConfig.APPLICATION_ID_CONFIG) + "-" + WaitingRecords.STORE + "-changelog"));
        Config raw = topics.configs().get(Topic.RAW);
        return new InboxContext(resolver, raw == null
                ? RawRecord.MAX_BYTES
                : Math.min(RawRecord.MAX_BYTES,
                        Integer.parseInt(raw.get("max.message.bytes").value()) - ENVELOPE_BYTES));
    }
}
