package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.LoggerFactory;

/** Creates Sluice's topics, and asks the cluster about them. A failure is a {@link PipelineException}. */
public final class Topics {
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

    private final Admin admin;
    private final String address;
    private final Settings settings;
    /** For what {@link ClusterWatch} asks, which must notice an outage sooner than Kafka's own minute. */
    private final int timeoutMillis;

    public Topics(Admin admin, String address, Settings settings) {
        this.admin = admin;
        this.address = address;
        this.settings = settings;
        this.timeoutMillis = Math.clamp(settings.get(KafkaSettings.CONNECT_TIMEOUT).toMillis(), 0, Integer.MAX_VALUE);
    }

    /** Creates those of the topics that are missing, and waits until the cluster serves them all. */
    public void createMissing(Topic... topics) {
        Set<String> existing = await(admin.listTopics().names(), "can't list the topics");
        for (Topic topic : topics) {
            if (!existing.contains(name(topic))) {
                create(topic);
            }
        }
    }

    private void create(Topic topic) {
        var wanted = new NewTopic(name(topic), settings.get(KafkaSettings.PARTITIONS), replicas())
                .configs(KafkaDefaults.topic(topic));
        change(admin.createTopics(List.of(wanted)).all(), TopicExistsException.class,
                "can't create the topic " + name(topic));
        awaitServed(name(topic), 1);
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

    private void awaitServed(String name, int partitions) {
        Instant deadline = Instant.now().plusMillis(timeoutMillis);
        while (partitions(name).size() < partitions) {
            if (Instant.now().isAfter(deadline)) {
                throw new PipelineException(
                        "the topic " + name + " was created, but " + address + " does not serve it");
            }
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
        }
    }

    /** Gives those of the topics that exist as many partitions as the source now has, as Streams demands. */
    public void growWith(Topic source, List<String> names) {
        int wanted = partitions(source).size();
        for (String name : names) {
            int count = partitions(name).size();
            if (count > 0 && count < wanted) {
                change(admin.createPartitions(Map.of(name, NewPartitions.increaseTo(wanted))).all(),
                        InvalidPartitionsException.class,
                        "can't give " + name + " the " + source.label() + " topic's " + wanted + " partitions");
                awaitServed(name, wanted);
            }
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
            throw new PipelineException("there is no topic " + name(topic) + " at " + address
                    + "; 'sluice run' creates it, and --topic-prefix names it");
        }
        return partitions;
    }

    /** It differs between topics of one name, on other clusters or after a deletion. */
    public String id(Topic topic) {
        return describe(name(topic)).topicId().toString();
    }

    /** Each topic's settings, but for those that the cluster won't describe. */
    public Map<Topic, Config> configs() {
        Map<Topic, Config> configs = new EnumMap<>(Topic.class);
        for (Topic topic : Topic.ofPipeline()) {
            var resource = new ConfigResource(ConfigResource.Type.TOPIC, name(topic));
            try {
                await(admin.describeConfigs(List.of(resource)).all(), "can't check the size limit of " + name(topic))
                        .values().forEach(config -> configs.put(topic, config));
            } catch (PipelineException e) {
                LoggerFactory.getLogger(Topics.class).warn(e.getMessage());
            }
        }
        return configs;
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
            return await(admin.describeConsumerGroups(List.of(Topic.group(settings))).all(), "can't describe the group")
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
                .listConsumerGroupOffsets(Topic.group(settings),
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
        try {
            return await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMillis)).nodes(),
                    "can't connect to Kafka at " + address).size();
        } catch (PipelineException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new PipelineException("no Kafka broker answered at " + address + " within " + timeoutMillis
                        + " ms; check that one runs there, --bootstrap-server and kafka.security.protocol");
            }
            throw e;
        }
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        var wanted = partitions.stream().collect(Collectors.toMap(each -> each, _ -> which));
        return await(admin.listOffsets(wanted, new ListOffsetsOptions().timeoutMs(timeoutMillis)).all(),
                "can't read offsets")
                .entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    private TopicDescription describe(String name) {
        var options = new DescribeTopicsOptions().timeoutMs(timeoutMillis);
        return await(admin.describeTopics(List.of(name), options).allTopicNames(), "can't find the topic " + name)
                .values().iterator().next();
    }

    private String name(Topic topic) {
        return topic.in(settings);
    }

    private static <T> T await(KafkaFuture<T> result, String failure) {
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
