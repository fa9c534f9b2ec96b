package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatedRecord;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** {@code POST /v1/check}: a dry run, which writes nothing and knows no repeats. */
public final class CheckEndpoint implements Routes {
    private static final int BATCH = 256;

    private final RequestLimiter limiter;
    private final BatchValidator validator;
    private final Duration timeout;
    // One at a time, so that dry runs can't starve the pipeline of threads or heap.
    private final Semaphore turn = new Semaphore(1, true);

    public CheckEndpoint(Settings settings, RequestLimiter limiter, BatchValidator validator) {
        this.limiter = limiter;
        this.validator = validator;
        this.timeout = settings.get(ApiSettings.TIMEOUT);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/check", this::check);
    }

    private void check(Context request) throws InterruptedException {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            RequestBody requestBody = RequestBody.isFile(request)
                    ? RequestBody.readFile(request, permit)
                    : RequestBody.read(request, permit);
            long deadline = System.nanoTime() + timeout.toNanos();
            List<Verdict> verdicts = new ArrayList<>();
            while (verdicts.size() < requestBody.submissions().size()) {
                int from = verdicts.size();
                validateSome(requestBody.submissions().subList(from,
                        Math.min(requestBody.submissions().size(), from + BATCH)), deadline)
                        .forEach(result -> verdicts.add(result.verdict()));
            }
            Replies.json(request,
                    json -> requestBody.write(json, verdicts,
                            verdict -> out -> VerdictJson.write(out, PublishedVerdict.of(verdict))));
        }
    }

    private List<ValidatedRecord> validateSome(List<ParsedSubmission> submissions, long deadline)
            throws InterruptedException {
        long nanosLeft = deadline - System.nanoTime();
        if (nanosLeft <= 0 || !turn.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE,
                    "the check took longer than http.timeout; send less at once");
        }
        try {
            return validator.validateStream(submissions, ParsedSubmission::received, null,
                    () -> System.nanoTime() - deadline > 0);
        } finally {
            turn.release();
        }
    }
}
