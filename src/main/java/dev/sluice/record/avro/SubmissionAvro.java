package dev.sluice.record.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.avro.SpentOutputRecord;
import dev.sluice.avro.SubmissionRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.Submissions;
import dev.sluice.spi.RejectedException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * A submission in Avro's single-object encoding. It is read field by field, because the lengths and counts are the
 * sender's to choose and nothing may be allocated on their word.
 */
public final class SubmissionAvro {
    public static final SingleObject<SubmissionRecord> FORM = new SingleObject<>(SubmissionRecord::new);

    private final Bytes value;
    private final ByteArrayInputStream unread;
    private final BinaryDecoder decoder;

    private SubmissionAvro(Bytes value) {
        this.value = value;
        this.unread = value.slice(SingleObject.HEADER_BYTES).read(ByteArrayInputStream::new);
        this.decoder = DecoderFactory.get().directBinaryDecoder(unread, null);
    }

    public static byte[] write(Submission submission) {
        List<SpentOutputRecord> spent = submission.spent().stream()
                .map(output -> new SpentOutputRecord(SingleObject.buffer(output.output()),
                        SingleObject.buffer(output.data()), output.height()))
                .toList();
        return FORM.encode(new SubmissionRecord(submission.id(), submission.chain(), submission.network(),
                SingleObject.buffer(submission.tx()), spent, submission.relay()));
    }

    /** Reads a value that {@link #FORM} opens. Never throws. */
    public static Received read(Bytes value, Labels defaults) {
        return new SubmissionAvro(value).read(defaults);
    }

    private Received read(Labels defaults) {
        Labels own = Labels.NONE;
        try {
            own = new Labels(optionalText(), text(), text(), null);
            Bytes tx = bytes();
            List<SpentOutput> spent = spent();
            own = new Labels(own.id(), own.chain(), own.network(), optionalText());
            if (unread.available() > 0) {
                throw new IOException(unread.available() + " bytes follow its end");
            }
            return Submissions.of(own, defaults, tx, spent);
        } catch (RejectedException e) {
            return new Unreadable(Submissions.merged(own, defaults), e.rejection());
        } catch (IOException | AvroRuntimeException e) {
            return Unreadable.malformed(Submissions.merged(own, defaults), "the Avro submission is damaged: "
                    + (e instanceof EOFException ? "it is cut short" : e.getMessage()));
        }
    }

    private List<SpentOutput> spent() throws IOException {
        List<SpentOutput> spent = new ArrayList<>();
        for (long count = decoder.readLong(); count != 0; count = decoder.readLong()) {
            if (count < 0) {
                // A block with a negative count states its size in bytes too.
                decoder.readLong();
            }
            for (long left = count; left != 0; left -= Long.signum(count)) {
                if (spent.size() == Submissions.MAX_SPENT) {
                    throw new RejectedException(Submissions.TOO_MANY_SPENT);
                }
                spent.add(new SpentOutput(bytes(), bytes(), isPresent() ? height() : null));
            }
        }
        return spent;
    }

    private long height() throws IOException {
        long height = decoder.readLong();
        if (height < 0) {
            throw new IOException("a height is negative");
        }
        return height;
    }

    private boolean isPresent() throws IOException {
        int branch = decoder.readIndex();
        if (branch != 0 && branch != 1) {
            throw new IOException("an optional field has branch " + branch);
        }
        return branch == 1;
    }

    private @Nullable String optionalText() throws IOException {
        return isPresent() ? text() : null;
    }

    private String text() throws IOException {
        return new String(bytes().toArray(), UTF_8);
    }

    private Bytes bytes() throws IOException {
        long length = decoder.readLong();
        if (length < 0 || length > unread.available()) {
            throw new IOException("a field claims " + length + " bytes, and " + unread.available() + " are left");
        }
        int start = value.length() - unread.available();
        unread.skipNBytes(length);
        return value.slice(start, start + (int) length);
    }
}
