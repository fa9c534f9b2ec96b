package dev.sluice.history;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.json.Json;
import dev.sluice.record.Forwarding;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.ForwardingJson;
import dev.sluice.record.json.VerdictJson;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that is known of one transaction, oldest first.
 *
 * @param truncated whether older entries of some kind were left out
 */
public record Story(String txId, List<Entry> entries, boolean truncated) {
    static final int MOST_OF_A_KIND = 100;

    public Story {
        entries = entries.stream().sorted(Comparator.comparing(Entry::time).thenComparing(Entry::kind)).toList();
    }

    /** A txId as the topics spell it. */
    public static String canonical(String txId) {
        String lower = txId.strip().toLowerCase(Locale.ROOT);
        return lower.startsWith("0x") ? lower.substring(2) : lower;
    }

    /** The verdict of each copy that was received. */
    public List<PublishedVerdict> copies() {
        return all(Entry.OfVerdict.class).map(entry -> entry.published().withoutTx()).toList();
    }

    /**
     * The acceptance if there is one, because the rejection of a forged copy must not hide it. Otherwise a duplicate,
     * which implies an acceptance, or else the latest rejection.
     */
    public Optional<PublishedVerdict> verdict() {
        return latest(Entry.OfVerdict.class, Kind.ACCEPTED, Kind.DUPLICATE, Kind.REJECTED)
                .map(entry -> entry.published().withoutTx());
    }

    /** The node's latest answer. */
    public Optional<Forwarding> forwarding() {
        return answers().reduce((_, later) -> later);
    }

    private Stream<Forwarding> answers() {
        return all(Entry.OfForwarding.class).map(Entry.OfForwarding::answer);
    }

    private <T extends Entry> Optional<T> latest(Class<T> type, Kind... preferred) {
        return Arrays.stream(preferred)
                .flatMap(kind -> all(type).filter(entry -> entry.kind() == kind).reduce((_, later) -> later).stream())
                .findFirst();
    }

    private <T> Stream<T> all(Class<T> type) {
        return entries.stream().filter(type::isInstance).map(type::cast);
    }

    public void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("txId", txId);
        if (verdict().isPresent()) {
            json.writeFieldName("verdict");
            VerdictJson.write(json, verdict().orElseThrow());
        }
        Json.writeArray(json, "copies", copies(), VerdictJson::write);
        Json.writeArray(json, "conflicts", all(Entry.OfConflict.class).map(Entry.OfConflict::conflict).toList(),
                ConflictJson::write);
        Json.writeArray(json, "forwarding", answers().toList(), ForwardingJson::write);
        json.writeBooleanField("truncated", truncated);
        json.writeEndObject();
    }
}
