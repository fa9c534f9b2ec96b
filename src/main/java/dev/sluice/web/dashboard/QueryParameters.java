package dev.sluice.web.dashboard;

import dev.sluice.chain.Chains;
import dev.sluice.config.Spelling;
import dev.sluice.core.Reason;
import dev.sluice.history.Match;
import dev.sluice.history.Query;
import dev.sluice.web.HttpError;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Reads the filters of a request. A bad value is a 400 that names the parameter. */
record QueryParameters(Context request) {
    String text(String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }

    /** Of every kind and time. */
    Query filters() {
        String reason = text("reason").toUpperCase(Locale.ROOT);
        List<String> reasons = Arrays.stream(Reason.values()).map(Reason::name).toList();
        if (!reason.isEmpty() && !reasons.contains(reason)) {
            throw bad("reason", "the name of a reason" + Spelling.hint(reason, reasons));
        }
        String chain = text("chain");
        String canonical = Chains.canonicalName(chain);
        boolean known = Chains.ALL.stream().anyMatch(each -> each.name().equals(canonical));
        return Query.ALL.labelled(reason, known ? canonical : chain, text("relay"))
                .matching(Match.Field.ID, text("id"))
                .matching(Match.Field.KEY, text("key").strip())
                .matching(Match.Field.ADDRESS, text("address").strip())
                .matching(Match.Field.ANY, text("search").strip());
    }

    Instant time(String name, Instant byDefault) {
        try {
            // In a URL, the plus of an offset is read as a space.
            return text(name).isEmpty() ? byDefault : Instant.parse(text(name).replace(' ', '+'));
        } catch (DateTimeException _) {
            throw bad(name, "a time such as 2026-01-31T14:00:00Z");
        }
    }

    long number(String name, long byDefault, long most) {
        if (text(name).isEmpty()) {
            return byDefault;
        }
        try {
            long number = Long.parseLong(text(name));
            if (number >= 1 && number <= most) {
                return number;
            }
        } catch (NumberFormatException _) {
            // Refused below.
        }
        throw bad(name, most == Long.MAX_VALUE ? "the value that an earlier reply gave" : "a number from 1 to " + most);
    }

    static HttpError bad(String name, String expected) {
        return new HttpError(HttpStatus.BAD_REQUEST, "bad value for " + name + ": expected " + expected);
    }
}
