package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Explanation;
import dev.sluice.json.Json;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** {@code POST /v1/check}: a dry run, which writes nothing and does not look for duplicates. */
public final class CheckEndpoint implements Routes {
    private static final int BATCH = 256;

    private final RequestLimiter limiter;
    private final BatchValidator validator;
    private final Advisor advisor;
    private final DryRunQueue queue;
    private final DirectLookUp lookUp;

    public CheckEndpoint(Settings settings, RequestLimiter limiter, BatchValidator validator, Advisor advisor,
            DirectLookUp lookUp) {
        this.lookUp = lookUp;
        this.limiter = limiter;
        this.validator = validator;
        this.advisor = advisor;
        this.queue = new DryRunQueue(settings);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/check", this::check);
    }

    private void check(Context request) throws InterruptedException {
        boolean explain = wantsCauses(request);
        try (RequestLimiter.Permit permit = limiter.enter()) {
            RequestBody body = RequestBody.isFile(request)
                    ? RequestBody.readFile(request, permit)
                    : RequestBody.read(request, permit);
            long deadline = queue.deadline();
            List<DirectLookUp.Result> submissions = body.completedBy(lookUp);
            List<Verdict> verdicts = validate(submissions, deadline);
            List<Json.Content> replies = new ArrayList<>();
            for (int i = 0; i < verdicts.size(); i++) {
                ParsedSubmission parsed = body.submissions().get(i);
                DirectLookUp.Result submission = submissions.get(i);
                Verdict verdict = submission.explain(verdicts.get(i));
                Explanation explanation = explain
                        ? queue.run(deadline,
                                () -> advisor.explain(submission.received(), verdict, parsed.namedKeys()))
                        : advisor.remark(submission.received(), verdict);
                replies.add(json -> VerdictJson.write(json, PublishedVerdict.of(parsed.withSigners(verdict)),
                        explanation));
            }
            Replies.json(request, json -> body.write(json, replies, reply -> reply));
        }
    }

    private static boolean wantsCauses(Context request) {
        return switch (Objects.requireNonNullElse(request.queryParam("explain"), "false")) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new HttpError(HttpStatus.BAD_REQUEST, "explain must be true or false");
        };
    }

    private List<Verdict> validate(List<DirectLookUp.Result> submissions, long deadline) throws InterruptedException {
        List<Verdict> verdicts = new ArrayList<>();
        while (verdicts.size() < submissions.size()) {
            var batch = submissions.subList(verdicts.size(), Math.min(submissions.size(), verdicts.size() + BATCH));
            queue.run(deadline, () -> validator.validateStream(batch, DirectLookUp.Result::received, null,
                    () -> System.nanoTime() - deadline > 0)).forEach(result -> verdicts.add(result.verdict()));
        }
        return verdicts;
    }
}
