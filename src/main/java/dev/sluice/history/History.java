package dev.sluice.history;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The index, and the thread that keeps it up to date. No failure of it reaches the pipeline. Thread-safe. */
public final class History implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final Duration LOOK_UP_WAIT = Duration.ofSeconds(10);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);
    private static final Duration CPU_PAUSE = Duration.ofMillis(50);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(5);
    /** Fewer offsets than this are read within a moment, and are not worth a warning. */
    private static final long BEHIND = 2_000;
    private static final int READERS = 2;

    public enum State {
        OFF, STARTING, BEHIND, CURRENT, FAILED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Whether the index is up to date.
     *
     * @param behind about how many records it has yet to read
     * @param denied the output topics that it may not read
     * @param failure why it is off or has failed
     */
    public record Progress(State state, long behind, List<String> denied, @Nullable String failure) {}

    @FunctionalInterface
    public interface Reading<T> {
        T read(IndexReader index) throws SQLException;
    }

    private final Cluster cluster;
    private final ClusterWatch watch;
    private final Duration retention;
    private final ClusterQueries queries;
    private final Thread thread;
    /** SQLite's calls would pin the few threads that carry all HTTP requests, so readers have threads of their own. */
    private final ExecutorService readers = Executors.newFixedThreadPool(READERS,
            Thread.ofPlatform().name("sluice-history-reader-", 1).daemon().factory());
    /** Held for writing while the file is deleted. */
    private final ReadWriteLock files = new ReentrantReadWriteLock();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Object moved = new Object();
    private volatile @Nullable Path folder;
    private volatile Indexer.@Nullable Position position;
    private volatile @Nullable String failure;
    private volatile boolean damaged;
    private volatile boolean closed;

    /** Starts indexing, unless {@code history.retention} is off. */
    public History(Cluster cluster, ClusterWatch watch) {
        this.cluster = cluster;
        this.watch = watch;
        this.retention = cluster.settings().get(HistorySettings.RETENTION);
        this.queries = new ClusterQueries(cluster);
        this.thread = Thread.ofPlatform().name("sluice-history").daemon().unstarted(this::run);
        if (retention.isZero()) {
            failure = "this process keeps no history, as history.retention is off; ask 'sluice dashboard' or 'sluice find'";
        } else {
            thread.start();
        }
    }

    public Duration retention() {
        return retention;
    }

    public Progress progress() {
        Indexer.Position reached = position;
        String cause = failure;
        if (cause != null || reached == null) {
            return new Progress(cause == null ? State.STARTING : retention.isZero() ? State.OFF : State.FAILED, 0,
                    List.of(), cause);
        }
        return new Progress(reached.behind() > BEHIND ? State.BEHIND : State.CURRENT, reached.behind(),
                reached.denied(),
                null);
    }

    /**
     * The verdicts of a transaction, and the node's answers, as of now. The story is empty if there are none.
     *
     * @throws HistoryException if it has no acceptance in the index, and the index is not up to date
     */
    public Story lookUp(String txId) {
        boolean current = awaitCurrent();
        Story story = read(index -> index.story(txId));
        // An acceptance is final, but a rejection may have been overtaken by one.
        if (!current && story.verdict().filter(found -> found.verdict().isAccepted()).isEmpty()) {
            throw new HistoryException(whyNotCurrent());
        }
        return story;
    }

    private String whyNotCurrent() {
        Progress progress = progress();
        if (!watch.isAnswering()) {
            return "Kafka does not answer, so the latest verdicts are not known";
        }
        if (progress.failure() != null) {
            return progress.failure();
        }
        return deniesVerdicts(progress.denied())
                ? "no right to read " + String.join(", ", progress.denied())
                : "the latest verdicts have not been indexed yet";
    }

    private boolean deniesVerdicts(List<String> denied) {
        return denied.contains(cluster.name(Topic.ACCEPTED)) || denied.contains(cluster.name(Topic.REJECTED));
    }

    /** Waits until the index holds all that is committed now. False if that takes too long. */
    public boolean awaitCurrent() {
        long deadline = System.nanoTime() + LOOK_UP_WAIT.toNanos();
        waiting.incrementAndGet();
        try {
            Indexer.Position first = watch.isAnswering() ? awaitPosition(_ -> true, deadline) : null;
            if (first == null || deniesVerdicts(first.denied())) {
                return false;
            }
            Map<TopicPartition, Long> ends = queries.ends(partitionsToAwait(first));
            return awaitPosition(reached -> !deniesVerdicts(reached.denied()) && hasRead(reached, ends),
                    deadline) != null;
        } catch (PipelineException _) {
            return false;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting.decrementAndGet();
        }
    }

    /** On a first start, the verdict topics may have been created since the indexer last looked for them. */
    private Set<TopicPartition> partitionsToAwait(Indexer.Position reached) {
        Set<TopicPartition> partitions = new HashSet<>(reached.committed().keySet());
        List<Topic> unseen = Stream.of(Topic.ACCEPTED, Topic.REJECTED)
                .filter(topic -> !partitions.contains(new TopicPartition(cluster.name(topic), 0))).toList();
        if (!unseen.isEmpty()) {
            queries.describe(unseen).forEach(topic -> partitions.addAll(topic.partitions()));
        }
        return partitions;
    }

    private static boolean hasRead(Indexer.Position reached, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> reached.denied().contains(end.getKey().topic())
                || reached.committed().getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private Indexer.@Nullable Position awaitPosition(Predicate<Indexer.Position> wanted, long deadline)
            throws InterruptedException {
        synchronized (moved) {
            while (failure == null && deadline - System.nanoTime() > 0) {
                Indexer.Position reached = position;
                if (reached != null && wanted.test(reached)) {
                    return reached;
                }
                TimeUnit.NANOSECONDS.timedWait(moved, deadline - System.nanoTime());
            }
            return null;
        }
    }

    /**
     * Reads what the index holds now.
     *
     * @throws HistoryException if there is no index to read
     */
    public <T> T read(Reading<T> reading) {
        try {
            return CompletableFuture.supplyAsync(() -> readHere(reading), readers).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } catch (RejectedExecutionException _) {
            throw new HistoryException("Sluice is stopping");
        }
    }

    private <T> T readHere(Reading<T> reading) {
        files.readLock().lock();
        try {
            Path open = folder;
            if (open == null) {
                throw new HistoryException(Objects.requireNonNullElse(failure, "the history is starting"));
            }
            try (var index = new IndexReader(open)) {
                return reading.read(index);
            }
        } catch (SQLException e) {
            if (Database.isDamage(e)) {
                damaged = true;
            }
            throw new HistoryException("can't read the history", e);
        } finally {
            files.readLock().unlock();
        }
    }

    private void run() {
        Path scratch = null;
        try {
            DataDir.Claim claim;
            try {
                claim = DataDir.open(Path.of(cluster.settings().get(KafkaSettings.DATA_DIR))).claimHistory();
            } catch (PipelineException e) {
                scratch = Files.createTempDirectory("sluice-history");
                LOG.warn("The history is kept in {} until Sluice stops: {}", scratch, e.getMessage());
                claim = DataDir.open(scratch).claimHistory();
            }
            try (DataDir.Claim held = claim) {
                // Pipelines of several prefixes may take turns in one data folder.
                indexUntilClosed(Files.createDirectories(held.folder().resolve(Topic.group(cluster.settings()))));
            } finally {
                Utils.delete(scratch == null ? null : scratch.toFile());
            }
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
    }

    private void indexUntilClosed(Path place) throws IOException {
        while (!closed) {
            try {
                index(place);
            } catch (SQLException | RuntimeException | OutOfMemoryError e) {
                if (Database.isDamage(e) || e instanceof Indexer.OtherTopicsException) {
                    LOG.warn("The history in {} is rebuilt from the topics: {}", place, e.getMessage());
                    delete(place);
                } else if (!closed) {
                    fail(e);
                    LockSupport.parkNanos(RETRY_PAUSE.toNanos());
                }
            }
        }
    }

    private void index(Path place) throws SQLException {
        var budget = new CpuBudget();
        try (var writer = new IndexWriter(place, retention, cluster.settings().get(HistorySettings.SIZE));
                var indexer = new Indexer(writer, cluster, queries, watch::lag)) {
            folder = place;
            while (!closed) {
                if (damaged) {
                    throw Database.damage("a reader found it damaged");
                }
                boolean urgent = waiting.get() > 0;
                if (budget.isSpent() && !urgent) {
                    LockSupport.parkNanos(CPU_PAUSE.toNanos());
                } else {
                    indexer.step(urgent).ifPresent(reached -> publish(reached, null));
                }
            }
        }
    }

    private void delete(Path place) throws IOException {
        files.writeLock().lock();
        try {
            folder = null;
            damaged = false;
            publish(null, null);
            Database.delete(place);
        } finally {
            files.writeLock().unlock();
        }
    }

    private void fail(Throwable fault) {
        String cause = "the history has stopped: " + Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        // An outage of Kafka has its own line in the log.
        if (failure == null && !(fault instanceof PipelineException)) {
            LOG.warn("Verdicts go on, but {}", cause);
        }
        LOG.debug("Indexing failed", fault);
        publish(null, cause);
    }

    private void publish(Indexer.@Nullable Position reached, @Nullable String cause) {
        synchronized (moved) {
            position = reached;
            failure = cause;
            moved.notifyAll();
        }
    }

    @Override
    public void close() {
        closed = true;
        readers.shutdown();
        // This also ends a call in which the thread waits for a cluster that is down.
        queries.close();
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_WAIT.toMillis());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
