package dev.sluice.web.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import dev.sluice.history.History;
import dev.sluice.history.Overview;
import dev.sluice.history.Page;
import dev.sluice.history.Query;
import dev.sluice.history.Story;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.Topic;
import dev.sluice.node.Node;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.spi.Chain;
import dev.sluice.status.PipelineStatus;
import dev.sluice.status.StatusMonitor;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The page, and every route that answers from the history or the pipeline's status. */
public final class Dashboard implements Routes, AutoCloseable {
    private static final int DEFAULT_SECONDS = 300;
    private static final int MOST_SECONDS = Integer.MAX_VALUE;

    private final Cluster cluster;
    private final ClusterWatch watch;
    private final History history;
    private final StatusMonitor status;
    private final Supplier<List<Node.State>> nodes;
    private final @Nullable InboxResolver inbox;

    /** {@code inbox} is null in a process that does not read the inbox. */
    public Dashboard(Cluster cluster, ClusterWatch watch, Supplier<List<Node.State>> nodes,
            @Nullable InboxResolver inbox) {
        this.nodes = nodes;
        this.inbox = inbox;
        this.cluster = cluster;
        this.watch = watch;
        this.history = new History(cluster, watch);
        this.status = new StatusMonitor(cluster);
    }

    public History history() {
        return history;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        List.of(new Assets(), new HistoryEndpoint(history), new RawSubmissions(cluster))
                .forEach(part -> part.addTo(routes));
        routes.get("/dashboard/terms", this::terms);
        routes.get("/dashboard/status", this::status);
        routes.get("/dashboard/overview", this::overview);
        routes.get("/dashboard/feed", this::feed);
        routes.get("/dashboard/story", this::story);
    }

    private void terms(Context request) {
        Replies.object(request, json -> {
            json.writeStringField("topic", cluster.name(Topic.RAW));
            json.writeNumberField("retention", history.retention().toSeconds());
            Json.writeArray(json, "chains", Chains.ALL, (out, chain) -> out.writeString(chain.name()));
            Json.writeArray(json, "chainsThatNameSigners", Chains.ALL.stream().filter(Chain::namesSigners).toList(),
                    (out, chain) -> out.writeString(chain.name()));
            json.writeObjectFieldStart("reasons");
            for (Reason reason : Reason.values()) {
                json.writeObjectFieldStart(reason.name());
                json.writeStringField("meaning", reason.meaning());
                json.writeStringField("remedy", reason.remedy());
                json.writeEndObject();
            }
            json.writeEndObject();
        });
    }

    private void status(Context request) {
        PipelineStatus pipeline = status.latest();
        History.Progress progress = history.progress();
        Replies.object(request, json -> {
            pipeline.writeFields(json);
            json.writeBooleanField("kafka", watch.isAnswering());
            if (inbox != null) {
                json.writeNumberField("inboxWaiting", inbox.waiting());
            }
            Json.writeArray(json, "nodes", nodes.get(), Node.State::write);
            json.writeObjectFieldStart("history");
            json.writeStringField("state", progress.state().label());
            json.writeNumberField("behind", progress.behind());
            Json.writeArray(json, "denied", progress.denied(), JsonGenerator::writeString);
            Json.writeIfPresent(json, "failure", progress.failure());
            json.writeEndObject();
        });
    }

    private void overview(Context request) {
        var parameters = new QueryParameters(request);
        Query filters = parameters.filters();
        Duration span = span(parameters);
        Replies.object(request, history.read(index -> {
            Overview overview = index.overview(filters, span, Instant.now());
            Instant completeSince = index.completeSince();
            List<String> relays = index.relays();
            return json -> {
                OverviewJson.writeFields(json, overview);
                Json.writeArray(json, "relays", relays, JsonGenerator::writeString);
                json.writeNumberField("completeSince", completeSince.getEpochSecond());
            };
        }));
    }

    private void feed(Context request) {
        var parameters = new QueryParameters(request);
        Query filters = parameters.filters();
        Instant from = Instant.now().minus(span(parameters));
        long cursor = parameters.number("cursor", Page.FIRST, Long.MAX_VALUE);
        boolean withDuplicates = !parameters.text("duplicates").isEmpty();
        Feed feed = history.read(index -> Feed.read(index, filters, from, withDuplicates, cursor));
        Replies.object(request, feed::writeFields);
    }

    private static Duration span(QueryParameters parameters) {
        return Duration.ofSeconds(parameters.number("seconds", DEFAULT_SECONDS, MOST_SECONDS));
    }

    /** By txId, or by its entry for a record that did not decode and so has none. */
    private void story(Context request) {
        var parameters = new QueryParameters(request);
        String txId = parameters.text("tx");
        long entry = parameters.number("entry", 0, Long.MAX_VALUE);
        Story story = history.read(
                index -> txId.isEmpty()
                        ? new Story("", index.entry(entry).stream().toList(), false)
                        : index.story(txId));
        if (story.entries().isEmpty()) {
            throw new HttpError(HttpStatus.NOT_FOUND,
                    "the history has nothing on this transaction; 'sluice find' searches the topics");
        }
        Replies.json(request, story::write);
    }

    @Override
    public void close() {
        status.close();
        history.close();
    }
}
