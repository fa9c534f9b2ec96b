package dev.sluice.web.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.history.Entry;
import dev.sluice.history.IndexReader;
import dev.sluice.history.Kind;
import dev.sluice.history.Match;
import dev.sluice.history.Page;
import dev.sluice.history.Query;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.ForwardingJson;
import dev.sluice.record.json.VerdictJson;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The lists of the page.
 *
 * @param refused the txIds among the accepted rows that a node refused in the end
 */
record Feed(Page verdicts, Set<String> refused, List<Entry> refusals, List<Entry> conflicts) {
    private static final int ROWS = 25;
    private static final int SIDE_ROWS = 10;
    /** A conflict names no relay or key, so under such a filter the latest are checked by their transactions. */
    private static final int CONFLICTS_CHECKED = 30;

    /** A search lists verdicts of every kind, and reaches back as far as the history does. */
    static Feed read(IndexReader index, Query filters, Instant from, boolean withDuplicates, long cursor)
            throws SQLException {
        boolean searching = !filters.matches().isEmpty();
        Query query = searching ? filters : filters.between(from, Instant.MAX);
        Set<Kind> kinds = searching
                ? Kind.VERDICTS
                : withDuplicates || query.reason().equals(Reason.DUPLICATE.name())
                        ? Set.of(Kind.REJECTED, Kind.DUPLICATE)
                        : Set.of(Kind.REJECTED);
        Page verdicts = index.search(query.only(kinds), cursor, ROWS);
        Set<Entry> refusals = new LinkedHashSet<>(
                index.search(query.only(Set.of(Kind.REFUSED)), Page.FIRST, SIDE_ROWS).entries());
        Set<Entry> conflicts = new LinkedHashSet<>(conflicts(index, query));
        Set<String> refused = new HashSet<>();
        for (Entry entry : verdicts.entries()) {
            if (entry.kind() == Kind.ACCEPTED && !entry.txIds().isEmpty()) {
                Query ofTx = Query.ALL.matching(Match.Field.TX_ID, entry.txIds().getFirst());
                List<Entry> events = index
                        .search(ofTx.only(Set.of(Kind.REFUSED, Kind.FORWARDED, Kind.CONFLICT)), Page.FIRST, SIDE_ROWS)
                        .entries();
                events.stream().filter(event -> event.kind() == Kind.CONFLICT).forEach(conflicts::add);
                events.stream().filter(Entry.OfForwarding.class::isInstance).findFirst()
                        .filter(latest -> latest.kind() == Kind.REFUSED).ifPresent(refusal -> {
                            refusals.add(refusal);
                            refused.addAll(refusal.txIds());
                        });
            }
        }
        return new Feed(verdicts, refused, newest(refusals), newest(conflicts));
    }

    private static List<Entry> newest(Set<Entry> entries) {
        return entries.stream().sorted(Comparator.comparing(Entry::time).reversed()).limit(SIDE_ROWS).toList();
    }

    private static List<Entry> conflicts(IndexReader index, Query query) throws SQLException {
        if (query.relay().isEmpty()) {
            return index.search(query.only(Set.of(Kind.CONFLICT)), Page.FIRST, SIDE_ROWS).entries();
        }
        Query anyRelay = query.labelled(query.reason(), query.chain(), "").only(Set.of(Kind.CONFLICT));
        Query ofRelay = Query.ALL.only(Set.of(Kind.ACCEPTED)).labelled("", "", query.relay());
        List<Entry> found = new ArrayList<>();
        for (Entry conflict : index.search(anyRelay, Page.FIRST, CONFLICTS_CHECKED).entries()) {
            for (String txId : conflict.txIds()) {
                if (!index.search(ofRelay.matching(Match.Field.TX_ID, txId), Page.FIRST, 1).rows().isEmpty()) {
                    found.add(conflict);
                }
            }
        }
        return found;
    }

    void writeFields(JsonGenerator json) throws IOException {
        Json.writeArray(json, "rows", verdicts.rows(), this::row);
        if (verdicts.next().isPresent()) {
            json.writeStringField("next", String.valueOf(verdicts.next().getAsLong()));
        }
        Json.writeArray(json, "refusals", refusals,
                (out, entry) -> ForwardingJson.write(out, ((Entry.OfForwarding) entry).answer()));
        Json.writeArray(json, "conflicts", conflicts,
                (out, entry) -> ConflictJson.write(out, ((Entry.OfConflict) entry).conflict()));
    }

    private void row(JsonGenerator json, Page.Row row) throws IOException {
        PublishedVerdict published = ((Entry.OfVerdict) row.entry()).published();
        Verdict verdict = published.verdict();
        json.writeStartObject();
        json.writeStringField("entry", String.valueOf(row.id()));
        json.writeStringField("judgedAt", row.entry().time().toString());
        Json.writeIfPresent(json, "id", verdict.labels().id());
        Json.writeIfPresent(json, "chain", verdict.labels().chain());
        Json.writeIfPresent(json, "relay", verdict.labels().relay());
        Json.writeIfPresent(json, "txId", verdict.txId());
        if (published.source() != null) {
            VerdictJson.writeSource(json, published.source());
        }
        if (verdict.rejection() != null) {
            json.writeStringField("reason", verdict.rejection().reason().name());
            json.writeStringField("message", verdict.rejection().message());
        } else {
            json.writeBooleanField("refused", refused.contains(verdict.txId()));
        }
        json.writeEndObject();
    }
}
