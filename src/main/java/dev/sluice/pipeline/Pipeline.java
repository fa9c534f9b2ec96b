package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.StickyBalancedAssignor;
import dev.sluice.kafka.Topic;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.validation.BatchValidator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the topology. */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    // Together within the 30 s that Kubernetes gives by default.
    private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(8);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    private final String rawTopic;
    private final DataDir.Claim claim;
    private final TopicSetup topics;
    private final PipelineClients clients;
    private final KafkaStreams streams;
    private final CompletableFuture<Boolean> running = new CompletableFuture<>();
    private final CompletableFuture<PipelineException> failure = new CompletableFuture<>();

    private Pipeline(String rawTopic, DataDir.Claim claim, TopicSetup topics, PipelineClients clients,
            KafkaStreams streams) {
        this.topics = topics;
        this.rawTopic = rawTopic;
        this.clients = clients;
        this.claim = claim;
        this.streams = streams;
        streams.setStateListener((state, _) -> {
            if (state == KafkaStreams.State.RUNNING) {
                running.complete(true);
            } else if (state == KafkaStreams.State.ERROR) {
                fail("Kafka Streams stopped on an error");
            }
        });
        streams.setUncaughtExceptionHandler(fault -> {
            if (fault instanceof MissingSourceTopicException
                    || fault.getCause() instanceof MissingSourceTopicException) {
                loseRawTopic();
            }
            failure.complete(new PipelineException("the pipeline stopped", fault));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    }

    /**
     * Creates the missing topics, and starts in the background. With a resolver, it also reads the inbox, which must
     * exist. A wait for the registry ends with {@code stop}.
     */
    public static Pipeline start(Cluster cluster, DataDir data, BatchValidator validator,
            @Nullable InboxResolver resolver, Future<?> stop, Consumer<List<PublishedVerdict>> observer) {
        DataDir.Claim claim = data.claimInstance();
        try {
            // With the same name after a crash, an instance gets its partitions back without waiting for its old self.
            String member = DataDir.remembered(claim.folder().resolve("member-id"), UUID.randomUUID()::toString);
            Map<String, Object> values = config(cluster, claim.folder(), member);
            if (resolver != null) {
                values.put(StreamsConfig.clientTagPrefix(StickyBalancedAssignor.INBOX_TAG), "true");
            }
            var config = new StreamsConfig(values);
            Settings settings = cluster.settings();
            var topics = TopicSetup.prepare(cluster.topics().patient(),
                    new InternalTopics(settings, TopologyNames.STANDALONE, config, settings.kafka(), resolver != null),
                    validator.largestTx(), stop::isDone);
            var validation = new ValidationContext(validator, topics.maxTxBytes(), observer);
            var clients = PipelineClients.ofMember(settings, config, topics, member);
            var streams = new KafkaStreams(SluiceTopology.build(settings, validation,
                    resolver == null ? null : InboxContext.of(resolver, topics.rawLimit())), config, clients);
            var pipeline = new Pipeline(cluster.name(Topic.RAW), claim, topics, clients, streams);
            streams.start();
            return pipeline;
        } catch (RuntimeException e) {
            claim.close();
            throw e instanceof KafkaException ? new PipelineException("the pipeline did not start", e) : e;
        }
    }

    public static Map<String, Object> config(Cluster cluster, Path folder, String member) {
        Map<String, String> config = new HashMap<>(KafkaDefaults.streams());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, Topic.group(cluster.settings()));
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.resolve("state").toString());
        config.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, String.valueOf(cluster.topics().patient().replicas()));
        config.put("group.instance.id", member);
        // That setting belongs to Kafka's own assignor, so a user who sets it keeps that one.
        if (!cluster.settings().kafka().containsKey(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG)) {
            config.put(StreamsConfig.TASK_ASSIGNOR_CLASS_CONFIG, StickyBalancedAssignor.class.getName());
        }
        Map<String, String> given = new HashMap<>(cluster.settings().kafka());
        given.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, cluster.address());
        return StreamsConfigs.merge(config, given, "kafka.");
    }

    /** Every topic that it reads or writes. */
    public List<String> topics() {
        return topics.names();
    }

    /** The input records that were deleted before this instance read them. */
    public long expiredRecords() {
        return clients.expiredRecords();
    }

    /** Completes when the instance has first joined its group and restored its state. */
    public CompletableFuture<?> running() {
        return running;
    }

    /** Whether it has joined its group, and is neither stopping nor dead. */
    public boolean isWorking() {
        return running.isDone() && streams.state().isRunningOrRebalancing();
    }

    /** Completes if the instance has died. It does no more work then, and the process should end. */
    public CompletableFuture<PipelineException> failure() {
        return failure;
    }

    /** Streams notices a deletion only if it happens to rebalance, and then does not name the topic. */
    public void loseRawTopic() {
        fail("the topic " + rawTopic + " has been deleted");
    }

    private void fail(String cause) {
        failure.complete(new PipelineException(cause));
    }

    /** Validates the records that it has taken, commits, and hands the partitions to the other instances at once. */
    @Override
    public void close() {
        if (streams.state() == KafkaStreams.State.RUNNING) {
            clients.drain(DRAIN_TIMEOUT);
        }
        if (!streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT)) && !failure.isDone()) {
            LOG.warn("Kafka did not confirm the last commit in time; the next start validates those records again");
        }
        claim.close();
    }
}
