package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Repair;
import dev.sluice.record.json.RepairJson;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;

/** {@code POST /v1/repair}: returns repaired transactions to the caller, and submits nothing. */
public final class RepairEndpoint implements Routes {
    private final RequestLimiter limiter;
    private final Advisor advisor;
    private final DryRunQueue queue;

    public RepairEndpoint(Settings settings, RequestLimiter limiter, Advisor advisor) {
        this.limiter = limiter;
        this.advisor = advisor;
        this.queue = new DryRunQueue(settings);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/repair", this::repair);
    }

    private void repair(Context request) throws InterruptedException {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            RequestBody body = RequestBody.isFile(request)
                    ? RequestBody.readFile(request, permit)
                    : RequestBody.read(request, permit);
            long deadline = queue.deadline();
            List<Repair> repairs = new ArrayList<>();
            for (ParsedSubmission submission : body.submissions()) {
                repairs.add(queue.run(deadline, () -> advisor.repair(submission.received(), submission.namedKeys())));
            }
            Replies.json(request, json -> body.write(json, repairs, repair -> out -> RepairJson.write(out, repair)));
        }
    }
}
