package dev.sluice.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Litecoind;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wallet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** Sluice in front of a real litecoind: its rate beside the node's own, the inbox beside the raw topic, and orphans. */
public final class GatewayBenchmark {
    private static final int WARM_ROUNDS = 3;
    private static final int ROUNDS = 3;
    private static final int PAYMENTS = 4_000;
    private static final int CHILDREN = 10_000;
    private static final int ORPHANS = 30_000;

    private final Litecoind node;
    private final SluiceProcess sluice;
    private final Cluster cluster;
    private final String url;

    private GatewayBenchmark(Litecoind node, SluiceProcess sluice, Cluster cluster) throws Exception {
        this.node = node;
        this.sluice = sluice;
        this.cluster = cluster;
        this.url = sluice.awaitErr("Dashboard +(\\S+)");
    }

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? List.of("cache", "orphans", "node") : List.of(args);
        Path folder = Files.createTempDirectory("sluice-gateway");
        try (var node = new Litecoind(folder)) {
            Map<String, String> environment = Map.of("SLUICE_BITCOIN_NODE", node.url(), "SLUICE_BITCOIN_COOKIE",
                    node.cookie().toString(),
                    "SLUICE_KAFKA_PORT", "0", "SLUICE_HTTP_PORT", "0", "JAVA_OPTS", "-Xmx768m", "SLUICE_REPEATS_WINDOW",
                    "off");
            try (var sluice = new SluiceProcess(folder, environment, "run", "--data-dir", "cache");
                    Cluster cluster = connect(sluice)) {
                var benchmark = new GatewayBenchmark(node, sluice, cluster);
                if (parts.contains("cache")) {
                    benchmark.inboxBesideRaw();
                }
                if (parts.contains("orphans")) {
                    benchmark.orphans();
                }
            }
            try (var sluice = new SluiceProcess(folder, environment, "run", "--forward", "--data-dir", "gateway");
                    Cluster cluster = connect(sluice)) {
                if (parts.contains("node")) {
                    new GatewayBenchmark(node, sluice, cluster).gatewayBesideNode();
                }
            }
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    private static Cluster connect(SluiceProcess sluice) throws Exception {
        return Cluster.connect(sluice.awaitReady(), Settings.defaults(Options.ALL));
    }

    private void gatewayBesideNode() {
        List<Wallet.Coin> coins = new ArrayList<>();
        while (coins.size() < 2 * PAYMENTS * (WARM_ROUNDS + ROUNDS)) {
            coins.addAll(node.fund(Wallet.SCRIPT, 4 * PAYMENTS));
        }
        Iterator<Submission> signed = coins.parallelStream().map(coin -> Wallet.pay(coin).bare()).toList().iterator();
        Supplier<List<Submission>> next = () -> Stream.generate(signed::next).limit(PAYMENTS).toList();
        compare("bare payments to the mempool", "through Sluice", () -> {
            List<Submission> payments = next.get();
            node.mine(1);
            return rate(PAYMENTS, () -> {
                produce(Topic.INBOX, payments.stream());
                await(() -> node.call("getmempoolinfo").path("size").asInt() == PAYMENTS);
            });
        }, "directly, one call at a time", () -> {
            List<Submission> payments = next.get();
            node.mine(1);
            return rate(PAYMENTS,
                    () -> payments.forEach(payment -> node.call("sendrawtransaction", payment.tx().toHex())));
        });
    }

    private void inboxBesideRaw() {
        Wallet.Coin coin = Wallet.imaginary(0);
        Transaction parent = Wallet.pay(coin, Collections.nCopies(CHILDREN, new Output(9_000, Wallet.SCRIPT)));
        validate(Topic.RAW, List.of(new Wallet.Payment(parent, coin).withSpent()));
        List<Wallet.Payment> children = Wallet.coins(parent).parallelStream().map(Wallet::pay).toList();
        List<Submission> bare = Collections.nCopies(3, children).stream().flatMap(List::stream)
                .map(Wallet.Payment::bare).toList();
        List<Submission> whole = Collections.nCopies(3, children).stream().flatMap(List::stream)
                .map(Wallet.Payment::withSpent).toList();
        compare("verdicts with the outputs in the cache", "inbox", () -> validate(Topic.INBOX, bare), "raw topic",
                () -> validate(Topic.RAW, whole));
    }

    private double validate(Topic topic, List<Submission> submissions) {
        double wanted = metric("sluice_verdicts_total", "accepted") + submissions.size();
        return rate(submissions.size(), () -> {
            produce(topic, submissions.stream());
            await(() -> metric("sluice_verdicts_total", "accepted") >= wanted);
        });
    }

    private void orphans() throws IOException {
        Transaction model = Wallet.pay(Wallet.imaginary(1)).tx();
        for (int step = 1; step <= 5; step++) {
            int total = step * ORPHANS;
            produce(Topic.INBOX,
                    IntStream
                            .range(total - ORPHANS,
                                    total)
                            .mapToObj(number -> Submission.of("bitcoin", model.withInput(0,
                                    new Input(Wallet.imaginary(number + 1L).outPoint(), Bytes.EMPTY, 0,
                                            model.inputs().getFirst().witness()))
                                    .encode(), List.of())));
            await(() -> metric("sluice_verdicts_total", "MISSING_SPENT_OUTPUT")
                    + metric("sluice_inbox_waiting", "") >= total);
            System.out.printf("after %,d orphans: %,.0f waiting, live heap %d MiB%n", total,
                    metric("sluice_inbox_waiting", ""), liveHeap() >> 20);
        }
    }

    private long liveHeap() throws IOException {
        Process jcmd = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                String.valueOf(sluice.handle().pid()), "GC.class_histogram").start();
        return Long.parseLong(new String(jcmd.getInputStream().readAllBytes(), UTF_8)
                .replaceFirst("(?s).*Total +\\d+ +(\\d+).*", "$1"));
    }

    private static void compare(String what, String name, DoubleSupplier ours, String peerName, DoubleSupplier peer) {
        double[][] rates = new double[2][WARM_ROUNDS + ROUNDS];
        for (int round = 0; round < WARM_ROUNDS + ROUNDS; round++) {
            rates[0][round] = ours.getAsDouble();
            rates[1][round] = peer.getAsDouble();
        }
        double[] medians = Arrays.stream(rates)
                .mapToDouble(each -> Arrays.stream(each).skip(WARM_ROUNDS).sorted().toArray()[ROUNDS / 2]).toArray();
        System.out.printf("%s, a second: %s %,.0f; %s %,.0f; ratio %.2f%n", what, name, medians[0], peerName,
                medians[1], medians[0] / medians[1]);
    }

    private static double rate(int count, Runnable work) {
        long start = System.nanoTime();
        work.run();
        return count * 1e9 / (double) (System.nanoTime() - start);
    }

    private void produce(Topic topic, Stream<Submission> submissions) {
        var random = new Random(1);
        try (var producer = cluster.clients().producer()) {
            submissions.forEach(each -> {
                var _ = producer.send(new ProducerRecord<>(cluster.name(topic),
                        Long.toString(random.nextLong()).getBytes(UTF_8), SubmissionAvro.write(each)));
            });
        }
    }

    private double metric(String name, String label) {
        try (InputStream in = URI.create(url + "/metrics").toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8).lines()
                    .filter(line -> line.startsWith(name) && line.contains(label))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ')))).sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(BooleanSupplier condition) {
        Eventually.holds(() -> assertThat(condition.getAsBoolean()).isTrue());
    }
}
