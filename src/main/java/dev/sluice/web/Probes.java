package dev.sluice.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * {@code /health} answers for as long as the process runs, which ends if its work does. {@code /ready} says whether it
 * can work now.
 *
 * @param notReadyCause why it can't, if so
 */
public record Probes(Supplier<Optional<String>> notReadyCause) implements Routes {
    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/health", request -> Replies.object(request, json -> json.writeStringField("status", "up")));
        routes.get("/ready", request -> {
            Optional<String> cause = notReadyCause.get();
            if (cause.isPresent()) {
                throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, cause.get());
            }
            Replies.object(request, json -> json.writeStringField("status", "ready"));
        });
    }
}
