package dev.sluice.web;

import io.javalin.config.RoutesConfig;
import java.util.Objects;

/** Serves the description of the public routes, which the build copies from {@code docs/}. */
public final class OpenApi implements Routes {
    private static final String FILE = "openapi.yaml";

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/" + FILE, request -> request.contentType("application/yaml")
                .result(Objects.requireNonNull(OpenApi.class.getResourceAsStream(FILE), FILE)));
    }
}
