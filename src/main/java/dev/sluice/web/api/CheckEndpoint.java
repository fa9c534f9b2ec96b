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

    private final RequestLimiter admission;
    private final BatchValidator validator;
    private final Duration timeout;
    // One at a time, so that dry runs can't starve the pipeline of threads or heap.
    private final Semaphore turn = new Semaphore(1, true);

    public CheckEndpoint(Settings settings, RequestLimiter admission, BatchValidator validator) {
        this.admission = admission;
        this.validator = validator;
        this.timeout = settings.get(ApiSettings.TIMEOUT);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/check", this::check);
    }

    private void check(Context request) throws InterruptedException {
        try (RequestLimiter.Pass pass = admission.enter()) {
            RequestBody posted = RequestBody.isFile(request)
                    ? RequestBody.readFile(request, pass)
                    : RequestBody.read(request, pass);
            long deadline = System.nanoTime() + timeout.toNanos();
            List<Verdict> verdicts = new ArrayList<>();
            while (verdicts.size() < posted.parcels().size()) {
                int from = verdicts.size();
                judgeSome(posted.parcels().subList(from, Math.min(posted.parcels().size(), from + BATCH)), deadline)
                        .forEach(ruling -> verdicts.add(ruling.verdict()));
            }
            Replies.json(request,
                    json -> posted.write(json, verdicts,
                            verdict -> out -> VerdictJson.write(out, PublishedVerdict.of(verdict))));
        }
    }

    private List<ValidatedRecord> judgeSome(List<ParsedSubmission> parcels, long deadline) throws InterruptedException {
        long nanosLeft = deadline - System.nanoTime();
        if (nanosLeft <= 0 || !turn.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE,
                    "the check took longer than http.timeout; send less at once");
        }
        try {
            return validator.validateStream(parcels, ParsedSubmission::received, null,
                    () -> System.nanoTime() - deadline > 0);
        } finally {
            turn.release();
        }
    }
}
