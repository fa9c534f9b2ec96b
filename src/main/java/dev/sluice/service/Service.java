package dev.sluice.service;

import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Submitter;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.pipeline.Pipeline;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.VerdictCounts;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatorSettings;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The pipeline with all that it needs, started in order and stopped in reverse. */
public final class Service implements AutoCloseable {
    public static final List<Setting<?>> FLAGS = List.of(KafkaSettings.BOOTSTRAP_SERVER, KafkaSettings.KAFKA_PORT,
            WebSettings.PORT, WebSettings.HOST,
            KafkaSettings.DATA_DIR, KafkaSettings.TOPIC_PREFIX, KafkaSettings.OUTPUT_FORMAT,
            ValidatorSettings.THREADS,
            ValidatorSettings.CRYPTO);

    private final Context context;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final VerdictCounts tally = new VerdictCounts();
    private final CompletableFuture<?> stopRequest;
    private final Crypto crypto;
    private final int threads;
    private final BatchValidator validator;
    private final Cluster cluster;
    private final Pipeline pipeline;
    private final WebServer web;
    private final NodeServices nodeServices;
    private final boolean forwards;

    public Service(Context context) {
        this(context, false);
    }

    public Service(Context context, boolean forwards) {
        this.forwards = forwards;
        this.context = context;
        this.stopRequest = context.lifetime().stopRequest();
        this.crypto = context.crypto();
        this.threads = HeapBudget.threads(context.threads(), context.settings().get(ValidatorSettings.THREADS) > 0,
                Runtime.getRuntime().maxMemory(), context.terminal()::note);
        try {
            this.validator = context.validator(crypto, threads);
            closers.push(validator::close);
            var nodes = new Nodes(context.settings());
            closers.push(nodes::close);
            if (forwards) {
                nodes.require("forward to", _ -> true);
            }
            var _ = NodeSettings.requiresInbox(context.settings());
            this.web = new WebServer(context.settings());
            closers.push(web::close);
            DataDir data = context.dataDir();
            this.cluster = Cluster.await(brokerAddress(data), context.settings(), stopRequest);
            closers.push(cluster::close);
            var watch = ClusterWatch.ofPipeline(cluster);
            closers.push(watch::close);
            crypto.warmUp();
            this.nodeServices = new NodeServices(cluster, nodes, validator);
            closers.push(nodeServices::close);
            // Closed after the pipeline, so that the requests in hand get the verdicts of its last commit.
            var routes = new ServiceRoutes(context, cluster, watch, nodeServices, crypto);
            closers.push(routes::close);
            this.pipeline = Pipeline.start(cluster, data, validator, nodeServices.resolver(), stopRequest, answers -> {
                tally.add(answers.stream().map(PublishedVerdict::verdict).toList());
                routes.metrics().count(answers);
            });
            closers.push(pipeline::close);
            routes.metrics().counter("sluice.expired.records", "Input records that were deleted before they were read",
                    pipeline::expiredRecords);
            nodeServices.start(forwards);
            watch.onRawTopicDeleted(pipeline::loseRawTopic);
            watch.watchReplicasOf(pipeline.topics());
            web.serve(routes.of(pipeline, validator));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private String brokerAddress(DataDir data) {
        String external = context.settings().get(KafkaSettings.BOOTSTRAP_SERVER);
        if (!external.isEmpty()) {
            return external;
        }
        context.terminal().note(context.terminal().text().dim("Starting the embedded Kafka broker…"));
        var broker = EmbeddedBroker.start(data, context.settings().get(KafkaSettings.KAFKA_PORT));
        closers.push(broker::close);
        return broker.address();
    }

    public String url() {
        return web.url();
    }

    public NodeServices nodeServices() {
        return nodeServices;
    }

    public Cluster cluster() {
        return cluster;
    }

    public Submitter submitter() {
        return new Submitter(cluster, validator::txIdOf);
    }

    /** What this instance has validated, committed or not. */
    public VerdictCounts tally() {
        return tally;
    }

    /** Waits until the pipeline runs, and says so. False if a stop came first. */
    public boolean awaitReady() {
        CompletableFuture.anyOf(pipeline.running(), pipeline.failure(), stopRequest).join();
        if (!runsFor(Duration.ZERO)) {
            return false;
        }
        Terminal terminal = context.terminal();
        terminal.note(terminal.text().bold("Sluice is ready."));
        row("Kafka", cluster.address());
        row("Topics",
                cluster.name(Topic.RAW) + " → " + cluster.name(Topic.ACCEPTED) + ", " + cluster.name(Topic.REJECTED)
                        + ", " + cluster.name(Topic.CONFLICTS)
                        + " (" + context.settings().canonical(KafkaSettings.OUTPUT_FORMAT) + ")");
        if (nodeServices.resolver() != null) {
            row("Inbox", cluster.name(Topic.INBOX) + " → " + cluster.name(Topic.RAW) + " (spent-outputs="
                    + context.settings().canonical(NodeSettings.SPENT_OUTPUTS) + ")");
        }
        nodeServices.nodes().all()
                .forEach(node -> row("Node", node.chain().name() + " at " + node + (forwards ? ", forwarding" : "")));
        row("Dashboard", web.url());
        row("Policy", context.policy().fingerprint());
        row("Threads", String.valueOf(threads));
        crypto.descriptions().forEach(this::row);
        return true;
    }

    private void row(String name, String value) {
        context.terminal().note(context.terminal().text().row(name, value));
    }

    /**
     * Waits for the time. False, and at once, when the service is asked to stop.
     *
     * @throws PipelineException if the pipeline has died
     */
    public boolean runsFor(Duration time) {
        CompletableFuture.anyOf(pipeline.failure(), nodeServices.ended(), stopRequest)
                .completeOnTimeout(true, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (pipeline.failure().isDone()) {
            throw pipeline.failure().join();
        }
        nodeServices.rethrowFailure();
        return !stopRequest.isDone();
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
