package dev.sluice.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Polls the cluster for what Kafka's clients keep quiet about: an outage, lag, too few replicas, a deleted topic. */
public final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);
    /** One broker may be out of date, so a topic counts as deleted only after it was missed so often in a row. */
    private static final int TOPIC_MISSES = 4;
    private static final String TRANSACTION_LOG = "__transaction_state";

    private final Cluster cluster;
    private final boolean followsRawTopic;
    private final Thread thread;
    private volatile boolean answering = true;
    private volatile OptionalLong lag = OptionalLong.empty();
    private volatile boolean followsInbox;
    private volatile OptionalLong inboxLag = OptionalLong.empty();
    private volatile @Nullable Runnable onRawTopicDeleted;
    private volatile List<String> writtenTopics = List.of();
    private volatile List<String> blockedPartitions = List.of();
    private volatile boolean leadersAnswer = true;
    private boolean mayDescribeTransactionLog = true;
    private int misses;

    private ClusterWatch(Cluster cluster, boolean followsRawTopic) {
        this.cluster = cluster;
        this.followsRawTopic = followsRawTopic;
        this.thread = Thread.ofPlatform().name("sluice-cluster-watch").daemon().start(this::watch);
    }

    public static ClusterWatch ofPipeline(Cluster cluster) {
        return new ClusterWatch(cluster, true);
    }

    /** For a user who may have no right to the raw topic or the pipeline's group. */
    public static ClusterWatch ofOutagesOnly(Cluster cluster) {
        return new ClusterWatch(cluster, false);
    }

    public boolean isAnswering() {
        return answering;
    }

    /** The raw records beyond the last commit of the whole pipeline. Empty while Kafka does not say. */
    public OptionalLong lag() {
        return lag;
    }

    /** Starts to follow the inbox, which must exist. The result gives its lag, as {@link #lag} does the raw topic's. */
    public Supplier<OptionalLong> watchInboxLag() {
        followsInbox = true;
        return () -> inboxLag;
    }

    /** The topic must exist by now. */
    public void onRawTopicDeleted(Runnable listener) {
        onRawTopicDeleted = listener;
    }

    /** Starts to check that these topics take writes. That needs the right to describe their settings. */
    public void watchReplicasOf(List<String> topics) {
        writtenTopics = topics;
    }

    public int blockedPartitions() {
        return blockedPartitions.size();
    }

    /** Says so if Kafka does not answer. */
    public Optional<String> outage() {
        return answering ? Optional.empty() : Optional.of("Kafka does not answer");
    }

    /** Why no verdict can be committed now, if Kafka is the cause. */
    public Optional<String> blockage() {
        List<String> blocked = blockedPartitions;
        if (!answering) {
            return outage();
        }
        if (!blocked.isEmpty()) {
            return Optional.of("too few replicas are in sync for " + blocked.getFirst()
                    + (blocked.size() > 1 ? " and " + (blocked.size() - 1) + " more partitions" : ""));
        }
        // Without a controller quorum, brokers go on listing replicas that are gone.
        return leadersAnswer ? Optional.empty() : Optional.of("the brokers that lead the raw topic do not answer");
    }

    private void checkReplicas() {
        try {
            List<TopicState> states = cluster.topics().states(writtenTopics);
            List<String> ours = states.stream().flatMap(topic -> topic.blockedPartitions().stream()).toList();
            List<String> blocked = ours.isEmpty() && states.stream().anyMatch(TopicState::lacksReplicas)
                    ? blockedTransactionLog()
                    : ours;
            boolean changed = blocked.isEmpty() != blockedPartitions.isEmpty();
            blockedPartitions = blocked;
            if (changed && blocked.isEmpty()) {
                LOG.info("Enough replicas are in sync again");
            } else if (changed) {
                LOG.warn("Verdicts wait, and none is lost: {}", blockage().orElse("too few replicas are in sync"));
            }
        } catch (PipelineException e) {
            LOG.debug("The replicas could not be checked", e);
        }
    }

    /**
     * Kafka's transaction log needs two replicas in sync by default, even where Sluice's topics need one. It counts only
     * if all of it is blocked, as each instance uses a part. Sluice needs no right to it, and asks once if it has none.
     */
    private List<String> blockedTransactionLog() {
        try {
            TopicState log = mayDescribeTransactionLog
                    ? cluster.topics().states(List.of(TRANSACTION_LOG)).getFirst()
                    : null;
            return log != null && log.blockedPartitions().size() == log.description().partitions().size()
                    ? log.blockedPartitions()
                    : List.of();
        } catch (PipelineException e) {
            mayDescribeTransactionLog = !(e.getCause() instanceof AuthorizationException);
            return List.of();
        }
    }

    private void watch() {
        try {
            while (true) {
                boolean answers = brokersAnswer();
                if (answers && !writtenTopics.isEmpty()) {
                    checkReplicas();
                }
                lag = answers && followsRawTopic ? lookAtRawTopic() : OptionalLong.empty();
                inboxLag = answers && followsInbox ? lookAtInbox() : OptionalLong.empty();
                if (answers != answering && !Thread.currentThread().isInterrupted()) {
                    announce(answers);
                }
                Thread.sleep(INTERVAL);
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    private boolean brokersAnswer() {
        try {
            return cluster.topics().brokers() > 0;
        } catch (PipelineException _) {
            return false;
        }
    }

    private OptionalLong lookAtRawTopic() {
        try {
            Runnable listener = onRawTopicDeleted;
            List<TopicPartition> partitions = cluster.topics().partitions(Topic.RAW);
            misses = partitions.isEmpty() && listener != null ? misses + 1 : 0;
            if (listener != null && misses == TOPIC_MISSES) {
                listener.run();
            }
            OptionalLong waiting = partitions.isEmpty()
                    ? OptionalLong.empty()
                    : OptionalLong.of(cluster.topics().lag(partitions));
            leadersAnswer = true;
            return waiting;
        } catch (PipelineException e) {
            leadersAnswer = !(e.getCause() instanceof TimeoutException);
            misses = 0;
            return OptionalLong.empty();
        }
    }

    private OptionalLong lookAtInbox() {
        try {
            return OptionalLong.of(cluster.topics().lag(cluster.topics().partitions(Topic.INBOX)));
        } catch (PipelineException _) {
            return OptionalLong.empty();
        }
    }

    private void announce(boolean answers) {
        answering = answers;
        if (answers) {
            LOG.info("Kafka at {} answers again", cluster.address());
        } else {
            LOG.warn("Kafka at {} does not answer; Sluice waits for it, and loses nothing", cluster.address());
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
