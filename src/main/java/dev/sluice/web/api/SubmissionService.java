package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.core.Submission;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.RequestReplyClient;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.HttpError;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Sends a request's submissions through the pipeline, and waits for their committed verdicts. */
public final class SubmissionService {
    /** What became of one submission. */
    sealed interface Outcome {}

    record Completed(PublishedVerdict answer) implements Outcome {}

    /** No verdict came in time. With a source, Kafka holds the record and one will; without, it may not. */
    record TimedOut(@Nullable String txId, @Nullable Source source) implements Outcome {
        String advice() {
            return (source == null
                    ? "Kafka has not confirmed the submission, which may be sent again"
                    : "no verdict came in time; the submission is kept as " + source)
                    + (txId == null ? "" : "; look it up at " + TransactionsEndpoint.lookUp(txId));
        }
    }

    /** Kafka did not take the record. */
    record NotWritten(HttpError error) implements Outcome {}

    private final RequestReplyClient requests;
    private final BatchValidator validator;
    private final Supplier<Optional<String>> notReadyCause;
    private final Duration timeout;

    public SubmissionService(Settings settings, RequestReplyClient requests, BatchValidator validator,
            Supplier<Optional<String>> notReadyCause) {
        this.requests = requests;
        this.validator = validator;
        this.notReadyCause = notReadyCause;
        this.timeout = settings.get(ApiSettings.TIMEOUT);
    }

    /** One outcome for each, in order. Throws {@link HttpError} only before any is sent. */
    List<Outcome> submit(List<ParsedSubmission> submissions) {
        return submit(submissions, true);
    }

    /** An error for each that Kafka does not hold. It waits for no verdict. */
    List<HttpError> store(List<ParsedSubmission> submissions) {
        return submit(submissions, false).stream().flatMap(outcome -> switch (outcome) {
            case NotWritten(HttpError error) -> Stream.of(error);
            case TimedOut timedOut when timedOut.source() == null ->
                Stream.of(new HttpError(HttpStatus.SERVICE_UNAVAILABLE, timedOut.advice()));
            default -> Stream.<HttpError>empty();
        }).toList();
    }

    private List<Outcome> submit(List<ParsedSubmission> submissions, boolean awaitsVerdicts) {
        notReadyCause.get().ifPresent(cause -> {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, cause);
        });
        long deadline = System.nanoTime() + timeout.toNanos();
        List<Supplier<Outcome>> outcomes = submissions.stream().map(parsed -> send(parsed, deadline, awaitsVerdicts))
                .toList();
        return outcomes.stream().map(Supplier::get).toList();
    }

    private Supplier<Outcome> send(ParsedSubmission parsed, long deadline, boolean awaitsVerdict) {
        if (System.nanoTime() - deadline > 0) {
            return () -> new NotWritten(
                    new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "Kafka was too slow to take it in time"));
        }
        String txId = parsed.received() instanceof Submission submission ? validator.txIdOf(submission) : null;
        try {
            RequestReplyClient.Ticket ticket = requests.send(txId, parsed.value());
            var _ = ticket.answer().orTimeout(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (!awaitsVerdict) {
                var _ = ticket.written().thenRun(() -> ticket.answer().cancel(false));
            }
            return () -> await(ticket, txId);
        } catch (PipelineException e) {
            return () -> new NotWritten(new HttpError(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage())));
        }
    }

    private static Outcome await(RequestReplyClient.Ticket ticket, @Nullable String txId) {
        try {
            return new Completed(ticket.answer().join());
        } catch (CompletionException | CancellationException e) {
            if (e.getCause() instanceof RecordTooLargeException) {
                return new NotWritten(
                        new HttpError(HttpStatus.CONTENT_TOO_LARGE, "the raw topic's size limit refuses it"));
            }
            // After any other failed write the broker may still hold the record.
            return new TimedOut(txId, ticket.written().exceptionally(_ -> null).getNow(null));
        }
    }
}
