package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates Sluice's topics, and asks the cluster about them. A failure is a {@link PipelineException}. */
public final class Topics {
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

    private final Admin admin;
    private final String address;
    private final Settings settings;
    /** For what {@link ClusterWatch} asks, which must notice an outage sooner than Kafka's own minute. */
    private final int timeoutMillis;

    public Topics(Admin admin, String address, Settings settings) {
        this(admin, address, settings, settings.get(KafkaSettings.CONNECT_TIMEOUT));
    }

    private Topics(Admin admin, String address, Settings settings, Duration timeout) {
        this.admin = admin;
        this.address = address;
        this.settings = settings;
        this.timeoutMillis = Math.clamp(timeout.toMillis(), 0, Integer.MAX_VALUE);
    }

    /** The same topics, with the longer timeout of a service that starts. */
    public Topics patient() {
        return new Topics(admin, address, settings, KafkaSettings.startTimeout(settings));
    }

    /** Creates those of the topics that are missing, and waits until the cluster serves them all. */
    public void createMissing(Topic... topics) {
        createMissing(Arrays.stream(topics).map(topic -> TopicSpec.of(topic, settings)).toList());
    }

    public void createMissing(List<TopicSpec> topics) {
        Set<String> existing = await(admin.listTopics().names(), "can't list the topics");
        var creator = new TopicCreator(admin, settings);
        topics.stream().filter(topic -> !existing.contains(topic.name())).forEach(creator::create);
        // Also those that exist, which another process may have created a moment ago.
        topics.forEach(topic -> awaitServed(topic.name(), 1));
    }

    /** Another instance may have been quicker, which Kafka answers with {@code alreadyDone}. */
    private static void change(KafkaFuture<?> result, Class<? extends Exception> alreadyDone, String failure) {
        try {
            await(result, failure);
        } catch (PipelineException e) {
            if (!alreadyDone.isInstance(e.getCause())) {
                throw e;
            }
        }
    }

    /**
     * A broker lists a new partition before it leads it. A producer's first batch is then refused while its second is
     * taken, and the first fails with OutOfOrderSequenceException ever after (KAFKA-15591). So this waits for the leaders.
     */
    private void awaitServed(String name, int partitions) {
        Instant deadline = Instant.now().plusMillis(timeoutMillis);
        while (!isServed(name, partitions)) {
            if (Instant.now().isAfter(deadline)) {
                throw new PipelineException(
                        "the topic " + name + " exists, but " + address + " does not serve it");
            }
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
        }
    }

    private boolean isServed(String name, int count) {
        List<TopicPartition> partitions = partitions(name);
        try {
            return partitions.size() >= count && !offsets(partitions, OffsetSpec.earliest()).isEmpty();
        } catch (PipelineException e) {
            if (e.getCause() instanceof RetriableException) {
                return false;
            }
            throw e;
        }
    }

    /** Adds the partitions that the topic lacks. Streams demands as many for a changelog as its source has. */
    public void grow(TopicSpec topic) {
        int wanted = topic.partitions();
        if (partitions(topic.name()).size() < wanted) {
            change(admin.createPartitions(Map.of(topic.name(), NewPartitions.increaseTo(wanted))).all(),
                    InvalidPartitionsException.class, "can't give " + topic.name() + " " + wanted + " partitions");
            awaitServed(topic.name(), wanted);
        }
    }

    /** None if the cluster says that there is no such topic. */
    public List<TopicPartition> partitions(Topic topic) {
        return partitions(name(topic));
    }

    private List<TopicPartition> partitions(String name) {
        try {
            return describe(name).partitions().stream()
                    .map(each -> new TopicPartition(name, each.partition()))
                    .toList();
        } catch (PipelineException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return List.of();
            }
            throw e;
        }
    }

    /** The partitions of a topic that must exist. */
    public List<TopicPartition> requiredPartitions(Topic topic) {
        List<TopicPartition> partitions = partitions(topic);
        if (partitions.isEmpty()) {
            String creator = topic == Topic.REFUSED || topic == Topic.FORWARDED ? "forward" : "run";
            throw new PipelineException("there is no topic " + name(topic) + " at " + address
                    + "; 'sluice " + creator + "' creates it, and --topic-prefix names it");
        }
        return partitions;
    }

    /** It differs between topics of one name, on other clusters or after a deletion. */
    public String id(Topic topic) {
        return describe(name(topic)).topicId().toString();
    }

    /** Each topic's replicas and settings. */
    public List<TopicState> states(List<String> names) {
        var descriptions = admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(timeoutMillis))
                .allTopicNames();
        Map<String, KafkaFuture<Config>> configs = new HashMap<>();
        admin.describeConfigs(names.stream().map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name)).toList(),
                new DescribeConfigsOptions().timeoutMs(timeoutMillis))
                .values().forEach((resource, config) -> configs.put(resource.name(), config));
        return await(descriptions, "can't describe the topics").values().stream()
                .sorted(Comparator.comparing(TopicDescription::name))
                .map(topic -> new TopicState(topic, values(Objects.requireNonNull(configs.get(topic.name())))))
                .toList();
    }

    private static Map<String, String> values(KafkaFuture<Config> config) {
        try {
            return await(config, "can't read a topic's settings").entries().stream()
                    .filter(entry -> entry.value() != null)
                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        } catch (PipelineException e) {
            if (e.getCause() instanceof RetriableException) {
                throw e;
            }
            return Map.of();
        }
    }

    /** The topics of which the pipeline's instances have partitions now. */
    public Set<String> consumedByPipeline() {
        return pipelineMembers().stream().flatMap(member -> member.assignment().topicPartitions().stream())
                .map(TopicPartition::topic).collect(Collectors.toSet());
    }

    /** Whether an instance of the pipeline runs on these topics. */
    public boolean hasPipeline() {
        return !pipelineMembers().isEmpty();
    }

    private List<MemberDescription> pipelineMembers() {
        try {
            return await(admin.describeConsumerGroups(List.of(Topic.pipelineGroup(settings))).all(),
                    "can't describe the group")
                    .values().stream().flatMap(group -> group.members().stream()).toList();
        } catch (PipelineException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return List.of();
            }
            throw e;
        }
    }

    /** The records of these raw partitions that lie beyond the pipeline's last commit. */
    public long lag(List<TopicPartition> raw) {
        var committed = await(admin
                .listConsumerGroupOffsets(Topic.pipelineGroup(settings),
                        new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMillis))
                .partitionsToOffsetAndMetadata(), "can't read the lag");
        Map<TopicPartition, Long> oldest = offsets(raw, OffsetSpec.earliest());
        return offsets(raw, OffsetSpec.latest()).entrySet().stream().mapToLong(end -> {
            var commit = committed.get(end.getKey());
            return Math.max(0, end.getValue()
                    - Math.max(oldest.getOrDefault(end.getKey(), 0L), commit == null ? 0 : commit.offset()));
        }).sum();
    }

    public short replicas() {
        return (short) Math.min(settings.get(KafkaSettings.REPLICAS), brokers());
    }

    public int brokers() {
        return brokersIfAnswering().orElseThrow(() -> noAnswer(timeoutMillis));
    }

    OptionalInt brokersIfAnswering() {
        try {
            return OptionalInt.of(await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMillis))
                    .nodes(), "can't connect to Kafka at " + address).size());
        } catch (PipelineException e) {
            if (e.getCause() instanceof TimeoutException) {
                return OptionalInt.empty();
            }
            throw e;
        }
    }

    PipelineException noAnswer(long millis) {
        return new PipelineException("no Kafka broker answered at " + address + " within " + millis
                + " ms; check that one runs there, --bootstrap-server and kafka.security.protocol");
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        var wanted = partitions.stream().collect(Collectors.toMap(each -> each, _ -> which));
        return await(admin.listOffsets(wanted, new ListOffsetsOptions().timeoutMs(timeoutMillis)).all(),
                "can't read offsets")
                .entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** Whether the topic exists, and this client may write to it. */
    public boolean isWritable(Topic topic) {
        if (partitions(topic).isEmpty()) {
            return false;
        }
        var options = new DescribeTopicsOptions().timeoutMs(timeoutMillis).includeAuthorizedOperations(true);
        Set<AclOperation> allowed = await(admin.describeTopics(List.of(name(topic)), options).allTopicNames(),
                "can't find the topic " + name(topic))
                .values().iterator().next().authorizedOperations();
        return allowed == null || allowed.contains(AclOperation.WRITE);
    }

    private TopicDescription describe(String name) {
        var options = new DescribeTopicsOptions().timeoutMs(timeoutMillis);
        return await(admin.describeTopics(List.of(name), options).allTopicNames(), "can't find the topic " + name)
                .values().iterator().next();
    }

    private String name(Topic topic) {
        return topic.in(settings);
    }

    static <T> T await(KafkaFuture<T> result, String failure) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw new PipelineException(failure, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PipelineException(failure, e);
        }
    }
}
