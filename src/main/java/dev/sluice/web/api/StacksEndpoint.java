package dev.sluice.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Stacks node's {@code POST /v2/transactions}, and the routes of its event observers. */
public final class StacksEndpoint implements Routes {
    private static final Logger LOG = LoggerFactory.getLogger(StacksEndpoint.class);
    private static final String UNDECODABLE = "Failed to decode";
    private static final List<String> OTHER_EVENTS = List.of("/new_block", "/new_burn_block", "/new_microblocks",
            "/drop_mempool_tx", "/attachments/new", "/mined_block", "/mined_microblock", "/mined_nakamoto_block",
            "/stackerdb_chunks", "/proposal_response");

    private final RequestLimiter limiter;
    private final SubmissionService service;
    private final LongAdder dropped = new LongAdder();

    public StacksEndpoint(RequestLimiter limiter, SubmissionService service) {
        this.limiter = limiter;
        this.service = service;
    }

    /** The observed events and transactions that were answered with 200 although they could not be taken. */
    public long dropped() {
        return dropped.sum();
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v2/transactions", this::broadcast);
        routes.post("/new_mempool_tx", this::observe);
        // A node sends an event again and again until it gets a 200, and does nothing else meanwhile.
        OTHER_EVENTS.forEach(path -> routes.post(path, request -> Replies.object(request, _ -> {})));
    }

    private void broadcast(Context request) {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            byte[] body = permit.body(request);
            String type = String.valueOf(request.contentType()).toLowerCase(Locale.ROOT);
            List<String> texts = List.of();
            if (type.startsWith("application/json")) {
                texts = HexStrings.ofField(body, "tx", permit);
            } else if (type.startsWith("application/octet-stream") && body.length > 0) {
                permit.submissions(1);
                texts = List.of(Bytes.wrap(body).toHex());
            }
            if (texts.size() != 1) {
                throw new HttpError(HttpStatus.BAD_REQUEST,
                        "send one transaction: as application/octet-stream, or as application/json {\"tx\": hex}");
            }
            switch (service.submit(List.of(parsed(texts.getFirst(), "stacks-api"))).getFirst()) {
                case SubmissionService.Completed(PublishedVerdict answer) -> answer(request, answer.verdict());
                case SubmissionService.TimedOut timedOut ->
                    throw new HttpError(HttpStatus.GATEWAY_TIMEOUT, timedOut.advice());
                case SubmissionService.NotWritten(HttpError error) -> throw error;
            }
        }
    }

    private static void answer(Context request, Verdict verdict) {
        Rejection rejection = verdict.rejection();
        if (rejection == null || rejection.reason() == Reason.DUPLICATE) {
            Replies.json(request, json -> json.writeString(verdict.txId()));
            return;
        }
        String message = rejection.reason() + ": " + rejection.message();
        if (rejection.reason() == Reason.INTERNAL_ERROR) {
            throw new HttpError(HttpStatus.INTERNAL_SERVER_ERROR, message);
        }
        request.status(HttpStatus.BAD_REQUEST);
        // As on a node, a wrong count of signatures is a fault of decoding too.
        if (UNDECODABLE.equals(rejection.nativeCode()) || rejection.reason() == Reason.MALFORMED_RECORD) {
            request.contentType("text/plain; charset=utf-8").result((UNDECODABLE + ": " + message).getBytes(UTF_8));
            return;
        }
        Replies.object(request, json -> {
            json.writeStringField("error", "transaction rejected");
            json.writeStringField("reason", Objects.requireNonNullElse(rejection.nativeCode(), "ServerFailureOther"));
            Json.writeIfPresent(json, "txid", verdict.txId());
            json.writeObjectFieldStart("reason_data");
            json.writeStringField("message", message);
            json.writeEndObject();
        });
    }

    /** After anything but a 200 the node sends the event again, so a failure that will never pass gets a 200 too. */
    private void observe(Context request) {
        byte[] body = null;
        try (RequestLimiter.Permit permit = limiter.enter()) {
            body = permit.body(request);
            List<ParsedSubmission> submissions = HexStrings.ofList(body, permit).stream()
                    .map(hex -> parsed(hex, "stacks-observer"))
                    .toList();
            List<HttpError> failures = service.store(submissions);
            if (!failures.stream().allMatch(StacksEndpoint::isPermanent)) {
                throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "Kafka did not take all of the transactions");
            }
            failures.forEach(failure -> drop("a transaction", failure));
        } catch (HttpError failure) {
            boolean wasCutShort = body == null && failure.status() == HttpStatus.BAD_REQUEST;
            if (wasCutShort || !isPermanent(failure)) {
                throw failure;
            }
            drop("an event", failure);
        }
        Replies.object(request, _ -> {});
    }

    private static boolean isPermanent(HttpError failure) {
        return switch (failure.status()) {
            case CONTENT_TOO_LARGE, UNSUPPORTED_MEDIA_TYPE, BAD_REQUEST -> true;
            default -> false;
        };
    }

    private void drop(String what, HttpError failure) {
        dropped.increment();
        LOG.warn("Dropped {} from a Stacks node, which gets no verdict: {}", what, failure.getMessage());
    }

    /** These routes name no network, so the top bit of the transaction's version does. */
    private static ParsedSubmission parsed(String hex, String relay) {
        boolean testnet = hex.matches("(?s)(0[xX])?[89a-fA-F].*");
        return ParsedSubmission.ofHex("stacks", testnet ? Submission.TESTNET : Submission.MAINNET, relay, hex);
    }
}
