package dev.sluice.web.relay;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.core.judge.Ruling;
import dev.sluice.format.Answer;
import dev.sluice.format.AnswerJson;
import dev.sluice.web.Refusal;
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
public final class CheckRoute implements Routes {
    private static final int BATCH = 256;

    private final Admission admission;
    private final BatchValidator validator;
    private final Duration timeout;
    // One at a time, so that dry runs can't starve the pipeline of threads or heap.
    private final Semaphore turn = new Semaphore(1, true);

    public CheckRoute(Settings settings, Admission admission, BatchValidator validator) {
        this.admission = admission;
        this.validator = validator;
        this.timeout = settings.get(RelaySettings.TIMEOUT);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/check", this::check);
    }

    private void check(Context request) throws InterruptedException {
        try (Admission.Pass pass = admission.enter()) {
            Posted posted = Posted.isFile(request) ? Posted.readFile(request, pass) : Posted.read(request, pass);
            long deadline = System.nanoTime() + timeout.toNanos();
            List<Verdict> verdicts = new ArrayList<>();
            while (verdicts.size() < posted.parcels().size()) {
                int from = verdicts.size();
                judgeSome(posted.parcels().subList(from, Math.min(posted.parcels().size(), from + BATCH)), deadline)
                        .forEach(ruling -> verdicts.add(ruling.verdict()));
            }
            Replies.json(request,
                    json -> posted.write(json, verdicts, verdict -> out -> AnswerJson.write(out, Answer.of(verdict))));
        }
    }

    private List<Ruling> judgeSome(List<Parcel> parcels, long deadline) throws InterruptedException {
        long nanosLeft = deadline - System.nanoTime();
        if (nanosLeft <= 0 || !turn.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
            throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE,
                    "the check took longer than http.timeout; send less at once");
        }
        try {
            return validator.sift(parcels, Parcel::received, null, () -> System.nanoTime() - deadline > 0);
        } finally {
            turn.release();
        }
    }
}
