package dev.sluice.web.dashboard;

import dev.sluice.core.Submission;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PartitionCursor;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.web.HttpError;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.KafkaException;

/** {@code GET /dashboard/raw/{partition}/{offset}}: a raw record as a submission, for the page to diagnose or repair. */
final class RawSubmissions implements Routes {
    private final Cluster cluster;
    /** A record may take tens of megabytes. */
    private final Semaphore turn = new Semaphore(1, true);

    RawSubmissions(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/dashboard/raw/{partition}/{offset}", this::send);
    }

    private void send(Context request) throws InterruptedException {
        int partition = request.pathParamAsClass("partition", Integer.class).get();
        long offset = request.pathParamAsClass("offset", Long.class).get();
        turn.acquire();
        try {
            RawRecord record = fetch(partition, offset).orElseThrow(() -> new HttpError(HttpStatus.NOT_FOUND,
                    cluster.name(Topic.RAW) + " no longer holds this record"));
            if (!(RawValues.read(record) instanceof Submission submission)) {
                throw new HttpError(HttpStatus.UNPROCESSABLE_CONTENT, "this record holds no transaction");
            }
            request.contentType("application/json").result(SubmissionJson.write(submission));
        } catch (KafkaException | PipelineException e) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE,
                    "can't read " + cluster.name(Topic.RAW) + ": " + e.getMessage());
        } finally {
            turn.release();
        }
    }

    private Optional<RawRecord> fetch(int partition, long offset) {
        if (partition < 0 || partition >= cluster.topics().partitions(Topic.RAW).size()) {
            return Optional.empty();
        }
        try (var cursor = new PartitionCursor(cluster, Topic.RAW, partition, (_, _) -> {})) {
            if (offset < cursor.oldest() || offset >= cursor.end()) {
                return Optional.empty();
            }
            cursor.seek(offset);
            return Optional.ofNullable(cursor.next()).filter(record -> record.source().offset() == offset);
        }
    }
}
