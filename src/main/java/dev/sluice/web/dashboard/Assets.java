package dev.sluice.web.dashboard;

import dev.sluice.web.HttpError;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, all from the jar. */
final class Assets implements Routes {
    private static final Pattern NAME = Pattern.compile("(?:\\w+\\.)+(html|css|js|svg)");
    private static final Map<String, String> TYPES = Map.of("html", "text/html", "css", "text/css", "js",
            "text/javascript",
            "svg", "image/svg+xml");

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/", request -> send(request, "index.html"));
        routes.get("/assets/{name}", request -> send(request, request.pathParam("name")));
    }

    private static void send(Context request, String name) throws IOException {
        Matcher match = NAME.matcher(name);
        try (InputStream file = match.matches() ? Assets.class.getResourceAsStream(name) : null) {
            if (file == null) {
                throw new HttpError(HttpStatus.NOT_FOUND, "the dashboard has no such file");
            }
            request.header(Header.CACHE_CONTROL, "no-cache").contentType(TYPES.get(match.group(1)) + "; charset=utf-8")
                    .result(file.readAllBytes());
        }
    }
}
