package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.KafkaCluster;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;

/**
 * Feeds a pipeline on three brokers while instances and brokers are killed, paused and restarted, and audits the
 * verdicts. An instance that exits by itself fails the run.
 */
public final class FaultRun {
    private static final int FULL_FAULTS = 200;
    private static final int PER_SECOND = 100;
    private static final int SIGNED_FOR_EACH_FAULT = 10;
    /** How long the audit waits for a verdict that is still missing. */
    private static final Duration SILENCE = Duration.ofSeconds(60);
    /** Longer than the timeouts below, and than a broker's session. */
    private static final Duration PAUSE = Duration.ofSeconds(6);
    private static final Map<String, String> ENVIRONMENT = Map.ofEntries(
            Map.entry("SLUICE_REPEATS_WINDOW", "12h"),
            Map.entry("SLUICE_CONFLICTS_WINDOW", "12h"),
            Map.entry("SLUICE_INBOX", "true"),
            Map.entry("SLUICE_INBOX_WAIT", "10m"),
            // Copies of old children are sent too, so a restarted instance must read back the whole run's parents.
            Map.entry("SLUICE_INBOX_CACHE", "128MiB"),
            Map.entry("SLUICE_KAFKA_CONSUMER_SESSION_TIMEOUT_MS", "5000"),
            Map.entry("SLUICE_KAFKA_PRODUCER_TRANSACTION_TIMEOUT_MS", "5000"),
            Map.entry("SLUICE_KAFKA_REQUEST_TIMEOUT_MS", "4000"),
            Map.entry("SLUICE_KAFKA_COMMIT_INTERVAL_MS", "250"),
            Map.entry("SLUICE_KAFKA_RETRY_BACKOFF_MS", "50"),
            Map.entry("SLUICE_BATCH_TIME", "250ms"));
    private static final Map<String, Map<String, String>> OF_INSTANCE = Map.of(
            // So that whenever it is killed, records wait in its batches whose offsets are committed.
            "a", Map.of("SLUICE_BATCH_LINGER", "1s"),
            "b", Map.of("SLUICE_BATCH_LINGER", "100ms", "SLUICE_KAFKA_NUM_STREAM_THREADS", "2"),
            "c", Map.of("SLUICE_BATCH_LINGER", "100ms"));

    private enum Fault {
        INSTANCE_KILLS, INSTANCE_PAUSES, INSTANCE_STOPS, BROKER_KILLS, BROKER_PAUSES, BROKER_RESTARTS
    }

    /** Faults that overlap. The pipeline must have recovered from one round before the next. */
    @FunctionalInterface
    private interface Round {
        void run() throws Exception;
    }

    private final Rig rig;
    private final Map<String, SluiceProcess> instances = new TreeMap<>();
    private final List<SluiceProcess> everyInstance = new ArrayList<>();
    private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    private final Random random = new Random(1);
    private final Instant start = Instant.now();
    private int faults;
    private int lastBroker;

    private FaultRun(Rig rig) {
        this.rig = rig;
    }

    public static void main(String[] args) throws Exception {
        String argument = args.length == 0 ? String.valueOf(FULL_FAULTS) : String.join(" ", args);
        if (!argument.matches("[1-9]\\d{0,3}")) {
            System.err.println("usage: tools/fault-run [FAULTS]");
            System.exit(2);
        }
        boolean passed = passes(Integer.parseInt(argument));
        System.out.println(passed ? "Passed." : "FAILED.");
        System.exit(passed ? 0 : 1);
    }

    /** Runs rounds until there have been at least so many faults. */
    static boolean passes(int leastFaults) throws Exception {
        try (var rig = new Rig(true)) {
            return new FaultRun(rig).run(leastFaults);
        }
    }

    private boolean run(int leastFaults) throws Exception {
        rig.superviseWith(this::requireAllAlive);
        start("a");
        start("b");
        var workload = new Workload(SIGNED_FOR_EACH_FAULT * leastFaults);
        Map<Source, Integer> written;
        try (var feeder = new Feeder(rig.cluster, workload, PER_SECOND)) {
            settle();
            assertThat(
                    rig.cluster.topics().states(List.of("sluice.raw", "sluice.accepted", "sluice-pending-changelog")))
                    .allSatisfy(topic -> assertThat(topic.config()).containsEntry("min.insync.replicas", "2"));
            for (int round = 0; faults < leastFaults; round++) {
                round(round).run();
                settle();
            }
            written = feeder.finish();
        }
        say("audit");
        var audit = new Audit(rig.cluster, written, verify(workload.items), workload.rivals);
        read(audit);
        long rejoins = 0;
        for (SluiceProcess instance : everyInstance) {
            rejoins += instance.err().lines().filter(line -> line.contains("rejoining from the last commit")).count();
        }
        System.out.printf("%d faults in %d s: %s%n%d rejoins after a lost transaction; no instance exited by itself%n",
                faults, Duration.between(start, Instant.now()).toSeconds(),
                counts.toString().toLowerCase(Locale.ROOT).replace('_', ' '), rejoins);
        System.out.printf("%,d records still wait in the inbox%n", stillWaiting());
        return audit.conclude();
    }

    /** The rounds that start the most JVMs come once in twenty. */
    private Round round(int number) {
        return switch (number % 20) {
            case 2 -> this::thirdInstance;
            case 5 -> this::twoBrokersDown;
            case 10 -> this::rollingRestart;
            default -> List.<Round>of(this::brokerKillDuringPause, this::pauses, this::killsAndBrokerPause,
                    this::killDuringRestore, this::pauses).get(number % 5);
        };
    }

    private void brokerKillDuringPause() throws Exception {
        pause("b");
        int broker = signalBroker(Fault.BROKER_KILLS, "KILL");
        rig.startBroker(broker);
        kill("a");
        Thread.sleep(PAUSE);
        instances.get("b").signal("CONT");
    }

    private void killsAndBrokerPause() throws Exception {
        int broker = signalBroker(Fault.BROKER_PAUSES, "STOP");
        Thread.sleep(random.nextInt(1_000));
        kill("a");
        kill("b");
        Thread.sleep(PAUSE);
        rig.signalBroker(broker, "CONT");
    }

    private void pauses() throws Exception {
        pause("a");
        Thread.sleep(random.nextInt(500));
        pause("b");
        int broker = signalBroker(Fault.BROKER_PAUSES, "STOP");
        Thread.sleep(PAUSE);
        rig.signalBroker(broker, "CONT");
        instances.get("a").signal("CONT");
        instances.get("b").signal("CONT");
    }

    private void killDuringRestore() throws Exception {
        kill("a");
        pause("b");
        instances.get("a").awaitReady();
        kill("a");
        instances.get("b").signal("CONT");
    }

    private void rollingRestart() throws Exception {
        pause("a");
        for (int each = 0; each < KafkaCluster.BROKERS.size(); each++) {
            rig.startBroker(signalBroker(Fault.BROKER_RESTARTS, "TERM"));
            rig.awaitInSync();
            instances.get("a").signal("CONT");
        }
    }

    /** No write succeeds meanwhile. */
    private void twoBrokersDown() throws Exception {
        int first = signalBroker(Fault.BROKER_KILLS, "KILL");
        int second = signalBroker(Fault.BROKER_KILLS, "KILL");
        rig.startBroker(first);
        rig.startBroker(second);
    }

    private void thirdInstance() throws Exception {
        start("c");
        kill("a");
        settle();
        count(Fault.INSTANCE_STOPS, "c");
        stop("c");
    }

    private void start(String name) throws IOException {
        Map<String, String> environment = new HashMap<>(ENVIRONMENT);
        environment.putAll(OF_INSTANCE.get(name));
        environment.put("SLUICE_KAFKA_NUM_STANDBY_REPLICAS", "1");
        environment.put("SLUICE_KAFKA_POLL_MS", "50");
        environment = SluiceProcess.light(environment);
        if (name.equals("c")) {
            // The others use the reference verifiers, which start sooner. The verdicts must be the same.
            environment.remove("SLUICE_CRYPTO");
        }
        instances.put(name, rig.instance(name, environment));
        everyInstance.add(instances.get(name));
    }

    private void settle() throws Exception {
        for (SluiceProcess instance : instances.values()) {
            instance.awaitReady();
        }
        rig.awaitInSync();
        // Each stream thread is a member of the group, and b has two.
        rig.awaitMembers(instances.size() + 1);
        rig.awaitProgress();
        Thread.sleep(random.nextInt(500));
    }

    private void kill(String name) throws IOException {
        requireAllAlive();
        count(Fault.INSTANCE_KILLS, name);
        instances.get(name).kill();
        start(name);
    }

    private void pause(String name) throws Exception {
        count(Fault.INSTANCE_PAUSES, name);
        instances.get(name).signal("STOP");
    }

    /** Picks the brokers in turn, and returns this one's number. */
    private int signalBroker(Fault fault, String signal) throws Exception {
        lastBroker = lastBroker % KafkaCluster.BROKERS.size() + 1;
        count(fault, lastBroker);
        rig.signalBroker(lastBroker, signal);
        return lastBroker;
    }

    private void count(Fault fault, Object target) {
        counts.merge(fault, 1, Integer::sum);
        say(++faults + ". " + fault.name().toLowerCase(Locale.ROOT).replace('_', ' ').replaceFirst("s$", ": ")
                + target);
    }

    private void requireAllAlive() throws IOException {
        for (SluiceProcess instance : instances.values()) {
            if (!instance.handle().isAlive()) {
                throw new AssertionError("an instance exited by itself:\n" + instance.err());
            }
        }
    }

    private void stop(String name) throws Exception {

        SluiceProcess instance = instances.remove(name);
        assertThat(instance.terminate()).as("the exit code after:%n%s", instance.err()).isZero();
    }

    private List<Verdict> verify(List<byte[]> items) throws Exception {
        Path file = Files.write(rig.folder.resolve("items.jsonl"),
                items.stream().map(item -> new String(item, UTF_8)).toList());
        SluiceProcess verify = rig.start(Map.of(), "verify", "--json", file.getFileName().toString());
        verify.awaitExit();
        // It names the file and line of what it can't read, where the pipeline has a source, and advises a flag.
        List<Verdict> verdicts = verify.out()
                .replaceAll("items\\.jsonl:\\d+: |; give the parent transaction \\w+ with --parents FILE", "").lines()
                .map(line -> OutputFormat.readVerdict(line.getBytes(UTF_8)).verdict()).toList();
        assertThat(verdicts.size()).as("the verdicts of verify, which said:%n%s", verify.err()).isEqualTo(items.size());
        return verdicts;
    }

    private void read(Audit audit) throws Exception {
        Topic[] topics = {Topic.ACCEPTED, Topic.REJECTED, Topic.CONFLICTS};
        Set<Source> seen = new HashSet<>();
        try (var reader = new TopicReader(rig.cluster, topics)) {
            Instant heard = Instant.now();
            while (!audit.hasSeenAll() && Instant.now().isBefore(heard.plus(SILENCE))) {
                for (RawRecord record : reader.poll(Duration.ofMillis(100))) {
                    seen.add(record.source());
                    audit.see(record);
                    heard = Instant.now();
                }
            }
        }
        // A second answer could still follow the last one that was due.
        for (String name : List.copyOf(instances.keySet())) {
            stop(name);
        }
        try (var reader = new TopicReader(rig.cluster, topics)) {
            while (!reader.hasCaughtUp()) {
                reader.poll(Duration.ofMillis(100)).stream().filter(record -> !seen.contains(record.source()))
                        .forEach(audit::see);
            }
        }
    }

    /** Tells a record that waits for its parent from one that is gone. Both fail the run. */
    private int stillWaiting() {
        Set<String> slots = new HashSet<>();
        try (var consumer = rig.cluster.clients().consumer()) {
            consumer.assign(consumer.partitionsFor("sluice-waiting-changelog").stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition())).toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (var change : consumer.poll(Duration.ofMillis(100))) {
                    String slot = change.partition() + ":" + Bytes.wrap(change.key());
                    var _ = change.value() == null ? slots.remove(slot) : slots.add(slot);
                }
            }
        }
        return slots.size();
    }

    private void say(String event) {
        System.out.printf("%4d s  %s%n", Duration.between(start, Instant.now()).toSeconds(), event);
    }
}
