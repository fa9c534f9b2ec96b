package dev.sluice.record.files;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Verdict;
import dev.sluice.json.ImportException;
import dev.sluice.spi.ImportedTransaction;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One transaction in a file. Most of the work of reading it is left to whichever thread first asks for it. */
public final class FileEntry {
    private record Content(Received received, ImportedTransaction.@Nullable Assembled assembled) {}

    private final String place;
    private final int size;
    private final Supplier<Candidate> reader;
    private volatile @Nullable Content content;

    FileEntry(String place, int size, Supplier<Candidate> reader) {
        this.place = place;
        this.size = size;
        this.reader = reader;
    }

    /** Such as {@code traffic.jsonl:12}. */
    public String place() {
        return place;
    }

    /** The bytes that it holds in memory. */
    public int size() {
        return size;
    }

    /** Never throws. If there is no submission, the message opens with the place. */
    public Received read() {
        return content().received();
    }

    /**
     * Takes the submission after a look-up of its spent outputs. A PSBT or a ckb-cli file keeps its signatures apart,
     * and they can be put in place only once those outputs are known.
     */
    public Received reassemble(Received lookedUp) {
        if (content().assembled() == null || lookedUp.equals(read())) {
            return lookedUp;
        }
        content = assemble(new Candidate(lookedUp, reader.get().assembler()));
        return read();
    }

    /** Public keys that the file names beside the transaction, such as a PSBT's internal keys. */
    public List<Bytes> namedKeys() {
        ImportedTransaction.Assembled assembled = content().assembled();
        return assembled == null ? List.of() : assembled.namedKeys();
    }

    /** Adds what the file knows of the signers to a rejection. It never turns one into an acceptance. */
    public Verdict withSigners(Verdict verdict) {
        // Without an id, reading the entry may itself have failed.
        if (verdict.txId() == null) {
            return verdict;
        }
        ImportedTransaction.Assembled assembled = content().assembled();
        return assembled == null ? verdict : SignerNotes.add(verdict, assembled);
    }

    /** As {@link #withSigners}, and says which parent to supply if a spent output is missing. */
    public Verdict withAdvice(Verdict verdict) {
        Rejection cause = verdict.rejection();
        if (cause == null || cause.reason() != Reason.MISSING_SPENT_OUTPUT || cause.input() == null
                || !(read() instanceof Submission child)) {
            return withSigners(verdict);
        }
        return Parents.idFor(child, cause.input())
                .map(id -> new Rejection(cause.reason(),
                        cause.message() + "; give the parent transaction " + id + " with --parents FILE",
                        cause.input(), cause.nativeCode()))
                .map(advised -> new Verdict(verdict.labels(), verdict.txId(), advised, verdict.locks(),
                        verdict.locksTruncated(), verdict.policy()))
                .orElse(verdict);
    }

    private Content content() {
        Content known = content;
        if (known == null) {
            known = assemble(reader.get());
            content = known;
        }
        return known;
    }

    private Content assemble(Candidate candidate) {
        return switch (candidate.received()) {
            case Unreadable(Labels labels, Rejection cause) -> new Content(
                    new Unreadable(labels, Rejection.of(cause.reason(), place + ": " + cause.message())), null);
            case Submission own -> {
                if (candidate.assembler() == null) {
                    yield new Content(own, null);
                }
                try {
                    ImportedTransaction.Assembled assembled = candidate.assembler().assemble(own.spent());
                    yield new Content(new Submission(own.id(), own.chain(), own.network(), assembled.tx(), own.spent(),
                            own.relay()), assembled);
                } catch (ImportException e) {
                    yield new Content(Unreadable.malformed(own.labels(), place + ": " + e.getMessage()), null);
                }
            }
        };
    }
}
