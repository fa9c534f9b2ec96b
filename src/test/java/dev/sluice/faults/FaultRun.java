package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Verdict;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Feeds two instances while they and their broker are killed, paused, added and removed, and audits the verdicts. */
public final class FaultRun {
    /** How long the audit waits for a verdict that is still missing. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    /** The feed goes on until the faults are over, so {@code records} is the least. */
    record Form(int records, int perSecond, int signed, int kills, Map<String, String> environment) {
        static final Form FULL = new Form(100_000, 300, 2_000, 20, Map.of());
        static final Form SHORT = new Form(5_000, 200, 150, 3,
                Map.of("SLUICE_KAFKA_CONSUMER_SESSION_TIMEOUT_MS", "6000",
                        "SLUICE_KAFKA_PRODUCER_TRANSACTION_TIMEOUT_MS", "8000"));
    }

    private final Form form;
    private final Rig rig;
    private final Map<String, SluiceProcess> instances = new TreeMap<>();
    private final Random random = new Random(1);
    private final Instant start = Instant.now();
    private int kills;

    private FaultRun(Form form, Rig rig) {
        this.form = form;
        this.rig = rig;
    }

    public static void main(String[] args) throws Exception {
        if (args.length > 0 && !List.of(args).equals(List.of("--short"))) {
            System.err.println("usage: tools/fault-run [--short]");
            System.exit(2);
        }
        boolean passed = passes(args.length == 0 ? Form.FULL : Form.SHORT);
        System.out.println(passed ? "Passed." : "FAILED.");
        System.exit(passed ? 0 : 1);
    }

    static boolean passes(Form form) throws Exception {
        try (var rig = new Rig()) {
            return new FaultRun(form, rig).run();
        }
    }

    private boolean run() throws Exception {
        rig.superviseWith(this::restartTimedOut);
        start("a");
        start("b");
        var workload = new Workload(form.signed());
        Map<Source, Integer> written;
        try (var feeder = new Feeder(rig.cluster, workload, form.perSecond())) {
            settle();
            killUntil(form.kills() / 2);
            pauseUntilFenced("b");
            say("add c");
            start("c");
            settle();
            say("kill the broker");
            rig.killAndRestartBroker();
            settle();
            stop("c");
            settle();
            killUntil(form.kills());
            written = feeder.finish(form.records());
        }
        say("audit");
        var audit = new Audit(rig.cluster, written, verify(workload.items), workload.rivals);
        read(audit);
        return audit.conclude();
    }

    private void start(String name) throws IOException {
        Map<String, String> environment = new HashMap<>(form.environment());
        environment.put("SLUICE_REPEATS_WINDOW", "1h");
        if (name.equals("a")) {
            // So that whenever it is killed, records wait in its batches whose offsets are committed.
            environment.put("SLUICE_BATCH_LINGER", "1s");
        }
        // The light ones start sooner, and their verdicts must be the same.
        instances.put(name, rig.instance(name, name.equals("b") ? environment : SluiceProcess.light(environment)));
    }

    private void settle() throws Exception {
        for (SluiceProcess instance : instances.values()) {
            instance.awaitReady();
        }
        rig.awaitMembers(instances.size());
        rig.awaitProgress();
        Thread.sleep(random.nextInt(500));
    }

    /** In turn: one, both, the other, and one that is killed again as soon as it has restored its state. */
    private void killUntil(int total) throws Exception {
        while (kills < total) {
            switch (kills % 6) {
                case 0 -> kill("a");
                case 1 -> kill("a", "b");
                case 3 -> kill("b");
                default -> {
                    kill("a");
                    instances.get("a").awaitReady();
                    kill("a");
                }
            }
            settle();
        }
    }

    private void kill(String... names) throws IOException {
        for (String name : names) {
            say("kill " + name + " (" + ++kills + ")");
            instances.get(name).kill();
        }
        for (String name : names) {
            start(name);
        }
    }

    /** Its partitions move on only once it is out of the group and its open transaction is aborted. */
    private void pauseUntilFenced(String name) throws Exception {
        say("pause " + name);
        instances.get(name).signal("STOP");
        rig.awaitMembers(instances.size() - 1);
        rig.awaitProgress();
        say("wake " + name + ", now fenced");
        instances.get(name).signal("CONT");
        settle();
    }

    /**
     * A transaction that timed out, in a pause or while the broker was away, may get an error that Streams takes for
     * fatal. No other cause may end an instance.
     */
    private void restartTimedOut() throws Exception {
        for (var instance : Map.copyOf(instances).entrySet()) {
            if (!instance.getValue().handle().isAlive()) {
                assertThat(instance.getValue().err()).contains("transactional operation in an invalid state");
                assertThat(instance.getValue().awaitExit()).isEqualTo(2);
                say("restart " + instance.getKey() + ", as a supervisor would");
                start(instance.getKey());
                instances.get(instance.getKey()).awaitReady();
            }
        }
    }

    private void stop(String name) throws Exception {
        say("stop " + name);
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

    private void say(String event) {
        System.out.printf("%4d s  %s%n", Duration.between(start, Instant.now()).toSeconds(), event);
    }
}
