package dev.sluice.web.dashboard;

import dev.sluice.chain.Chains;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.Topic;
import dev.sluice.record.Conflict;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.spi.Chain;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The page, the routes that it reads, and the look-up by txId. It reads the topics only while somebody asks. */
public final class Dashboard implements Routes, AutoCloseable {
    private static final Duration LOOK_UP_WAIT = Duration.ofSeconds(10);
    private static final int ROWS = 100;
    private static final int CONFLICTS = 20;

    private final Cluster cluster;
    private final ClusterWatch watch;
    private @Nullable TopicFollower follower;

    public Dashboard(Cluster cluster, ClusterWatch watch) {
        this.cluster = cluster;
        this.watch = watch;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        new Assets().addTo(routes);
        routes.get("/v1/transactions/{txId}", request -> {
            String txId = Filter.asTxId(request.pathParam("txId"));
            lookUp(request, kept -> txId.equals(kept.txId()));
        });
        routes.get("/dashboard/verdicts/{place}", request -> {
            String place = request.pathParam("place");
            lookUp(request, kept -> place.equals(kept.place()));
        });
        routes.get("/dashboard/terms", this::terms);
        routes.get("/dashboard/overview", this::overview);
        routes.get("/dashboard/feed", this::feed);
    }

    private void lookUp(Context request, Predicate<CachedVerdict> wanted) {
        TopicFollower current = follower();
        boolean whole = watch.isAnswering() && current.awaitNews(LOOK_UP_WAIT);
        // An acceptance is final, but a rejection may have been overtaken by one.
        CachedVerdict found = current.history().best(wanted).filter(kept -> whole || kept.rejection() == null)
                .orElseThrow(() -> whole
                        ? new HttpError(HttpStatus.NOT_FOUND,
                                "no such verdict among the latest; older ones are on the topics")
                        : new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "the latest verdicts have not been read yet"));
        Replies.json(request, json -> VerdictJson.write(json, found.answer()));
    }

    private void terms(Context request) {
        Replies.object(request, json -> {
            json.writeStringField("topic", cluster.name(Topic.RAW));
            json.writeArrayFieldStart("chains");
            for (Chain chain : Chains.ALL) {
                json.writeString(chain.name());
            }
            json.writeEndArray();
            json.writeArrayFieldStart("chainsThatNameSigners");
            for (Chain chain : Chains.ALL.stream().filter(Chain::namesSigners).toList()) {
                json.writeString(chain.name());
            }
            json.writeEndArray();
            Views.reasons(json);
        });
    }

    private void overview(Context request) {
        int seconds = request.queryParamAsClass("seconds", Integer.class).getOrDefault(60);
        TopicFollower current = follower();
        Timeline.Span span = current.history().last(Math.clamp(seconds, 1, Timeline.SECONDS), Instant.now());
        Replies.object(request, json -> {
            json.writeStringField("state",
                    !watch.isAnswering() ? "no-kafka" : current.hasCaughtUp() ? "live" : "reading");
            json.writeNumberField("wholeSince", current.history().wholeSince().getEpochSecond());
            Views.ifKnown(json, "lag", watch.lag().orElse(-1));
            Views.span(json, span);
        });
    }

    private void feed(Context request) {
        var filter = new Filter(query(request, "reason"), query(request, "chain"), query(request, "relay"),
                query(request, "search"), !query(request, "repeats").isEmpty());
        History history = follower().history();
        Replies.object(request, json -> {
            json.writeArrayFieldStart("rows");
            for (CachedVerdict kept : history.newest(filter, ROWS)) {
                Views.row(json, kept);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("conflicts");
            for (Conflict conflict : history.conflicts(Filter.asTxId(filter.search()), CONFLICTS)) {
                ConflictJson.write(json, conflict);
            }
            json.writeEndArray();
        });
    }

    private static String query(Context request, String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }

    /** After a failure, one more starts for the next request, and this one learns the cause. */
    private synchronized TopicFollower follower() {
        if (follower == null) {
            follower = new TopicFollower(cluster, watch, this::close);
        }
        String failure = follower.failure();
        if (failure != null) {
            follower = null;
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, failure);
        }
        return follower;
    }

    /** Stops reading, until the next request. */
    @Override
    public synchronized void close() {
        if (follower != null) {
            follower.stop();
            follower = null;
        }
    }
}
