package dev.sluice.format;

/** How verdicts and conflicts are written. */
public enum OutputFormat {
    AVRO, JSON;

    public byte[] write(Answer answer) {
        return this == AVRO ? AnswerAvro.write(answer) : AnswerJson.write(answer);
    }

    public byte[] write(Conflict conflict) {
        return this == AVRO ? ConflictAvro.write(conflict) : ConflictJson.write(conflict);
    }
}
