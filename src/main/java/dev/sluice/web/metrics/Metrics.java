package dev.sluice.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.spi.Policy;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * One instance's figures, at {@code /metrics}. Every label value is Sluice's own, and every series of the counters
 * exists from the start, so that Prometheus sees its first increase.
 */
public final class Metrics implements Routes {
    private static final String OTHER_CHAIN = "other";
    private static final Duration[] LATENCY_BOUNDS = LongStream
            .of(5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000, 60_000, 600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private record ChainCounters(Counter accepted, Map<Reason, Counter> rejected) {}

    private record SchemeCounters(Counter valid, Counter invalid) {}

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, ChainCounters> byChain = new HashMap<>();
    private final ChainCounters otherChains = chainCounters(OTHER_CHAIN);
    private final Map<String, SchemeCounters> byScheme = new HashMap<>();
    private final DistributionSummary batchSize = DistributionSummary.builder("sluice.batch.records")
            .description("Records validated together")
            .serviceLevelObjectives(1, 4, 16, 64, 128, 256)
            .register(registry);
    private final Timer latency = Timer.builder("sluice.latency")
            .description("From a raw record's timestamp to its verdict, before the commit")
            .serviceLevelObjectives(LATENCY_BOUNDS)
            .register(registry);
    private final MultiGauge verifiers = MultiGauge.builder("sluice.verifier")
            .description("1 for the implementation that serves each scheme now")
            .register(registry);
    private final Crypto crypto;

    public Metrics(Crypto crypto, Policy policy, ClusterWatch watch) {
        this.crypto = crypto;
        Chains.ALL.forEach(chain -> byChain.put(chain.name(), chainCounters(chain.name())));
        for (Scheme scheme : Scheme.values()) {
            byScheme.put(scheme.label(),
                    new SchemeCounters(signatures(scheme, "valid"), signatures(scheme, "invalid")));
        }
        gauge("sluice.lag.records", "Raw records that wait for any instance", watch::lag);
        Gauge.builder("sluice.kafka.up", () -> watch.isAnswering() ? 1 : 0).description("Whether Kafka answers")
                .register(registry);
        Gauge.builder("sluice.blocked.partitions", watch::blockedPartitions)
                .description("Partitions with too few replicas in sync to take writes").register(registry);
        Gauge.builder("sluice.policy", () -> 1).description("1, with the policy's fingerprint")
                .tag("fingerprint", policy.fingerprint())
                .register(registry);
        List.of(new JvmMemoryMetrics(), new ProcessorMetrics(), new UptimeMetrics())
                .forEach(jvm -> jvm.bindTo(registry));
    }

    public MeterRegistry registry() {
        return registry;
    }

    private ChainCounters chainCounters(String chain) {
        Map<Reason, Counter> rejected = new EnumMap<>(Reason.class);
        for (Reason reason : Reason.values()) {
            rejected.put(reason, verdicts(chain, "rejected", reason.name()));
        }
        return new ChainCounters(verdicts(chain, "accepted", ""), rejected);
    }

    private Counter verdicts(String chain, String verdict, String reason) {
        return Counter.builder("sluice.verdicts").description("Verdicts given")
                .tags("chain", chain, "verdict", verdict, "reason", reason)
                .register(registry);
    }

    private Counter signatures(Scheme scheme, String result) {
        return Counter.builder("sluice.signatures").description("Signatures that lock reports show as verified")
                .tags("scheme", scheme.label(), "result", result)
                .register(registry);
    }

    /** Publishes a count that another part keeps. */
    public void counter(String name, String description, LongSupplier count) {
        // Micrometer holds the supplier weakly, but not a function that uses it.
        FunctionCounter.builder(name, this, _ -> count.getAsLong()).description(description).register(registry);
    }

    /** Publishes a figure that another part keeps. It is NaN while that is empty. */
    public void gauge(String name, String description, Supplier<OptionalLong> figure) {
        Gauge.builder(name, () -> figure.get().stream().asDoubleStream().findAny().orElse(Double.NaN))
                .description(description).register(registry);
    }

    public void count(List<PublishedVerdict> batch) {
        batchSize.record(batch.size());
        long now = System.currentTimeMillis();
        for (PublishedVerdict answer : batch) {
            Verdict verdict = answer.verdict();
            ChainCounters chain = byChain.getOrDefault(verdict.labels().chain(), otherChains);
            (verdict.rejection() == null
                    ? chain.accepted()
                    : Objects.requireNonNull(chain.rejected().get(verdict.rejection().reason()))).increment();
            verdict.locks().forEach(lock -> lock.keys().forEach(this::count));
            if (answer.receivedAt() != null) {
                latency.record(Math.max(0, now - answer.receivedAt().toEpochMilli()), TimeUnit.MILLISECONDS);
            }
        }
    }

    private void count(KeyReport key) {
        SchemeCounters scheme = byScheme.get(key.scheme());
        if (scheme != null && (key.status() == KeyStatus.VALID || key.status() == KeyStatus.INVALID)) {
            (key.status() == KeyStatus.VALID ? scheme.valid() : scheme.invalid()).increment();
        }
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/metrics",
                request -> request.contentType("text/plain; version=0.0.4; charset=utf-8").result(scrape()));
    }

    private synchronized byte[] scrape() {
        verifiers.register(crypto.descriptions().entrySet().stream().<MultiGauge.Row<?>>map(
                each -> MultiGauge.Row.of(Tags.of("scheme", each.getKey(), "implementation", each.getValue()), 1))
                .toList());
        return registry.scrape().getBytes(UTF_8);
    }
}
