package dev.sluice.web;

import io.javalin.config.RoutesConfig;

/** A part of the server. Its handlers run on virtual threads, and refuse a request by throwing a {@link HttpError}. */
@FunctionalInterface
public interface Routes {
    void addTo(RoutesConfig routes);
}
