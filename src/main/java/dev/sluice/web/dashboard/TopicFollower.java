package dev.sluice.web.dashboard;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.OutputFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the latest records of the output topics into a history, and then follows them on a thread of its own. */
final class TopicFollower {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long OFFSETS_READ_BACK = 360_000;
    /** Reading every verdict costs CPU and heap, so it stops when nobody has looked for this long. */
    private static final Duration IDLE = Duration.ofMinutes(15);

    private final Cluster cluster;
    private final ClusterWatch watch;
    private final Runnable onIdle;
    private final History history = new History();
    private final Queue<CompletableFuture<Boolean>> askedForNews = new ConcurrentLinkedQueue<>();
    private volatile boolean caughtUp;
    private volatile boolean stopped;
    private volatile @Nullable String failure;
    private volatile Instant lastLook = Instant.now();

    TopicFollower(Cluster cluster, ClusterWatch watch, Runnable onIdle) {
        this.cluster = cluster;
        this.watch = watch;
        this.onIdle = onIdle;
        Thread.ofPlatform().name("sluice-dashboard").daemon().start(this::run);
    }

    History history() {
        lastLook = Instant.now();
        return history;
    }

    /** Whether it has read what the topics held when it started. */
    boolean hasCaughtUp() {
        return caughtUp;
    }

    /** Why it has ended, if it has failed. */
    @Nullable
    String failure() {
        return failure;
    }

    /** Waits until it has read all that is committed now. False if that takes too long. */
    boolean awaitNews(Duration timeout) {
        var news = new CompletableFuture<Boolean>().completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS);
        askedForNews.removeIf(CompletableFuture::isDone);
        askedForNews.add(news);
        return failure == null && news.join();
    }

    void stop() {
        stopped = true;
    }

    private void run() {
        try (var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED, Topic.CONFLICTS)) {
            Set<TopicPartition> cut = reader.skipToLast(OFFSETS_READ_BACK / reader.partitions());
            List<CompletableFuture<Boolean>> waiting = new ArrayList<>();
            while (!stopped) {
                if (waiting.isEmpty() && !askedForNews.isEmpty()) {
                    for (var next = askedForNews.poll(); next != null; next = askedForNews.poll()) {
                        waiting.add(next);
                    }
                    reader.markEnds();
                }
                if ((!caughtUp || !waiting.isEmpty()) && reader.hasCaughtUp()) {
                    caughtUp = true;
                    waiting.forEach(news -> news.complete(true));
                    waiting.clear();
                }
                reader.poll(POLL).forEach(record -> take(record, cut));
                watch.lag().ifPresent(records -> history.noteLag(records, Instant.now()));
                if (Instant.now().isAfter(lastLook.plus(IDLE))) {
                    onIdle.run();
                }
            }
        } catch (RuntimeException e) {
            LOG.debug("The dashboard stopped reading", e);
            failure = e instanceof PipelineException ? e.getMessage() : "can't read the topics";
            askedForNews.forEach(news -> news.complete(false));
        }
    }

    private void take(RawRecord record, Set<TopicPartition> cut) {
        Optional<Instant> time;
        if (record.source().topic().equals(cluster.name(Topic.CONFLICTS))) {
            Optional<Conflict> conflict = VerdictDecoder.read(record, OutputFormat::readConflict);
            conflict.ifPresent(each -> history.add(each, Instant.now()));
            time = conflict.map(each -> each.second().acceptedAt());
        } else {
            Optional<PublishedVerdict> answer = VerdictDecoder.answer(record);
            answer.ifPresent(each -> history.add(each, Instant.now()));
            time = answer.map(PublishedVerdict::judgedAt);
        }
        if (time.isPresent() && cut.remove(new TopicPartition(record.source().topic(), record.source().partition()))) {
            history.noteGap(time.get());
        }
    }
}
