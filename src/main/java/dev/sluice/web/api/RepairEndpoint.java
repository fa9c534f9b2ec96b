package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.core.Received;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Repair;
import dev.sluice.node.resolve.DirectLookUp;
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
    private final DirectLookUp lookUp;

    public RepairEndpoint(Settings settings, RequestLimiter limiter, Advisor advisor, DirectLookUp lookUp) {
        this.lookUp = lookUp;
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
            List<DirectLookUp.Result> completed = body.completedBy(lookUp);
            for (ParsedSubmission submission : body.submissions()) {
                Received received = completed.get(repairs.size()).received();
                repairs.add(queue.run(deadline, () -> advisor.repair(received, submission.namedKeys())));
            }
            Replies.json(request, json -> body.write(json, repairs, repair -> out -> RepairJson.write(out, repair)));
        }
    }
}
