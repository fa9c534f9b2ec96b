package dev.sluice.web.relay;

import dev.sluice.format.Answer;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.io.OutputStream;
import dev.sluice.core.Reason;
import dev.sluice.web.Refusal;
import dev.sluice.core.Rejection;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** A Stacks node's {@code POST /v2/transactions}, and the routes of its event observers. */
public record StacksDoor(Admission admission, Desk desk) implements Routes {
    private static final String UNDECODABLE = "Failed to decode";
    private static final List<String> OTHER_EVENTS = List.of("/new_block", "/new_burn_block", "/new_microblocks",
            "/drop_mempool_tx", "/attachments/new", "/mined_block", "/mined_microblock", "/mined_nakamoto_block",
            "/stackerdb_chunks", "/proposal_response");

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v2/transactions", this::broadcast);
        routes.post("/new_mempool_tx", this::observe);
        // A node sends an event again and again until it gets a 200, and does nothing else meanwhile.
        OTHER_EVENTS.forEach(path -> routes.post(path, request -> {
            request.req().getInputStream().transferTo(OutputStream.nullOutputStream());
            Replies.object(request, _ -> {});
        }));
    }

    private void broadcast(Context request) {
        try (Admission.Pass pass = admission.enter()) {
            byte[] body = pass.body(request);
            List<String> texts;
            if (String.valueOf(request.contentType()).toLowerCase(Locale.ROOT).startsWith("application/json")) {
                texts = HexStrings.ofField(body, "tx", pass);
            } else {
                pass.submissions(1);
                texts = body.length == 0 ? List.of() : List.of(Bytes.wrap(body).toHex());
            }
            if (texts.size() != 1) {
                throw new Refusal(HttpStatus.BAD_REQUEST, "send one transaction: as bytes, or as {\"tx\": hex}");
            }
            switch (desk.submit(List.of(parcel(texts.getFirst(), "stacks-api"))).getFirst()) {
                case Desk.Judged(Answer answer) -> answer(request, answer.verdict());
                case Desk.Awaited awaited -> throw new Refusal(HttpStatus.GATEWAY_TIMEOUT, awaited.advice());
                case Desk.Unsent(Refusal refusal) -> throw refusal;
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
        request.status(HttpStatus.BAD_REQUEST);
        if (verdict.txId() == null) {
            request.contentType("text/plain; charset=utf-8").result((UNDECODABLE + ": " + message).getBytes(UTF_8));
            return;
        }
        Replies.object(request, json -> {
            json.writeStringField("error", "transaction rejected");
            json.writeStringField("reason", UNDECODABLE.equals(rejection.nativeCode())
                    ? "Deserialization"
                    : Objects.requireNonNullElse(rejection.nativeCode(), "ServerFailureOther"));
            json.writeStringField("txid", verdict.txId());
            json.writeObjectFieldStart("reason_data");
            json.writeStringField("message", message);
            json.writeEndObject();
        });
    }

    /** A 200 says only that Kafka holds them all. After anything else the node sends them again. */
    private void observe(Context request) {
        try (Admission.Pass pass = admission.enter()) {
            List<Parcel> parcels = HexStrings.ofList(pass.body(request), pass).stream()
                    .map(hex -> parcel(hex, "stacks-observer"))
                    .toList();
            if (!desk.store(parcels)) {
                throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "Kafka did not take all of the transactions");
            }
            Replies.object(request, _ -> {});
        }
    }

    /** These routes name no network, so the top bit of the transaction's version does. */
    private static Parcel parcel(String hex, String relay) {
        boolean testnet = hex.matches("(?s)(0[xX])?[89a-fA-F].*");
        return Parcel.ofHex("stacks", testnet ? Submission.TESTNET : Submission.MAINNET, relay, hex);
    }
}
